/** The state of building one graph. */

import type { Def } from "../../../ir/def.ts";
import { GraphBuilder } from "../../../ir/flow/builder.ts";
import type { BuiltStatement, BuiltTerminator, Check } from "../../../ir/flow/built.ts";
import type { Operand, Place } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { rootOf } from "../../../ir/flow/places.ts";
import type { Decided } from "../../../ir/flow/trees.ts";
import { Span } from "../../../ir/span.ts";
import { isRegion, someType } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import type { Form, Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { bodyOwnerOf } from "../../../sema/items.ts";
import { isCopy, needsDrop } from "../../../sema/traits.ts";
import { isTrusted } from "../../../sema/trust.ts";
import { isEmpty } from "../../typeck/exhaustiveness/inhabited.ts";
import { checksOverflow } from "../overflow.ts";
import { Captures } from "./captures.ts";
import { type Exit, Scopes } from "./scopes.ts";

export type Expr = Node<typeof Decided, "Expr">;
export type ExprOf<Kind extends Expr["kind"]> = Form<typeof Decided, Kind>;
export type Declared = Node<typeof Decided, "Declared">;

/** Where a value goes. It is null for a value that says nothing: one of the type `()` or `!`. */
export type Destination = Place | null;

/** Where `break` or `return` leads. */
export interface Label {
  readonly exit: Exit;
  readonly destination: Destination;
  /** For a loop, where `continue` leads. */
  readonly again: Exit | null;
}

/** The depth of a scope that is never left. */
export const forever = 0;

/** The last character of a span, such as a closing brace. */
export const endOf = ({ file, start, end, context }: Span): Span =>
  new Span(file, Math.max(start, end - 1), end, context);

export const isVoid = (type: Type): boolean => type === types.unit || type === types.never;

export class BodyBuilder extends GraphBuilder<BuiltStatement, BuiltTerminator> {
  readonly scopes: Scopes = new Scopes(this);
  readonly captures = new Captures();
  /** By the variable's id. */
  readonly variables = new Map<number, Place>();
  readonly labels = new Map<number, Label>();
  /** The definition whose where-clauses are in force. */
  readonly owner: Def;
  readonly checksOverflow: boolean;
  /** Where the places that patterns take apart are written. */
  readonly scrutinees = new Map<Place, Span>();
  /** The scope that temporaries belong to. */
  temporaryDepth = forever;
  /** The scope that `Extended` temporaries belong to. */
  extendedDepth = forever;
  /** Whether moves and borrows will be checked. */
  readonly isChecked: boolean;
  readonly #marksStorage: boolean;
  readonly #declared = new Map<number, flow.LocalPlace>();
  readonly #sinks = new Map<Type, Place>();
  #returning: Label | null = null;
  #abandoning: Exit | null = null;

  /** Nothing in a promoted value can fail, so it has no checks. */
  constructor(
    readonly cx: Context,
    def: Def,
    span: Span,
    inputs: readonly Type[],
    output: Type,
    readonly isPromoted = false,
  ) {
    super(def, span, inputs, output);
    this.owner = bodyOwnerOf(def);
    this.checksOverflow = checksOverflow(cx, def);
    this.isChecked = !isTrusted(def);
    this.#marksStorage = this.isChecked || def.kind === "Coroutine";
  }

  get returning(): Label {
    this.#returning ??= {
      exit: { depth: 1, block: this.blockWith({ kind: "Return", span: endOf(this.locals[0].span) }) },
      destination: isVoid(this.result.type) ? null : this.result,
      again: null,
    };
    return this.#returning;
  }

  /** Where the dropping of a suspended `async` block leads. */
  get abandoning(): Exit {
    this.#abandoning ??= { depth: 1, block: this.blockWith({ kind: "Abandoned", span: this.span }) };
    return this.#abandoning;
  }

  isCopy(type: Type): boolean {
    return type.kind === "Integer" || type.kind === "Bool" || isCopy(this.cx, type, this.owner);
  }

  needsDrop(type: Type): boolean {
    return type.kind !== "Integer" && type.kind !== "Reference" && needsDrop(this.cx, type, this.owner);
  }

  consume(place: Place, scrutinee: Span | null = null): Operand {
    if (this.isCopy(place.type)) return this.read(place);
    if (this.isChecked) this.push({ kind: "Mention", span: this.span, place, moves: true, scrutinee });
    return flow.move(place);
  }

  read(place: Place): Operand {
    if (this.isChecked) this.push({ kind: "Mention", span: this.span, place, moves: false, scrutinee: null });
    return flow.copy(place);
  }

  /** Says that the borrows which a place holds are still needed here. */
  fakeRead(place: Place, needsValue = false): void {
    if (!this.isChecked || rootOf(place) < 0) return;
    const mayBorrow = (type: Type): boolean => (type.flags & Has.Closure) !== 0 || someType(type, isRegion);
    if (needsValue || mayBorrow(this.locals[rootOf(place)].type))
      this.push({ kind: "FakeRead", span: this.span, place, needsValue });
  }

  /** The local of a variable. Unless one is given, it is made when first asked for. */
  declare({ span, variable, type, mutable }: Declared, given?: flow.LocalPlace): flow.LocalPlace {
    const local = given ?? this.#declared.get(variable.id) ?? this.newLocal(type);
    this.locals[local.local] = { kind: "Declaration", span, type: local.type, name: variable.name, mutable };
    this.#declared.set(variable.id, local);
    this.variables.set(variable.id, local);
    return local;
  }

  beginStorage({ local }: flow.LocalPlace): void {
    if (this.#marksStorage) this.push({ kind: "StorageLive", span: this.span, local });
  }

  /** Makes the scope at `depth` drop a local and end its storage. */
  own(local: flow.LocalPlace, depth: number): void {
    if (depth === forever) return;
    if (this.#marksStorage) this.scopes.schedule(local, "end storage", depth);
    if (this.needsDrop(local.type)) this.scopes.schedule(local, "drop", depth);
  }

  /** Builds something in a scope of its own, at whose end its temporaries are dropped. */
  withTemporaries<Result>(build: (depth: number) => Result): Result {
    const { temporaryDepth } = this;
    const depth = this.scopes.open();
    this.temporaryDepth = depth;
    const result = build(depth);
    this.scopes.close(depth);
    this.temporaryDepth = temporaryDepth;
    return result;
  }

  /** Calls a function, and cleans up if it panics. */
  invoke(callee: Operand, operands: readonly Operand[], destination: Destination, output: Type): void {
    const place = output === types.never ? null : destination;
    this.call(callee, operands, place ?? this.#sink(output), this.scopes.unwind());
    // A function whose result has no values cannot return, and the checks must know that.
    if (this.isChecked && isEmpty(this.cx, output, this.owner)) this.diverge();
  }

  check(operator: Check["operator"], left: Operand, right: Operand): void {
    if (this.isPromoted) return;
    const [target, unwind] = [this.newBlock(), this.scopes.unwind()];
    this.terminate(
      { kind: "Check", span: this.span, operator, left: peek(left), right: peek(right), target, unwind },
      target,
    );
  }

  /** What is built after a jump goes into a block that nothing reaches. */
  leave(exit: Exit): void {
    this.terminate({ kind: "Goto", span: this.span, target: this.scopes.routeTo(exit) }, this.newBlock());
  }

  diverge(): void {
    this.current = this.newBlock();
  }

  /** One local takes all the results of a type that nobody reads. */
  #sink(type: Type): Place {
    const sink = this.#sinks.get(type) ?? this.newLocal(type);
    this.#sinks.set(type, sink);
    return sink;
  }
}

/** Reads a scalar and leaves it for another use. */
export const peek = (operand: Operand): Operand => (operand.kind === "Move" ? flow.copy(operand.place) : operand);
