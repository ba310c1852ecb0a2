/** Builds a graph block by block. */

import type { Def } from "../def.ts";
import type { Span } from "../span.ts";
import type { Type } from "../types/type.ts";
import type { Declaration, Operand, Place, Rvalue, Statement, Terminator } from "./flow.ts";
import * as flow from "./make.ts";

export interface DraftBlock<S, T> {
  readonly kind: "Block";
  readonly isCleanup: boolean;
  statements: S[];
  terminator: T;
}

interface Graph<S, T> {
  readonly span: Span;
  readonly def: Def;
  readonly parameterCount: number;
  readonly locals: readonly Declaration[];
  readonly blocks: readonly {
    readonly isCleanup: boolean;
    readonly statements: readonly S[];
    readonly terminator: T;
  }[];
}

/** `S` and `T` are the statements and terminators that a language adds to those of `Flow`. */
export class GraphBuilder<S = never, T = never> {
  readonly locals: Declaration[] = [];
  readonly blocks: DraftBlock<Statement | S, Terminator | T>[] = [];
  readonly result: flow.LocalPlace;
  readonly parameters: readonly flow.LocalPlace[];
  /** The block that statements go to. */
  current: number;

  /** `span` is given to what is built, and may be changed along the way. */
  constructor(
    readonly def: Def,
    public span: Span,
    inputs: readonly Type[],
    output: Type,
  ) {
    this.result = this.newLocal(output);
    this.parameters = inputs.map((input) => this.newLocal(input));
    this.current = this.newBlock();
  }

  /** A builder that starts with a copy of a body, to change it. */
  static reopen<S, T>(body: Graph<Statement | S, Terminator | T>): GraphBuilder<S, T> {
    const inputs = body.locals.slice(1, body.parameterCount + 1).map(({ type }) => type);
    const graph = new GraphBuilder<S, T>(body.def, body.span, inputs, body.locals[0].type);
    body.locals.forEach((local, index) => {
      graph.locals[index] = local;
    });
    body.blocks.forEach(({ isCleanup, statements, terminator }, index) => {
      graph.blocks[index] = { kind: "Block", isCleanup, statements: statements.slice(), terminator };
    });
    return graph;
  }

  newLocal(type: Type, name: string | null = null, mutable = true): flow.LocalPlace {
    return flow.local(this.locals.push({ kind: "Declaration", span: this.span, type, name, mutable }) - 1, type);
  }

  /** A block ends in `Unreachable` until it is given a terminator. */
  newBlock(isCleanup = false): number {
    const terminator: Terminator = { kind: "Unreachable", span: this.span };
    return this.blocks.push({ kind: "Block", isCleanup, statements: [], terminator }) - 1;
  }

  /** A new block that holds only a terminator. The current block stays. */
  blockWith(terminator: Terminator | T, isCleanup = false): number {
    return this.blocks.push({ kind: "Block", isCleanup, statements: [], terminator }) - 1;
  }

  /** A new block, which is a cleanup block if the current one is. */
  newSibling(): number {
    return this.newBlock(this.blocks[this.current].isCleanup);
  }

  push(statement: Statement | S): void {
    this.blocks[this.current].statements.push(statement);
  }

  assign(place: Place, value: Rvalue): void {
    this.push({ kind: "Assign", span: this.span, place, value });
  }

  /** Computes a value into a new local, unless it is an operand already. */
  compute(value: Rvalue): Operand {
    if (value.kind === "Use") return value.operand;
    const temporary = this.newLocal(value.type);
    this.assign(temporary, value);
    return flow.move(temporary);
  }

  /** Ends the current block, and goes on in `next` if that is given. */
  terminate(terminator: Terminator | T, next: number = this.current): void {
    this.blocks[this.current].terminator = terminator;
    this.current = next;
  }

  goto(target: number): void {
    this.terminate({ kind: "Goto", span: this.span, target });
  }

  branch(condition: Operand, whenTrue: number, whenFalse: number): void {
    this.terminate({ kind: "Branch", span: this.span, condition, whenTrue, whenFalse });
  }

  /** Goes on in a new block. */
  call(callee: Operand, operands: readonly Operand[], destination: Place, unwind: number | null = null): void {
    const next = this.newSibling();
    const target = destination.type.kind === "Never" ? null : next;
    this.terminate({ kind: "Call", span: this.span, callee, operands, destination, target, unwind }, next);
  }

  /** Goes on in a new block. */
  drop(place: Place, unwind: number | null = null): void {
    const target = this.newSibling();
    this.terminate({ kind: "Drop", span: this.span, place, target, unwind }, target);
  }

  return(): void {
    this.terminate({ kind: "Return", span: this.span });
  }

  finish(): DraftBody<Statement | S, Terminator | T> {
    const { def, locals, blocks, parameters } = this;
    return { kind: "Body", span: locals[0].span, def, parameterCount: parameters.length, locals, blocks, frame: null };
  }
}

export interface DraftBody<S, T> extends Graph<S, T> {
  readonly kind: "Body";
  readonly blocks: DraftBlock<S, T>[];
  readonly frame: null;
}
