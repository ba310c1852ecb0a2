/** What tells definitions apart where their paths do not. */

import { type Crate, Def } from "../../ir/def.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { memoize } from "../../sema/query.ts";
import { digest } from "./digest.ts";

/** Counts a crate's definitions among their siblings of the same kind and name. */
const ordinalsIn = memoize((_, crate: Crate): readonly number[] => {
  const counts = new Map<string, number>();
  return Array.from(crate.defs(), ({ parent, kind, name }) => {
    const key = `${parent?.index} ${kind} ${name}`;
    const ordinal = counts.get(key) ?? 0;
    counts.set(key, ordinal + 1);
    return ordinal;
  });
});

/** A definition of the crate being edited is known by its path, which outlasts an edit elsewhere as no index does. */
const spell: (cx: Context, def: Def) => string = memoize((cx, { crate, index, parent, kind, name }: Def) => {
  if (crate.isLibrary) return `${crate.identity}#${index}`;
  if (crate !== cx.crate || parent === null) return `${crate.identity}@${index}`;
  return digest(`${spell(cx, parent)} ${kind} ${name} ${ordinalsIn(cx, crate)[index]}`);
});

/** What tells a type from another of its kind with the same arguments. */
function flavourOf(cx: Context, type: Type): string {
  if (type.kind === "FunctionPointer") return `${type.abi} ${type.isUnsafe} ${type.isVariadic}`;
  if (type.kind === "Reference" || type.kind === "Pointer") return String(type.mutable);
  if ("def" in type && type.def instanceof Def) return spell(cx, type.def);
  return type.args.length === 0 ? showType(type) : "";
}

/** The same in every run, which a type's `id` is not. */
const fingerprint: (cx: Context, type: Type) => string = memoize((cx, type: Type) =>
  digest(`${type.kind} ${flavourOf(cx, type)} ${type.args.map((argument) => fingerprint(cx, argument))}`),
);

/** `salt` tells apart the symbols that share a definition and its arguments. */
export const hashOf = (cx: Context, def: Def, args: readonly Type[], salt: string): string =>
  digest(`${spell(cx, def)} ${salt} ${args.map((argument) => fingerprint(cx, argument))}`);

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
