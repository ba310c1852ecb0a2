/** Traits and impls. */

import type { Item, Path, Type } from "../../../ir/syntax/nodes.ts";
import { parseBounds, parseGenericParameters, parseWhereClause } from "./generics.ts";
import { type ItemHead, parseMembers } from "./items.ts";
import { startsType } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { expectSemicolon } from "./recovery.ts";
import { parseType } from "./types.ts";

export function parseTrait(parser: Parser, head: ItemHead): Item {
  const isUnsafe = parser.eat("unsafe");
  const isAuto = parser.eat("auto");
  parser.expect("trait");
  const name = parser.name();
  const parameters = parseGenericParameters(parser);
  const isAlias = parser.eat("=");
  const bounds = isAlias || parser.eat(":") ? parseBounds(parser) : NONE;
  const generics = parseWhereClause(parser, parameters);
  if (!isAlias)
    return { kind: "Trait", ...parseMembers(parser, head, "trait"), name, isUnsafe, isAuto, generics, bounds };
  expectSemicolon(parser);
  return { kind: "TraitAlias", ...head, span: parser.spanFrom(head.span), name, generics, bounds };
}

/** `impl<T> …`, as against `impl <T as Trait>::Type {}`. */
function startsGenerics(parser: Parser): boolean {
  if (!parser.at("<")) return false;
  const { kind, text } = parser.peek();
  if (kind === "DocComment" || text === ">" || text === "#" || text === "const") return true;
  return (kind === "Identifier" || kind === "Lifetime") && [">", ",", ":", "="].includes(parser.peek(2).text);
}

export function parseImpl(parser: Parser, head: ItemHead, isDefault: boolean): Item {
  const isUnsafe = parser.eat("unsafe");
  parser.expect("impl");
  const parameters = startsGenerics(parser) ? parseGenericParameters(parser) : NONE;
  const isConst = parser.eat("const");
  const isNegative = parser.at("!") && startsType(parser.peek()) && parser.eat("!");
  const first = parseType(parser);
  const trait = parser.eat("for") ? traitPathOf(parser, first) : null;
  const self = trait === null ? first : parseType(parser);
  const generics = parseWhereClause(parser, parameters);
  const members = parseMembers(parser, head, "impl");
  return { kind: "Impl", ...members, isDefault, isUnsafe, isConst, isNegative, generics, trait, self };
}

function traitPathOf(parser: Parser, type: Type): Path | null {
  if (type.kind === "PathType" && type.path.kind === "PlainPath") return type.path;
  return parser.mode === "skim"
    ? { kind: "PlainPath", span: type.span, isGlobal: false, segments: NONE }
    : parser.fail(type.span, "expected a trait, found a type");
}
