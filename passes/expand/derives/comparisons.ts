/** `PartialEq`, `Eq`, `PartialOrd` and `Ord`: discriminants first, then fields in order. */

import type { Recipe } from "./derive.ts";
import type { Case, Subject } from "./subject.ts";

export const partialEq: Recipe = {
  trait: "cmp::PartialEq",
  companion: "marker::StructuralPartialEq",
  members: (subject) => {
    const equal = ({ fields }: Case): string =>
      fields.map((field) => field.blame(`${field.place("self")} == ${field.place("__other")}`)).join(" && ") || "true";
    const tests =
      subject.cases.length > 1 ? [`${subject.discriminant("self")} == ${subject.discriminant("__other")}`] : [];
    if (tests.length === 0 || subject.cases.some(({ fields }) => fields.length > 0))
      tests.push(subject.selectBoth(equal, "true"));
    return `#[inline] fn eq(&self, __other: &Self) -> bool { ${tests.join(" && ")} }`;
  },
};

/** The method is never called. It is there so that a field which is not `Eq` is an error. */
export const eq: Recipe = {
  trait: "cmp::Eq",
  allowsUnions: true,
  members: (subject, trait) => {
    if (!subject.hasLibrary || subject.invocation.host.cx.crate.isLibrary || subject.item.kind === "Union") return "";
    const demand = ({ fields }: Case): string =>
      `{ ${fields.map((field) => `${field.blame(`${trait}::assert_receiver_is_total_eq(${field.reference("self")})`)};`).join(" ")} }`;
    return `#[inline] fn assert_receiver_is_total_eq(&self) { ${subject.select(demand, "{}")} }`;
  },
};

/** The first pair that is not `equal` decides. */
function compareAll(subject: Subject, method: string, equal: string): string {
  const compareFields = ({ fields }: Case): string => {
    const steps = fields.map((field) =>
      field.blame(`${method}(${field.reference("self")}, ${field.reference("__other")})`),
    );
    const last = steps.pop() ?? equal;
    return `{ ${steps.map((step) => `match ${step} { ${equal} => {} __order => return __order }`).join(" ")} ${last} }`;
  };
  return subject.selectBoth(
    compareFields,
    `${method}(&${subject.discriminant("self")}, &${subject.discriminant("__other")})`,
  );
}

export const partialOrd: Recipe = {
  trait: "cmp::PartialOrd",
  members: (subject, trait) => {
    const [option, ordering] = [subject.path("option::Option"), subject.path("cmp::Ordering")];
    const body = compareAll(subject, `${trait}::partial_cmp`, `${option}::Some(${ordering}::Equal)`);
    return `#[inline] fn partial_cmp(&self, __other: &Self) -> ${option}<${ordering}> { ${body} }`;
  },
};

export const ord: Recipe = {
  trait: "cmp::Ord",
  members: (subject, trait) => {
    const ordering = subject.path("cmp::Ordering");
    return `#[inline] fn cmp(&self, __other: &Self) -> ${ordering} { ${compareAll(subject, `${trait}::cmp`, `${ordering}::Equal`)} }`;
  },
};
