/** `Debug`, through the helpers of `Formatter` that make one call of a whole struct. */

import type { Recipe } from "./derive.ts";
import type { Case, Subject } from "./subject.ts";

/** `Formatter` has a helper for each number of fields up to this. */
const MOST_DIRECT_FIELDS = 5;

export const debug: Recipe = {
  trait: "fmt::Debug",
  members: (subject, trait) => {
    const formatter = subject.path("fmt::Formatter");
    const isPlain = subject.cases.length > 0 && subject.cases.every(({ fields }) => fields.length === 0);
    const body = isPlain
      ? `${formatter}::write_str(__formatter, ${subject.select(({ name }) => `"${name}"`)})`
      : subject.select((chosen) => describe(subject, chosen, trait));
    return `#[inline] fn fmt(&self, __formatter: &mut ${formatter}) -> ${subject.path("fmt::Result")} { ${body} }`;
  },
};

function describe(subject: Subject, { name, shape, fields }: Case, trait: string): string {
  const call = (method: string, ...operands: string[]): string =>
    `${subject.path("fmt::Formatter")}::${method}(__formatter, ${[`"${name}"`, ...operands].join(", ")})`;
  if (fields.length === 0) return call("write_str");
  const family = shape === "named" ? "debug_struct" : "debug_tuple";
  const names = fields.map((field) => `"${field.name}"`);
  // The last field may be unsized, and only a reference to a sized value can become a `&dyn Debug`.
  const values = fields.map((field, index) =>
    field.blame(`${index === fields.length - 1 ? "&" : ""}${field.reference("self")}`),
  );
  if (fields.length <= MOST_DIRECT_FIELDS) {
    const operands = shape === "named" ? values.flatMap((value, index) => [names[index], value]) : values;
    return call(`${family}_field${fields.length}_finish`, ...operands);
  }
  const list = `&[${values.map((value) => `${value} as &dyn ${trait}`).join(", ")}]`;
  return shape === "named"
    ? call(`${family}_fields_finish`, `&[${names.join(", ")}]`, list)
    : call(`${family}_fields_finish`, list);
}
