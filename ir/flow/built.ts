/** The graph as it is first built, and on its way to `Flow`. */

import {
  extendLanguage,
  type Form,
  flag,
  integer,
  type Node,
  oneOf,
  optional,
  terminal,
} from "../../nanopass/index.ts";
import { bug } from "../assert.ts";
import { def, span } from "../syntax/terminals.ts";
import { type } from "../types/show.ts";
import { type Block, block, Flow, type FlowBody, type Place, type Statement, unwind } from "./flow.ts";

/**
 * Locals have storage markers, and an `async` block is still straight code. Its parameters are the task's context,
 * then one for each capture.
 *
 * Until `elaborate-boxes`, the base of a `Dereference` may be a `Box`. Until `elaborate-drops`, a `Drop` drops only
 * what is initialised, and the target of a `Call` has no other predecessor.
 */
export const Scoped = extendLanguage(Flow, {
  name: "Scoped",
  remove: ["Frame"],
  add: {
    Body: { Body: { span, def, parameterCount: integer, locals: "Declaration[]", blocks: "Block[]" } },
    /** A promoted body needs none of the passes, so it is a `Flow` from the start. */
    Operand: { Promoted: { body: terminal<FlowBody>("promoted body") } },
    /** Variables and borrowed temporaries have these, except on the way of a panic, and in a library's plain bodies. */
    Statement: { StorageLive: { local: integer }, StorageDead: { local: integer } },
    Terminator: {
      /** Suspends an `async` block. The next poll goes to `target`; dropping the block goes to `abandon`. */
      Yield: { target: block, abandon: block },
      /** Ends the dropping of a suspended `async` block. */
      Abandoned: {},
    },
  },
});

export const Built = extendLanguage(Scoped, {
  name: "Built",
  add: {
    /** These do nothing at run time, and only a body that is to be checked has them. */
    Statement: {
      /**
       * Where the source copies or moves a place. The operand that does it may come a little later. If a pattern does
       * it, `scrutinee` is where the whole value is written.
       */
      Mention: { place: "Place", moves: flag, scrutinee: optional(span) },
      /** Where a variable is declared without a value. */
      Vacant: { local: integer },
      /** The borrows in the place must still be valid, as in a new variable. With `needsValue` it must be initialised. */
      FakeRead: { place: "Place", needsValue: flag },
      /**
       * The place has the type of a `part` of the `written` type, or unless `isExact` a subtype of that. The written
       * type has lifetimes, and a variable for what it leaves to inference.
       */
      Ascription: { place: "Place", written: type, part: terminal<Place>("part", { show: () => null }), isExact: flag },
      /** Gives the call that ends this block the span of its whole expression, and the written type of its callee. */
      CallSite: { written: optional(type) },
    },
    Terminator: {
      /** Panics if `left operator right` would overflow, divide by zero or be out of bounds. `-x` is `0 negate x`. */
      Check: {
        operator: oneOf("+", "-", "*", "/", "%", "<<", ">>", "negate", "index"),
        left: "Operand",
        right: "Operand",
        target: block,
        unwind,
      },
    },
  },
});

export type BuiltBody = Form<typeof Built, "Body">;
export type BuiltBlock = Node<typeof Built, "Block">;
export type BuiltStatement = Node<typeof Built, "Statement">;
export type BuiltTerminator = Node<typeof Built, "Terminator">;
export type Check = Form<typeof Built, "Check">;

export type ScopedBody = Form<typeof Scoped, "Body">;
export type ScopedStatement = Node<typeof Scoped, "Statement">;
export type ScopedTerminator = Node<typeof Scoped, "Terminator">;

export const isScoped = (statement: BuiltStatement): statement is ScopedStatement =>
  isPlain(statement) || statement.kind === "StorageLive" || statement.kind === "StorageDead";

const isPlain = (statement: BuiltStatement): statement is Statement =>
  statement.kind === "Assign" || statement.kind === "Assembly";

/** Forgets the markers of a body whose terminators are all those of `Flow`. */
export function toFlow({ span, def, parameterCount, locals, blocks }: BuiltBody): FlowBody {
  const convert = ({ isCleanup, statements, terminator }: BuiltBlock): Block =>
    terminator.kind === "Check" || terminator.kind === "Yield" || terminator.kind === "Abandoned"
      ? bug(`a ${terminator.kind} is left in ${def}`)
      : { kind: "Block", isCleanup, statements: statements.filter(isPlain), terminator };
  return { kind: "Body", span, def, parameterCount, locals, blocks: blocks.map(convert), frame: null };
}
