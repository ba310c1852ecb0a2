/** `Clone`, `Copy` and `Default`: the traits that make values. */

import { attributeName } from "../../syntax/meta.ts";
import type { Recipe } from "./derive.ts";
import type { Case, Subject } from "./subject.ts";

export const copy: Recipe = {
  trait: "marker::Copy",
  allowsUnions: true,
  bounds: () => ["marker::Copy"],
  members: () => "",
};

export const clone: Recipe = {
  trait: "clone::Clone",
  allowsUnions: true,
  bounds: ({ item, isPacked }) =>
    isPacked || item.kind === "Union" ? ["clone::Clone", "marker::Copy"] : ["clone::Clone"],
  members: (subject, trait) => {
    const { item, siblings } = subject;
    // With a type parameter, the type is `Copy` only for some of the arguments for which it is `Clone`.
    const isAlwaysCopy =
      siblings.includes("Copy") && !item.generics.parameters.some(({ kind }) => kind === "TypeParameter");
    const cloneFields = (chosen: Case): string =>
      subject.build(chosen, (field) => field.blame(`${trait}::clone(${field.reference("self")})`));
    return `#[inline] fn clone(&self) -> Self { ${isAlwaysCopy || item.kind === "Union" ? "*self" : subject.select(cloneFields)} }`;
  },
};

export const defaultValue: Recipe = {
  trait: "default::Default",
  bounds: ({ item }) => (item.kind === "Enum" ? [] : ["default::Default"]),
  members: (subject, trait) =>
    `#[inline] fn default() -> Self { ${subject.build(defaultCase(subject), (field) => field.blame(`${trait}::default()`))} }`,
};

function defaultCase({ item, cases, invocation }: Subject): Case {
  if (item.kind !== "Enum") return cases[0];
  const { diagnostics } = invocation.host.cx;
  const { callSite } = invocation.expansion;
  const marked = item.variants.filter(({ attributes }) =>
    attributes.some((attribute) => attributeName(attribute) === "default"),
  );
  if (marked.length === 0)
    diagnostics.fatal(callSite, "E0665", "deriving `Default` for an enum needs a `#[default]` variant");
  if (marked.length > 1) diagnostics.fatal(callSite, null, "multiple variants are declared the default");
  const [{ shape, name, attributes }] = marked;
  if (shape !== "unit") diagnostics.fatal(name.span, null, "`#[default]` may only be used on a unit variant");
  if (attributes.some((attribute) => attributeName(attribute) === "non_exhaustive")) {
    diagnostics.fatal(name.span, null, "the default variant must be exhaustive");
  }
  return cases[item.variants.indexOf(marked[0])];
}
