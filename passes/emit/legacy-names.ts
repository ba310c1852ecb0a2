/**
 * Rust's legacy symbol names, which `c++filt` and debuggers decode: `core::fmt::write` is
 * `_ZN4core3fmt5write17h0123456789abcdefE`. The path is for people. The hash alone makes the name unique.
 */

import type { Def } from "../../ir/def.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { implementedTrait, typeOf } from "../../sema/items.ts";
import { memoize } from "../../sema/query.ts";
import { hashOf } from "./paths.ts";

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

export const legacyName = (cx: Context, def: Def, args: readonly Type[], salt: string): string =>
  `_ZN${pathOf(cx, def)}17h${hashOf(cx, def, args, salt)}E`;
