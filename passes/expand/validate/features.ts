/** Unstable parts of the language and the library are open to a crate that asks for them with `#![feature(…)]`. */

import type { Span } from "../../../ir/span.ts";
import { hasAttribute, metas } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { perContext } from "../../../sema/query.ts";

const enabledFeatures = perContext(({ crate }) => {
  const lists = (metas.find(crate.root) ?? []).filter(({ name }) => name === "feature");
  return new Set(lists.flatMap(({ items }) => items.map(({ name }) => name)));
});

/** The library, its macros and the code that the compiler writes may use anything. So may a `#![no_core]` crate. */
function isExempt({ crate }: Context, { context, file }: Span): boolean {
  if (crate.isLibrary || hasAttribute(crate.root, "no_core") || file.path.startsWith("<")) return true;
  for (let link = context; link !== null; link = link.parent) {
    const { macro } = link.expansion;
    if (macro.crate.isLibrary || hasAttribute(macro, "allow_internal_unstable")) return true;
  }
  return false;
}

/** `what` is a noun phrase. Any one of the features will do. */
export function requireFeature(cx: Context, span: Span, what: string, ...features: readonly string[]): void {
  if (features.some((feature) => enabledFeatures(cx).has(feature)) || isExempt(cx, span)) return;
  const help = `add \`#![feature(${features[0]})]\` to the crate's attributes`;
  cx.diagnostics.error(span, "E0658", `${what} is unstable`, { help });
}
