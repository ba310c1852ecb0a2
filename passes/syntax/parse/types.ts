/** Types. */

import type { Span } from "../../../ir/span.ts";
import { failedType } from "../../../ir/syntax/failed.ts";
import { isName } from "../../../ir/syntax/keywords.ts";
import type { Bound, GenericParameter, Path, Type } from "../../../ir/syntax/nodes.ts";
import { parseConstant } from "./expressions.ts";
import { parseAbi, parseParameters } from "./functions.ts";
import { parseBinder, parseBounds, parseLifetime } from "./generics.ts";
import { startsBound, startsPath } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseMacroCall, parsePath, parsePlainPath } from "./paths.ts";
import { refuseIfKept } from "./refusals.ts";

export function parseType(parser: Parser): Type {
  parser.descend();
  const type = parseAnyType(parser, true);
  if (
    parser.at("+") &&
    (type.kind === "ReferenceType" || type.kind === "PointerType" || type.kind === "FunctionType")
  ) {
    parser.report(type.span, "ambiguous `+` in a type", "E0178", { help: "use parentheses, as in `&(dyn A + B)`" });
    parser.next();
    parseBounds(parser);
    return parser.ascend(failedType(type.span));
  }
  return parser.ascend(type);
}

/** Where a `+` would belong to what encloses the type: after `&`, `as` or `->`. */
export function parseTypeWithoutPlus(parser: Parser): Type {
  parser.descend();
  return parser.ascend(parseAnyType(parser, false));
}

function parseAnyType(parser: Parser, allowsPlus: boolean): Type {
  const { token } = parser;
  const { span } = token;
  if (startsDynamic(parser)) {
    parser.next();
    if (parser.at("*")) parser.experimental(span, "`dyn*`");
    return dynamicType(parser, span, true, parseBounds(parser, allowsPlus));
  }
  if (startsPath(token)) return parsePathType(parser, allowsPlus);
  switch (token.text) {
    case "$ty":
      if (parser.mode !== "skim") return parser.inside("$ty", parseType);
      return { kind: "InferredType", span: parser.next().span };
    case "(":
      return parseParenthesized(parser, allowsPlus);
    case "[":
      return parser.inside("[", (): Type => {
        const element = parseType(parser);
        if (!parser.eat(";")) return { kind: "SliceType", span, element };
        return { kind: "ArrayType", span, element, length: parseConstant(parser) };
      });
    case "&":
    case "&&": {
      parser.eatPrefix("&");
      const lifetime = parser.token.kind === "Lifetime" ? parseLifetime(parser) : null;
      const mutable = parser.eat("mut");
      const pointee = parseTypeWithoutPlus(parser);
      return { kind: "ReferenceType", span: parser.spanFrom(span), lifetime, mutable, pointee };
    }
    case "*": {
      parser.next();
      const mutable = parser.eat("mut");
      if (!mutable && !parser.eat("const"))
        parser.report(span, "a raw pointer's type needs `mut` or `const` after the `*`");
      const pointee = parseTypeWithoutPlus(parser);
      return { kind: "PointerType", span: parser.spanFrom(span), mutable, pointee };
    }
    case "!":
      return { kind: "NeverType", span: parser.next().span };
    case "_":
      return { kind: "InferredType", span: parser.next().span };
    case "impl": {
      parser.next();
      const bounds = parseBounds(parser, allowsPlus);
      if (bounds.length === 0 && parser.mode !== "skim") parser.expected("a trait");
      return { kind: "ImplType", span: parser.spanFrom(span), bounds };
    }
    case "for":
    case "fn":
    case "unsafe":
    case "extern": {
      const binder = parseBinder(parser);
      if (!startsPath(parser.token)) return parseFunctionType(parser, span, binder);
      return bareTraitObject(parser, span, binder, parsePlainPath(parser, "type"), allowsPlus);
    }
    case "...":
      return parser.fail(span, "`...` may only be a variadic function's last parameter", "E0743");
    case "typeof":
      return parser.fail(span, "`typeof` is a reserved keyword with no meaning", "E0516");
    default:
      if (token.text !== "?" && (token.kind !== "Lifetime" || parser.peek().text !== "+")) parser.expected("a type");
      return dynamicType(parser, span, false, parseBounds(parser, allowsPlus));
  }
}

/** In the 2015 edition `dyn` is a keyword only where it cannot start a path. */
function startsDynamic(parser: Parser): boolean {
  if (!parser.at("dyn")) return false;
  const next = parser.peek();
  return !isName(parser.token) || (startsBound(next) && !["::", "!", "~", "const", "use"].includes(next.text));
}

function dynamicType(parser: Parser, start: Span, hasKeyword: boolean, bounds: readonly Bound[]): Type {
  if (bounds.length === 0 && parser.mode !== "skim")
    parser.fail(start, "a trait object needs at least one trait", "E0224");
  return { kind: "DynamicType", span: parser.spanFrom(start), hasKeyword, bounds };
}

function bareTraitObject(
  parser: Parser,
  start: Span,
  binder: readonly GenericParameter[],
  path: Path,
  allowsPlus: boolean,
): Type {
  const first: Bound = { kind: "TraitBound", span: parser.spanFrom(start), binder, modifier: null, path };
  const others = allowsPlus && parser.eat("+") ? parseBounds(parser) : NONE;
  return dynamicType(parser, start, false, [first, ...others]);
}

function parsePathType(parser: Parser, allowsPlus: boolean): Type {
  const path = parsePath(parser, "type");
  if (parser.at("!")) {
    const call = parseMacroCall(parser, path);
    return { kind: "MacroType", span: call.span, call };
  }
  if (allowsPlus && parser.at("+") && path.kind === "PlainPath")
    return bareTraitObject(parser, path.span, NONE, path, true);
  return { kind: "PathType", span: path.span, path };
}

function parseParenthesized(parser: Parser, allowsPlus: boolean): Type {
  const { span } = parser.token;
  const type = parser.inside("(", (): Type => {
    if (parser.atEnd()) return { kind: "TupleType", span, elements: NONE };
    const inner = parseType(parser);
    if (!parser.eat(",")) return { kind: "ParenthesizedType", span, inner };
    return { kind: "TupleType", span, elements: [inner, ...parser.separated(parseType)] };
  });
  if (!allowsPlus || !parser.at("+") || type.kind !== "ParenthesizedType" || type.inner.kind !== "PathType")
    return type;
  return bareTraitObject(parser, span, NONE, type.inner.path, true);
}

function parseFunctionType(parser: Parser, start: Span, binder: readonly GenericParameter[]): Type {
  const isUnsafe = parser.eat("unsafe");
  const abi = parser.eat("extern") ? (parseAbi(parser) ?? "C") : null;
  parser.expect("fn");
  const { parameters, variadic, hasSelf } = parseParameters(parser, "type");
  const result = parser.eat("->") ? parseTypeWithoutPlus(parser) : null;
  const span = parser.spanFrom(start);
  if (hasSelf) refuseIfKept(span, parameters[0].span, "a `self` parameter is only allowed in traits and impls");
  return { kind: "FunctionType", span, binder, isUnsafe, abi, parameters, isVariadic: variadic !== null, result };
}
