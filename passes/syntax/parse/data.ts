/** Structs, unions and enums, and the visibilities that their fields share with items. */

import type { FieldDeclaration, Item, Variant, Visibility } from "../../../ir/syntax/nodes.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { parseConstant } from "./expressions.ts";
import { parseGenericParameters, parseWhereClause } from "./generics.ts";
import type { ItemHead } from "./items.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseSimplePath } from "./paths.ts";
import { declarationList, expectOrMistaken, expectSemicolon } from "./recovery.ts";
import { refuseIfKept } from "./refusals.ts";
import { parseType } from "./types.ts";

const PRIVATE: Visibility = { kind: "Private" };
const PUBLIC: Visibility = { kind: "Public" };

export function parseVisibility(parser: Parser): Visibility {
  if (parser.at("$vis")) return parser.inside("$vis", parseVisibility);
  if (!parser.eat("pub")) return PRIVATE;
  const { token } = parser;
  if (token.kind !== "Delimited" || token.text !== "(") return PUBLIC;
  // In `struct S(pub (A, B))` the parentheses are the field's type.
  const first = token.trees[0]?.text;
  const isShort = token.trees.length === 1 && (first === "crate" || first === "self" || first === "super");
  if (!isShort && first !== "in") return PUBLIC;
  return parser.inside("(", () => {
    parser.eat("in");
    return { kind: "Restricted", path: parseSimplePath(parser) };
  });
}

function parseFields(parser: Parser, delimiter: "(" | "{"): FieldDeclaration[] {
  return declarationList(parser, delimiter, delimiter === "{" ? "gap" : "next token", () => {
    const attributes = parseOuterAttributes(parser);
    const start = parser.token.span;
    const visibility = parseVisibility(parser);
    const name = delimiter === "{" ? parser.name() : null;
    if (name !== null) expectOrMistaken(parser, ":", ["=", ";"]);
    const type = parseType(parser);
    if (parser.at("=")) parser.experimental(parser.token.span, "a default value for a field");
    return { kind: "FieldDeclaration", span: parser.spanFrom(start), attributes, visibility, name, type };
  });
}

export function parseData(parser: Parser, head: ItemHead): Item {
  const keyword = parser.next().text;
  const name = parser.name();
  const parameters = parseGenericParameters(parser);
  const tuple = keyword === "struct" && parser.at("(") ? parseFields(parser, "(") : null;
  const generics = parseWhereClause(parser, parameters);
  const span = head.span.to(parser.token.span);
  if (keyword === "enum")
    return {
      kind: "Enum",
      ...head,
      span,
      name,
      generics,
      variants: declarationList(parser, "{", "next token", parseVariant),
    };
  if (keyword === "union") return { kind: "Union", ...head, span, name, generics, fields: parseFields(parser, "{") };
  if (tuple === null && parser.at("{")) {
    return { kind: "Struct", ...head, span, name, generics, shape: "named", fields: parseFields(parser, "{") };
  }
  if (tuple !== null) expectSemicolon(parser);
  else if (!parser.eat(";")) parser.expected("`{`, `(` or `;`");
  return {
    kind: "Struct",
    ...head,
    span,
    name,
    generics,
    shape: tuple === null ? "unit" : "tuple",
    fields: tuple ?? NONE,
  };
}

function parseVariant(parser: Parser): Variant {
  const attributes = parseOuterAttributes(parser);
  const start = parser.token.span;
  const visibility = parseVisibility(parser);
  const name = parser.name();
  const shape = parser.at("{") ? "named" : parser.at("(") ? "tuple" : "unit";
  const fields = shape === "unit" ? NONE : parseFields(parser, shape === "named" ? "{" : "(");
  const discriminant = parser.eat("=") ? parseConstant(parser) : null;
  const span = parser.spanFrom(start);
  if (visibility !== PRIVATE) refuseIfKept(span, start, "a variant is always as visible as its enum", "E0449");
  return { kind: "Variant", span, attributes, name, shape, fields, discriminant };
}
