/** `Hash`: the discriminant, if there are several, and then each field. */

import type { Recipe } from "./derive.ts";
import type { Case } from "./subject.ts";

export const hash: Recipe = {
  trait: "hash::Hash",
  members: (subject, trait) => {
    const hashFields = ({ fields }: Case): string =>
      `{ ${fields.map((field) => `${field.blame(`${trait}::hash(${field.reference("self")}, __state)`)};`).join(" ")} }`;
    const tag = subject.cases.length > 1 ? `${trait}::hash(&${subject.discriminant("self")}, __state);` : "";
    // A generic parameter is not hidden by the hygiene of locals, so its name must differ from the type's own.
    let hasher = "__H";
    while (subject.item.generics.parameters.some(({ name }) => name.name === hasher)) hasher += "_";
    const signature = `fn hash<${hasher}: ${subject.path("hash::Hasher")}>(&self, __state: &mut ${hasher})`;
    return `#[inline] ${signature} { ${tag} ${subject.select(hashFields, "{}")} }`;
  },
};
