/**
 * Rust's legacy symbol names, which `c++filt` and debuggers decode: `core::fmt::write` is
 * `_ZN4core3fmt5write17h0123456789abcdefE`. The path is for people. The hash alone makes the name unique.
 */

import { Def } from "../../ir/def.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { implementedTrait, typeOf } from "../../sema/items.ts";
import { memoize } from "../../sema/query.ts";

const escapes: Readonly<Record<string, string>> = {
  "@": "$SP$",
  "*": "$BP$",
  "&": "$RF$",
  "<": "$LT$",
  ">": "$GT$",
  "(": "$LP$",
  ")": "$RP$",
  ",": "$C$",
  ":": ".",
};

function component(text: string): string {
  const escaped = text.replace(
    /[^A-Za-z0-9_]/gu,
    (symbol) => escapes[symbol] ?? `$u${symbol.codePointAt(0)?.toString(16)}$`,
  );
  const started = /^[A-Za-z_]/.test(escaped) ? escaped : `_${escaped}`;
  return `${started.length}${started}`;
}

const pathOf: (cx: Context, def: Def) => string = memoize((cx, def: Def) => {
  const { kind, name, parent, crate } = def;
  if (parent === null) return component(crate.name);
  if (kind === "Block") return pathOf(cx, parent);
  if (kind !== "Impl")
    return (
      pathOf(cx, parent) +
      component(name || (kind === "Closure" || kind === "Coroutine" ? "{{closure}}" : "{{constant}}"))
    );
  const [self, trait] = [typeOf(cx, def), implementedTrait(cx, def)];
  if (trait) return component(`<${showType(self, String)} as ${showType(trait, String)}>`);
  return self.kind === "Adt" ? pathOf(cx, self.def) : pathOf(cx, parent) + component(`<impl ${showType(self)}>`);
});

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

const spell = ({ crate, index }: Def): string => `${crate.name}${crate.isLibrary ? "#" : "@"}${index}`;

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
export function legacyName(cx: Context, def: Def, args: readonly Type[], salt: string): string {
  const hash = digest(`${spell(def)} ${salt} ${args.map((argument) => fingerprint(cx, argument))}`);
  return `_ZN${pathOf(cx, def)}17h${hash}E`;
}
