/** Tells items apart, and parses the small ones. */

import type { Span } from "../../../ir/span.ts";
import type { Attribute } from "../../../ir/syntax/attribute.ts";
import { failedItem, failedType } from "../../../ir/syntax/failed.ts";
import { isName } from "../../../ir/syntax/keywords.ts";
import type { Item, Type, Visibility } from "../../../ir/syntax/nodes.ts";
import { type Identifier, makeToken, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { joinAttributes, lengthOfOuterAttributes, parseInnerAttributes, parseOuterAttributes } from "./attributes.ts";
import { parseData, parseVisibility } from "./data.ts";
import { parseExpression } from "./expressions.ts";
import { parseAbi, parseFunction, parseSafety, startsFunction } from "./functions.ts";
import { parseBounds, parseGenericParameters, parseWhereClause } from "./generics.ts";
import { hintForWord } from "./hints.ts";
import { parseExternCrate, parseNameOrUnderscore, parseUse } from "./imports.ts";
import { startsBlock, startsPath } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseMacroCall, parseSimplePath } from "./paths.ts";
import { expectSemicolon, skipItem } from "./recovery.ts";
import { parseImpl, parseTrait } from "./traits.ts";
import { parseType } from "./types.ts";

export type Container = "module" | "trait" | "impl" | "extern";

/** What every item has. The span is that of its first token. */
export interface ItemHead {
  readonly span: Span;
  readonly attributes: readonly Attribute[];
  readonly visibility: Visibility;
}

const MEMBERS: Readonly<Record<Exclude<Container, "module">, readonly Item["kind"][]>> = {
  trait: ["Function", "Const", "TypeAlias", "MacroItem"],
  impl: ["Function", "Const", "TypeAlias", "MacroItem"],
  extern: ["Function", "Static", "TypeAlias", "MacroItem"],
};

export function parseItems(parser: Parser, container: Container): Item[] {
  const items: Item[] = [];
  while (!parser.atEnd()) {
    const { index, token } = parser;
    parser.recovering(
      () => {
        if (parser.at(";"))
          return parser.report(parser.next().span, "expected an item, found `;`", null, { help: "remove it" });
        const item = parseItem(parser, container);
        if (container === "module" || MEMBERS[container].includes(item.kind)) items.push(item);
        else parser.report(item.span, `this kind of item is not allowed in \`${container}\` blocks`);
      },
      () => {
        skipItem(parser, index);
        items.push(failedItem(parser.spanFrom(token.span), parser.takenSince(token, index)));
      },
    );
  }
  return items;
}

/** Completes an item that ends in a list of others. */
export function parseMembers(
  parser: Parser,
  head: ItemHead,
  container: Container,
): ItemHead & { readonly items: readonly Item[] } {
  const span = head.span.to(parser.token.span);
  const { visibility } = head;
  return parser.inside("{", () => {
    const attributes = joinAttributes(head.attributes, parseInnerAttributes(parser));
    return { span, attributes, visibility, items: parseItems(parser, container) };
  });
}

const ITEM_KEYWORDS = new Set("$item $vis pub fn struct enum trait impl type mod use extern macro".split(" "));
const AFTER_DEFAULT = new Set("fn const async safe unsafe extern type impl".split(" "));

const startsMacroRules = (parser: Parser): boolean =>
  parser.at("macro_rules") && parser.peek().text === "!" && parser.peek(2).kind === "Identifier";

/** Whether a statement is an item. Macro calls are not counted. */
export function startsItem(parser: Parser): boolean {
  const { text } = parser.token;
  const next = parser.peek();
  switch (text) {
    case "const":
    case "unsafe":
      return !startsBlock(next) && next.text !== "|" && next.text !== "||";
    case "static":
      return next.kind === "Identifier";
    case "async":
      return startsFunction(parser);
    case "union":
      return isName(next);
    case "auto":
      return next.text === "trait";
    default:
      return ITEM_KEYWORDS.has(text) || startsMacroRules(parser);
  }
}

export const parseItem = (parser: Parser, container: Container): Item =>
  parseItemAfter(parser, parseOuterAttributes(parser, container === "module" ? null : "E0584"), container);

export function parseItemAfter(parser: Parser, attributes: readonly Attribute[], container: Container): Item {
  if (parser.mode === "skim" || (attributes.length === 0 && parser.token.text !== "$item"))
    return parseAttributed(parser, attributes, container);
  const distance = lengthOfOuterAttributes(parser);
  const [first, start] = [parser.peek(-distance), parser.index - distance];
  const item = parseAttributed(parser, attributes, container);
  if (item.attributes.length === 0) return item;
  const subject = parser.takenSince(first, start);
  return { ...item, attributes: item.attributes.map((it) => (it.isInner ? it : { ...it, subject })) };
}

function parseAttributed(parser: Parser, attributes: readonly Attribute[], container: Container): Item {
  parser.descend();
  if (parser.at("$item")) {
    const item = parser.inside("$item", () => parseItem(parser, container));
    return parser.ascend({ ...item, attributes: joinAttributes(attributes, item.attributes) });
  }
  const { span } = parser.token;
  return parser.ascend(parseItemKind(parser, { span, attributes, visibility: parseVisibility(parser) }, container));
}

function parseItemKind(parser: Parser, head: ItemHead, container: Container): Item {
  const isDefault = parser.at("default") && AFTER_DEFAULT.has(parser.peek().text) && parser.eat("default");
  if (startsFunction(parser)) return parseFunction(parser, head, isDefault, container);
  const isQualified = parser.at("unsafe") || (parser.at("safe") && parser.peek().text === "static");
  const distance = isQualified ? 1 : 0;
  const keyword = parser.peek(distance).text;
  const next = parser.peek(distance + 1);
  if (keyword === "impl") return parseImpl(parser, head, isDefault);
  if (keyword === "trait" || (keyword === "auto" && next.text === "trait")) return parseTrait(parser, head);
  if (keyword === "static") return parseStatic(parser, head);
  if (keyword === "extern" && next.text !== "crate") return parseForeignModule(parser, head);
  switch (parser.token.text) {
    case "use":
      return parseUse(parser, head);
    case "extern":
      return parseExternCrate(parser, head);
    case "struct":
    case "enum":
      return parseData(parser, head);
    case "const":
      return parseConst(parser, head, isDefault);
    case "type":
      return parseTypeAlias(parser, head, isDefault);
    case "mod":
      return parseModule(parser, head);
    case "macro":
      return parseMacroDefinition(parser, head, false);
    default:
      if (parser.at("union") && isName(next)) return parseData(parser, head);
      return startsMacroRules(parser) ? parseMacroDefinition(parser, head, true) : parseMacroItem(parser, head);
  }
}

function parseDeclaredType(parser: Parser, { name, span }: Identifier): Type {
  if (parser.eat(":")) return parseType(parser);
  if (!parser.at("=")) parser.expected("`:` and a type");
  parser.report(span, `\`${name}\` needs a type`, null, { help: `write \`${name}: Type = …\`` });
  return failedType(span);
}

function parseConst(parser: Parser, head: ItemHead, isDefault: boolean): Item {
  parser.next();
  const name = parseNameOrUnderscore(parser);
  if (parser.at("<")) parser.experimental(parser.token.span, "a generic constant");
  const type = parseDeclaredType(parser, name);
  const value = parser.eat("=") ? parseExpression(parser) : null;
  expectSemicolon(parser);
  return { kind: "Const", ...head, span: parser.spanFrom(head.span), name, isDefault, type, value };
}

function parseStatic(parser: Parser, head: ItemHead): Item {
  const safety = parseSafety(parser);
  parser.next();
  const mutable = parser.eat("mut");
  const name = parser.name();
  const type = parseDeclaredType(parser, name);
  const value = parser.eat("=") ? parseExpression(parser) : null;
  expectSemicolon(parser);
  return { kind: "Static", ...head, span: parser.spanFrom(head.span), name, safety, mutable, type, value };
}

/** The `where` clause may stand before the `=` or after the type. */
function parseTypeAlias(parser: Parser, head: ItemHead, isDefault: boolean): Item {
  parser.next();
  const name = parser.name();
  const parameters = parseGenericParameters(parser);
  const bounds = parser.eat(":") ? parseBounds(parser) : NONE;
  const before = parseWhereClause(parser, parameters);
  const type = parser.eat("=") ? parseType(parser) : null;
  const generics = { ...before, predicates: [...before.predicates, ...parseWhereClause(parser, NONE).predicates] };
  expectSemicolon(parser);
  return { kind: "TypeAlias", ...head, span: parser.spanFrom(head.span), name, isDefault, generics, bounds, type };
}

function parseModule(parser: Parser, head: ItemHead): Item {
  parser.next();
  const name = parser.name();
  if (parser.eat(";")) return { kind: "FileModule", ...head, span: parser.spanFrom(head.span), name };
  if (!parser.at("{")) parser.expected("`;` or `{`");
  return { kind: "Module", ...parseMembers(parser, head, "module"), name };
}

function parseForeignModule(parser: Parser, head: ItemHead): Item {
  const isUnsafe = parser.eat("unsafe");
  parser.expect("extern");
  const abi = parseAbi(parser);
  return { kind: "ForeignModule", ...parseMembers(parser, head, "extern"), isUnsafe, abi };
}

function parseMacroDefinition(parser: Parser, head: ItemHead, isMacroRules: boolean): Item {
  parser.next();
  if (isMacroRules) parser.next();
  if (isMacroRules && head.visibility.kind !== "Private") {
    parser.report(head.span, "`macro_rules!` cannot have a visibility", null, { help: "use `#[macro_export]`" });
  }
  const name = parser.name();
  const group = parser.token;
  if (group.kind !== "Delimited") return parser.expected("`{`");
  parser.next();
  let rules: readonly TokenTree[] = group.trees;
  if (group.text !== "{") {
    if (isMacroRules) expectSemicolon(parser);
    else
      rules = [
        group,
        makeToken("Punctuation", "=>", group.span),
        parser.at("{") ? parser.next() : parser.expected("`{`"),
      ];
  }
  return { kind: "MacroDefinition", ...head, span: parser.spanFrom(head.span), name, isMacroRules, rules };
}

function parseMacroItem(parser: Parser, head: ItemHead): Item {
  if (parser.at("(") && head.visibility.kind === "Public") {
    parser.fail(parser.token.span, "incorrect visibility restriction", "E0704", {
      help: "write `pub(crate)`, `pub(super)` or `pub(in path)`",
    });
  }
  if (!startsPath(parser.token)) parser.expected("an item");
  const { token } = parser;
  const path = parseSimplePath(parser);
  if (!parser.at("!")) {
    const help = hintForWord(token) ?? (parser.at("(") ? "a function starts with `fn`" : undefined);
    parser.fail(path.span, `expected an item, found \`${token.text}\``, null, { help });
  }
  if (head.visibility.kind !== "Private") parser.report(head.span, "a macro call cannot have a visibility");
  const call = parseMacroCall(parser, path);
  if (call.delimiter !== "{") expectSemicolon(parser);
  return { kind: "MacroItem", ...head, span: parser.spanFrom(head.span), call };
}
