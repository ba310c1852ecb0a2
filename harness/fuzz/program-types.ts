/** The types of generated programs. Every one is `Clone`, `Debug` and `PartialEq`. */

import type { Choices } from "./choices.ts";

export interface Variant {
  readonly path: string;
  readonly fields: readonly ValueType[];
}

/** Types are told apart by `name`, which is how a program spells them. */
export type ValueType = { readonly name: string } & (
  | { readonly kind: "integer"; readonly bits: number; readonly isSigned: boolean }
  | { readonly kind: "bool" | "float" | "noisy" }
  | { readonly kind: "tuple" | "struct"; readonly fields: readonly ValueType[] }
  | { readonly kind: "array"; readonly element: ValueType; readonly length: number }
  | { readonly kind: "box"; readonly element: ValueType }
  | { readonly kind: "enum"; readonly variants: readonly Variant[] }
);

export const INTEGERS: readonly ValueType[] = [32, 8, 16, 64, 128].flatMap((bits) =>
  [true, false].map(
    (isSigned) => ({ kind: "integer", name: `${isSigned ? "i" : "u"}${bits}`, bits, isSigned }) as const,
  ),
);
export const BOOL: ValueType = { kind: "bool", name: "bool" };
export const FLOAT: ValueType = { kind: "float", name: "f64" };
/** It prints when it is dropped. */
export const NOISY: ValueType = { kind: "noisy", name: "Noisy" };

const names = (types: readonly ValueType[], suffix = ""): string =>
  types.map(({ name }) => name + suffix).join(suffix ? " " : ", ");

/** Each new type is made of earlier ones. */
export function generateTypes(choices: Choices): { readonly types: ValueType[]; readonly declarations: string[] } {
  const types = [...choices.several(2, 4, () => choices.pick(INTEGERS)), BOOL, FLOAT, NOISY];
  const declarations: string[] = [];
  const some = (least: number): ValueType[] => choices.several(least, 3, () => choices.pick(types));
  const declare = (text: string): number => declarations.push(`#[derive(Clone, Debug, PartialEq)]\n${text}`);
  choices.several(2, 6, (index) => {
    const element = choices.pick(types);
    const type = choices.any<ValueType>(
      () => {
        const fields = some(1);
        return { kind: "tuple", name: `(${names(fields, ",")})`, fields };
      },
      () => {
        const fields = some(1);
        declare(`struct S${index}(${names(fields)});`);
        return { kind: "struct", name: `S${index}`, fields };
      },
      () => {
        const variants = choices.several(1, 4, (variant) => ({ path: `E${index}::V${variant}`, fields: some(0) }));
        declare(
          `enum E${index} { ${variants.map(({ fields }, variant) => `V${variant}(${names(fields)})`).join(", ")} }`,
        );
        return { kind: "enum", name: `E${index}`, variants };
      },
      () => {
        const variants = [
          { path: `None::<${element.name}>`, fields: [] },
          { path: "Some", fields: [element] },
        ];
        return { kind: "enum", name: `Option<${element.name}>`, variants };
      },
      () => {
        const length = 1 + choices.below(3);
        return { kind: "array", name: `[${element.name}; ${length}]`, element, length };
      },
      () => ({ kind: "box", name: `Box<${element.name}>`, element }),
    );
    types.push(type);
  });
  return { types, declarations };
}

/** `None` alone takes no parentheses. */
export const applyVariant = ({ path }: Variant, parts: readonly string[]): string =>
  path.startsWith("None") ? path : `${path}(${parts.join(", ")})`;
