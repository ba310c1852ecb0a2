/** Unstable parts of the language and the library are open to a crate that asks for them with `#![feature(…)]`. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { attributeOf, hasAttribute, metas } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { perContext } from "../../../sema/query.ts";

const enabledFeatures = perContext(({ crate }) => {
  const lists = (metas.find(crate.root) ?? []).filter(({ name }) => name === "feature");
  return new Set(lists.flatMap(({ items }) => items.map(({ name }) => name)));
});

/** Each word is `name:feature`, or a name that is also its feature's. */
export const featureTable = (text: string): ReadonlyMap<string, string> =>
  new Map(
    text
      .trim()
      .split(/\s+/)
      .map((word) => {
        const [name, feature = name] = word.split(":");
        return [name, feature];
      }),
  );

/** The library, its macros and the code that the compiler writes may use anything. So may a `#![no_core]` crate. */
function isExempt({ crate }: Context, { context, file }: Span): boolean {
  // The crate's own attributes are configured before it has a root, and before its features are known.
  if (crate.isLibrary || crate.defCount === 0 || hasAttribute(crate.root, "no_core")) return true;
  if (/^<(?!anon>)/.test(file.path) && file.path !== "<anon>") return true;
  for (let link = context; link !== null; link = link.parent) {
    const { macro } = link.expansion;
    if (macro.crate.isLibrary || hasAttribute(macro, "allow_internal_unstable")) return true;
  }
  return false;
}

export const hasFeature = (cx: Context, span: Span, feature: string): boolean =>
  isExempt(cx, span) || enabledFeatures(cx).has(feature);

/** `what` is a noun phrase. Any one of the features will do. */
export function requireFeature(cx: Context, span: Span, what: string, ...features: readonly string[]): void {
  if (features.some((feature) => hasFeature(cx, span, feature))) return;
  const help = `add \`#![feature(${features[0]})]\` to the crate's attributes`;
  cx.diagnostics.error(span, "E0658", `${what} is unstable`, { help });
}

/** For a use of a definition, which may be an unstable one of the library. */
export function requireStable(cx: Context, span: Span, def: Def): void {
  if (cx.crate.isLibrary || !def.crate.isLibrary) return;
  const notes = attributeOf(def, "unstable")?.items ?? [];
  const features = notes.flatMap(({ name, value }) =>
    name === "feature" || name === "implied_by" ? (value ?? []) : [],
  );
  if (features.length > 0) requireFeature(cx, span, `\`${def.name}\``, ...features);
}
