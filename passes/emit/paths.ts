/** What tells definitions apart where their paths do not. */

import { Def } from "../../ir/def.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { memoize } from "../../sema/query.ts";

/** Sixty-four bits, from two multiplicative hashes that are mixed at each step. */
function digest(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x85ebca6b);
    low ^= (low >>> 15) + high;
    high = Math.imul(high ^ (high >>> 13) ^ low, 0xc2b2ae35);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

const spell = ({ crate, index }: Def): string => `${crate.identity}${crate.isLibrary ? "#" : "@"}${index}`;

/** What tells a type from another of its kind with the same arguments. */
function flavourOf(type: Type): string {
  if (type.kind === "FunctionPointer") return `${type.abi} ${type.isUnsafe} ${type.isVariadic}`;
  if (type.kind === "Reference" || type.kind === "Pointer") return String(type.mutable);
  if ("def" in type && type.def instanceof Def) return spell(type.def);
  return type.args.length === 0 ? showType(type) : "";
}

/** The same in every run, which a type's `id` is not. */
const fingerprint: (cx: Context, type: Type) => string = memoize((cx, type: Type) =>
  digest(`${type.kind} ${flavourOf(type)} ${type.args.map((argument) => fingerprint(cx, argument))}`),
);

/** `salt` tells apart the symbols that share a definition and its arguments. */
export const hashOf = (cx: Context, def: Def, args: readonly Type[], salt: string): string =>
  digest(`${spell(def)} ${salt} ${args.map((argument) => fingerprint(cx, argument))}`);

/** How many closures of its parent come before a closure. Those of one body are defined one after another. */
export function closureNumber({ crate, index, parent }: Def): number {
  let count = 0;
  for (
    let before = index - 1;
    parent !== null && before > parent.index && crate.def(before).isInside(parent);
    before--
  ) {
    const { kind, parent: owner } = crate.def(before);
    if (owner === parent && (kind === "Closure" || kind === "Coroutine")) count++;
  }
  return count;
}
