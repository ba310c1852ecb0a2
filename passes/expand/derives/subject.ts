/** A struct, enum or union, as the text that derived methods need to take it apart and to build it. */

import type { Span } from "../../../ir/span.ts";
import { isReserved } from "../../../ir/syntax/keywords.ts";
import type { FieldDeclaration, Syntax, Variant } from "../../../ir/syntax/nodes.ts";
import { attributeName, metaOf } from "../../syntax/meta.ts";
import type { Invocation } from "../macros/host.ts";
import { libraryPath } from "../macros/quote.ts";

export type Data = Syntax<"Struct" | "Enum" | "Union">;
/** A method's receiver, or the second operand of a comparison. */
export type Side = "self" | "__other";

export interface Field {
  /** As `Debug` shows it. */
  readonly name: string;
  /** As code spells it. */
  readonly member: string;
  place(side: Side): string;
  reference(side: Side): string;
  /** Makes an error in `code` point at this field. */
  blame(code: string): string;
}

/** A struct, or one variant of an enum. */
export interface Case {
  readonly name: string;
  readonly path: string;
  readonly shape: Variant["shape"];
  readonly fields: readonly Field[];
}

const spell = (name: string): string => (isReserved(name, 2024) ? `r#${name}` : name);

/** The text is for `quote`: `$0` is the type's name, and `places` are what `@` refers to. */
export class Subject {
  readonly places: Span[] = [];
  readonly cases: readonly Case[];
  /** The fields of a packed struct may be unaligned, so they are copied rather than borrowed. */
  readonly isPacked: boolean;

  constructor(
    readonly item: Data,
    readonly siblings: readonly string[],
    readonly invocation: Invocation,
  ) {
    const hints = item.attributes.filter((attribute) => attributeName(attribute) === "repr");
    this.isPacked = hints.some((hint) =>
      metaOf(hint, invocation.host.cx.diagnostics)?.items.some(({ name }) => name === "packed"),
    );
    const parts = item.kind === "Enum" ? item.variants : item.kind === "Struct" ? [item] : [];
    this.cases = parts.map(({ name: { name }, shape, fields }) => ({
      name,
      path: item.kind === "Enum" ? `$0::${spell(name)}` : "$0",
      shape,
      fields: fields.map((field, index) => this.#field(field, index)),
    }));
  }

  #field(declaration: FieldDeclaration, index: number): Field {
    const name = declaration.name?.name ?? String(index);
    const member = spell(name);
    const marker = this.places.push(declaration.span) - 1;
    const isBound = this.item.kind === "Enum";
    const binding = (side: Side): string => `${side === "self" ? "__self" : side}_${index}`;
    const place = (side: Side): string =>
      isBound ? `*${binding(side)}` : this.isPacked ? `({ ${side}.${member} })` : `${side}.${member}`;
    const reference = (side: Side): string => (isBound ? binding(side) : `&${place(side)}`);
    return { name, member, place, reference, blame: (code) => `@${marker} (${code})` };
  }

  get hasLibrary(): boolean {
    return this.invocation.host.library === "crate";
  }

  path(path: string): string {
    return libraryPath(this.invocation, path);
  }

  /** A value or a pattern of the case. */
  build({ path, shape, fields }: Case, value: (field: Field) => string): string {
    if (shape === "unit") return path;
    if (shape === "tuple") return `${path}(${fields.map(value).join(", ")})`;
    return `${path} { ${fields.map((field) => `${field.member}: ${value(field)}`).join(", ")} }`;
  }

  /** Evaluates `body` for the case that `self` is. With `otherwise`, that serves all cases that have no fields. */
  select(body: (chosen: Case) => string, otherwise: string | null = null): string {
    if (this.item.kind === "Struct") return body(this.cases[0]);
    if (this.cases.length === 0) return "match *self {}";
    const cases = this.cases.filter(({ fields }) => otherwise === null || fields.length > 0);
    if (otherwise !== null && cases.length === 0) return otherwise;
    const arms = cases.map((chosen) => `${this.#pattern(chosen, "self")} => ${body(chosen)},`);
    return `match self { ${arms.join(" ")} ${cases.length < this.cases.length ? `_ => ${otherwise}` : ""} }`;
  }

  /** Evaluates `body` if `self` and `other` are the same case, and one with fields, and `otherwise` if not. */
  selectBoth(body: (chosen: Case) => string, otherwise: string): string {
    if (this.item.kind === "Struct") return body(this.cases[0]);
    if (this.cases.length === 0) return "match *self {}";
    const cases = this.cases.filter(({ fields }) => fields.length > 0);
    if (cases.length === 0) return this.cases.length === 1 ? body(this.cases[0]) : otherwise;
    const arms = cases.map(
      (chosen) => `(${this.#pattern(chosen, "self")}, ${this.#pattern(chosen, "__other")}) => ${body(chosen)},`,
    );
    return `match (self, __other) { ${arms.join(" ")} ${this.cases.length > 1 ? `_ => ${otherwise}` : ""} }`;
  }

  #pattern(chosen: Case, side: Side): string {
    return this.build(chosen, (field) => field.reference(side));
  }

  /** With no library there is no intrinsic to ask. */
  discriminant(side: Side): string {
    if (this.hasLibrary) return `${this.path("intrinsics::discriminant_value")}(${side})`;
    const isPlain = this.cases.every(({ shape }) => shape === "unit");
    const arms = this.cases.map(
      ({ path }, index) => `${path} { .. } => ${isPlain ? `${path} as isize` : `${index}isize`},`,
    );
    return `(match *${side} { ${arms.join(" ")} })`;
  }
}
