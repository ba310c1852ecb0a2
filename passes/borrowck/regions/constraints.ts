/** Types a graph once more, this time with regions, and so finds the constraints on them. */

import type { Def } from "../../../ir/def.ts";
import type { BuiltBody, BuiltStatement, BuiltTerminator } from "../../../ir/flow/built.ts";
import type { Operand, Place, Rvalue } from "../../../ir/flow/flow.ts";
import { type Instruction, operandsOf } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { declarationOf } from "../../../sema/items/declarations.ts";
import { genericParentOf } from "../../../sema/items/generics.ts";
import { adtOf, predicatesOf, signatureOf, typeOf } from "../../../sema/items.ts";
import { findLangItem } from "../../../sema/lang-items.ts";
import { annotate } from "../../../sema/regions/annotate.ts";
import { type Annotated, assemble, blank, composite, lifetime, needsRegions } from "../../../sema/regions/annotated.ts";
import { open } from "../../../sema/regions/binders.ts";
import { argumentsOfItem } from "../../../sema/regions/callables.ts";
import type { Cause, Region } from "../../../sema/regions/graph.ts";
import { prove, proveAll } from "../../../sema/regions/prove.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import { coerce, equate, subtype } from "../../../sema/regions/relate.ts";
import {
  forEachForm,
  forEachProjection,
  requireImpliedBounds,
  requireTraitBounds,
} from "../../../sema/regions/well-formed.ts";
import { annotateWritten, complete } from "../../../sema/regions/written.ts";
import { futureOfCall, isAsyncCall } from "./async-calls.ts";
import { typeOfCast } from "./casts.ts";
import { chooseSignature } from "./signatures.ts";

type Of<Kind extends Instruction["kind"]> = Extract<BuiltStatement | BuiltTerminator, { kind: Kind }>;

/** A closure, an `async` block or an inline constant, with its type where the body makes it. */
export interface Inner {
  readonly def: Def;
  readonly type: Annotated;
}

const mayMatter = (regions: Regions, type: Type): boolean =>
  (type.flags & (Has.Parameter | Has.Closure)) !== 0 || needsRegions(regions.cx, type);

export class Typer {
  readonly locals: readonly Annotated[];
  /** The region of each `Borrow` that makes a reference. */
  readonly borrows = new Map<Rvalue, Region>();
  /** Where the result is first given a value. */
  returnSpan: Span | null = null;
  #site: Of<"CallSite"> | null = null;

  /** `given` are the types of the result and the parameters. */
  constructor(
    readonly regions: Regions,
    readonly body: BuiltBody,
    given: readonly Annotated[],
    readonly inner: Inner[] = [],
  ) {
    this.locals = body.locals.map(({ type }, local) =>
      given[local]?.type === type ? given[local] : regions.anew(type),
    );
  }

  constrain(instruction: Instruction): void {
    if (instruction.kind === "CallSite") this.#site = instruction;
    else if (instruction.kind === "Call") this.#call(instruction);
    else if (instruction.kind === "Ascription") this.#ascribe(instruction);
    else if (instruction.kind === "Assign") {
      const { place, value, span } = instruction;
      const matters = ({ kind, type }: Operand): boolean => kind === "NamedConstant" || mayMatter(this.regions, type);
      if (!mayMatter(this.regions, value.type) && !operandsOf(value).some(matters)) return;
      this.regions.cause = { kind: "step", span };
      this.#store(place, this.#rvalue(value), span);
    }
  }

  #store(destination: Place, value: Annotated, span: Span): void {
    const kind = this.#roleOf(destination);
    if (kind === "return") this.returnSpan ??= span;
    if (!value.hasRegions) return;
    this.regions.cause = { kind, span };
    coerce(this.regions, value, this.#place(destination));
  }

  #roleOf(destination: Place): Cause["kind"] {
    if (destination.kind !== "Local") return "assignment";
    if (destination.local > 0) return this.body.locals[destination.local].name === null ? "step" : "assignment";
    const { def } = this.body;
    const { kind } = def;
    // An `async fn` returns in its `async` block.
    if (kind === "Function" && declarationOf(def, "FunctionDeclaration").isAsync) return "step";
    return kind === "Const" || kind === "Static" || kind === "AnonymousConst" ? "constant" : "return";
  }

  /** The type that the source writes, which must be well formed. Inference found it to be `actual`. */
  #written(written: Type, actual: Type, span: Span): Annotated {
    const { regions } = this;
    regions.cause = { kind: "annotation", span };
    const completed = complete(regions, written, actual);
    const annotated = annotateWritten(regions, completed, actual);
    if (annotated === null) return blank(regions.cx, actual);
    for (const part of written.kind === "FunctionItem" ? completed.declared.args : [completed.declared]) {
      forEachForm(regions, part, completed.args, (form) => {
        requireImpliedBounds(regions, form);
        requireTraitBounds(regions, form);
      });
    }
    return annotated;
  }

  #ascribe({ place, written, part, isExact, span }: Of<"Ascription">): void {
    const project = (step: Place): Annotated =>
      step.kind === "Local" || step.kind === "Static"
        ? this.#written(written, step.type, span)
        : this.#part(project(step.base), step);
    const wanted = project(part);
    this.regions.cause = { kind: "annotation", span };
    (isExact ? equate : subtype)(this.regions, this.#place(place), wanted);
  }

  #call({ callee, operands, destination, span: own }: Of<"Call">): void {
    const { regions } = this;
    const { span = own, written = null } = this.#site ?? {};
    this.#site = null;
    const { type } = callee;
    const isNamed = callee.kind === "ZeroSized";
    const target = isNamed ? regions.anew(type) : this.#operand(callee);
    if (written !== null) equate(regions, target, this.#written(written, type, own));
    const step: Cause = { kind: "step", span };
    const argument: Cause = { kind: "argument", span };
    const pass = (index: number, input: Annotated): void => {
      regions.cause = argument;
      coerce(regions, this.#operand(operands[index]), input);
      requireImpliedBounds(regions, input);
      regions.cause = step;
    };
    regions.cause = step;
    let output: Annotated;
    if (type.kind === "FunctionItem") {
      // The operands go first, since they fill the holes that the bounds and the result depend on.
      const args = argumentsOfItem(regions, target, regions.nextLifetime);
      const declared = signatureOf(regions.cx, type.def).args;
      for (let index = 0; index < declared.length - 1; index++) pass(index, annotate(regions, declared[index], args));
      if (isNamed) this.#requireOfItem(type, type.def, args);
      for (const part of declared)
        forEachProjection(regions, part, args, (form) => requireImpliedBounds(regions, form));
      output =
        isAsyncCall(type, destination.type) && operands.length === 2
          ? futureOfCall(regions, destination.type, this.#operand(operands[0]), this.#operand(operands[1]))
          : annotate(regions, declared[declared.length - 1], args);
    } else {
      const { parts } = open(target, regions.nextLifetime);
      for (let index = 0; index < parts.length - 1; index++) pass(index, parts[index]);
      output = parts[parts.length - 1];
    }
    requireImpliedBounds(regions, output);
    this.#store(destination, output, span);
  }

  /** Whoever names an item must show what its body assumes: that its arguments and its impl's type are well formed. */
  #requireOfItem(key: Type, def: Def, args: readonly Annotated[]): void {
    const { regions } = this;
    this.#requireBounds(key, def, args);
    for (const argument of args) if (argument.hasRegions) requireImpliedBounds(regions, argument);
    const self = def.parent?.kind === "Impl" ? typeOf(regions.cx, def.parent) : null;
    if (self !== null && self.flags & Has.Region) requireImpliedBounds(regions, annotate(regions, self, args));
  }

  /** `key` is a type that has just these arguments. */
  #requireBounds(key: Type, def: Def, args: readonly Annotated[]): void {
    const { regions } = this;
    if (args.length === 0 && genericParentOf(def) === null) return;
    regions.unlessIndifferent(key, () => proveAll(regions, predicatesOf(regions.cx, def), args));
  }

  #operand(operand: Operand): Annotated {
    const { regions } = this;
    const { type } = operand;
    switch (operand.kind) {
      case "Move":
        return this.#place(operand.place);
      case "Copy":
        return this.#copied(this.#place(operand.place));
      case "Promoted": {
        const typer = new Typer(regions, operand.body, [], this.inner);
        const { cause } = regions;
        for (const { statements, terminator } of operand.body.blocks)
          for (const instruction of [...statements, terminator]) typer.constrain(instruction);
        regions.cause = cause;
        return typer.locals[0];
      }
      case "NamedConstant":
        return this.#constant(operand.def, operand.args, type);
      default: {
        if (type.kind !== "FunctionItem") return regions.anew(type);
        const item = regions.anew(type);
        this.#requireOfItem(type, type.def, item.parts);
        return item;
      }
    }
  }

  /** A data type may be `Copy` for some lifetimes only. */
  #copied(value: Annotated): Annotated {
    const { regions } = this;
    const copy = value.type.kind === "Adt" && value.hasRegions ? findLangItem(regions.cx, "copy") : undefined;
    if (copy !== undefined)
      regions.because({ kind: "copy", span: regions.cause.span }, () =>
        prove(regions, assemble(types.trait(copy, []), [value])),
      );
    return value;
  }

  #constant(def: Def, erased: readonly Type[], type: Type): Annotated {
    const { regions } = this;
    if (def.kind !== "Const") {
      const value = regions.anew(type);
      if (def.kind === "InlineConst") this.inner.push({ def, type: value });
      return value;
    }
    const args = erased.map((argument) => regions.anew(argument));
    this.#requireOfItem(types.unevaluated(def, erased), def, args);
    return annotate(regions, typeOf(regions.cx, def), args);
  }

  #place(place: Place): Annotated {
    const { regions } = this;
    if (place.kind === "Local") return this.locals[place.local] ?? blank(regions.cx, place.type);
    if (!needsRegions(regions.cx, place.type)) return blank(regions.cx, place.type);
    if (place.kind === "Static") return annotate(regions, typeOf(regions.cx, place.def), []);
    return this.#part(this.#place(place.base), place);
  }

  #part(base: Annotated, place: Exclude<Place, { kind: "Local" | "Static" }>): Annotated {
    const unknown = blank(this.regions.cx, place.type);
    if (place.kind === "Subslice") return composite(place.type, unknown.parts.with(0, base.parts[0]));
    const part = place.kind === "Field" ? this.#field(base, place.variant, place.index) : base.parts[0];
    return part?.type === place.type ? part : unknown;
  }

  #field({ type, parts }: Annotated, variant: number, index: number): Annotated | undefined {
    if (type.kind !== "Adt") return parts[type.kind === "Array" ? 0 : index];
    const { cx } = this.regions;
    return annotate(this.regions, typeOf(cx, adtOf(cx, type.def).variants[variant].fields[index]), parts);
  }

  #rvalue(value: Rvalue): Annotated {
    const { regions } = this;
    if (value.kind === "Use") return this.#operand(value.operand);
    if (value.kind === "Borrow") return this.#borrow(value);
    if (value.kind === "Cast") return typeOfCast(regions, value, this.#operand(value.operand));
    const { type } = value;
    const result = regions.anew(type);
    const isMade = value.kind === "Aggregate" || value.kind === "Union" || value.kind === "Repeat";
    // The last operand of an `async` block is its state.
    const operands = type.kind === "Coroutine" ? operandsOf(value).slice(0, -1) : operandsOf(value);
    for (const [index, operand] of operands.entries()) {
      const given = this.#operand(operand);
      if (!isMade || !given.hasRegions) continue;
      if (value.kind === "Repeat" && operand.kind === "Move") this.#copied(given);
      const field = this.#field(
        result,
        value.kind === "Aggregate" ? value.variant : 0,
        value.kind === "Union" ? value.index : index,
      );
      if (field !== undefined) coerce(regions, given, field);
    }
    if (type.kind === "Adt") this.#requireBounds(type, type.def, result.parts);
    else if (type.kind === "Closure" || type.kind === "Coroutine") {
      chooseSignature(regions, result, type.def);
      this.inner.push({ def: type.def, type: result });
    }
    return result;
  }

  /** A reborrow cannot outlive the references that it goes through, down to the first shared one. */
  #borrow(value: Extract<Rvalue, { kind: "Borrow" }>): Annotated {
    const { regions } = this;
    const pointee = this.#place(value.place);
    if (value.type.kind !== "Reference") return composite(value.type, [pointee]);
    const region = regions.fresh();
    this.borrows.set(value, region);
    for (let { place } = value; place.kind !== "Local" && place.kind !== "Static"; place = place.base) {
      if (place.kind !== "Dereference") continue;
      const { type } = place.base;
      if (type.kind === "Reference") regions.outlives(this.#place(place.base).parts[1].region, region);
      if (type.kind === "Pointer" || (type.kind === "Reference" && !type.mutable)) break;
    }
    return composite(value.type, [pointee, lifetime(region)]);
  }
}
