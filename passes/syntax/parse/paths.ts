/** Paths, their generic arguments, and the macro calls that start with one. */

import { isSegmentName } from "../../../ir/syntax/keywords.ts";
import type {
  Constant,
  Constraint,
  GenericArgument,
  GenericArguments,
  MacroCall,
  Path,
  Segment,
  Syntax,
} from "../../../ir/syntax/nodes.ts";
import { parseBlock } from "./blocks.ts";
import { parseBounds, parseLifetime } from "./generics.ts";
import { startsBlock, startsLiteral, startsQualifiedPath } from "./lookahead.ts";
import { parseSignedLiteral } from "./operands.ts";
import type { Parser } from "./parser.ts";
import { refuseIfKept } from "./refusals.ts";
import { parseType, parseTypeWithoutPlus } from "./types.ts";

/** In an expression, arguments need `::` before them. A simple path has none. */
export type PathStyle = "expression" | "type" | "simple";

export function parsePath(parser: Parser, style: PathStyle): Path {
  if (!startsQualifiedPath(parser.token)) return parsePlainPath(parser, style);
  const start = parser.token.span;
  parser.eatPrefix("<");
  const self = parseType(parser);
  const trait = parser.eat("as") ? parsePlainPath(parser, "type") : null;
  if (!parser.eatPrefix(">")) parser.expected("`>`");
  parser.expect("::");
  const segments = parseSegments(parser, style);
  return { kind: "QualifiedPath", span: parser.spanFrom(start), self, trait, segments };
}

export function parsePlainPath(parser: Parser, style: PathStyle): Syntax<"PlainPath"> {
  const { text, span } = parser.token;
  if (text === "$path" || text === "$ty") return parser.inside(text, () => parsePlainPath(parser, "type"));
  const isGlobal = parser.eat("::");
  const segments = parseSegments(parser, style);
  return { kind: "PlainPath", span: parser.spanFrom(span), isGlobal, segments };
}

export function parseSimplePath(parser: Parser): Syntax<"PlainPath"> {
  const path = parsePlainPath(parser, "simple");
  // Only a fragment can have brought any.
  for (const segment of path.segments)
    if (segment.arguments !== null) parser.fail(segment.arguments.span, "this path cannot have generic arguments");
  return path;
}

function parseSegments(parser: Parser, style: PathStyle): Segment[] {
  const segments = [parseSegment(parser, style)];
  // `::*` and `::{` belong to an import.
  while (parser.at("::") && parser.peek().text !== "*" && parser.peek().text !== "{") {
    parser.next();
    segments.push(parseSegment(parser, style));
  }
  return segments;
}

const opensArguments = (text: string): boolean => text === "<" || text === "(" || text === "<<" || text === "<-";

export function parseSegment(parser: Parser, style: PathStyle): Segment {
  const name = isSegmentName(parser.token) ? parser.word() : parser.expected("an identifier");
  const hasArguments =
    (style === "type" && opensArguments(parser.token.text)) ||
    (style !== "simple" && parser.at("::") && opensArguments(parser.peek().text) && parser.eat("::"));
  return { kind: "Segment", name, arguments: hasArguments ? parseGenericArguments(parser) : null };
}

function parseGenericArguments(parser: Parser): GenericArguments {
  const start = parser.token.span;
  if (!parser.eatPrefix("<")) {
    const inputs = parser.list("(", parseType);
    const output = parser.eat("->") ? parseTypeWithoutPlus(parser) : null;
    return { kind: "ParenthesizedArguments", span: parser.spanFrom(start), inputs, output };
  }
  const positional: GenericArgument[] = [];
  const constraints: Constraint[] = [];
  while (!parser.eatPrefix(">")) {
    const { span } = parser.token;
    const argument = parseGenericArgument(parser);
    if (parser.at("=") || parser.at(":")) constraints.push(parseConstraint(parser, argument));
    else {
      if (constraints.length > 0)
        refuseIfKept(constraints[0].span, span, "generic arguments must come before the first constraint");
      positional.push(argument);
    }
    if (!parser.eat(",") && !parser.atPrefix(">")) parser.expected("`,` or `>`");
  }
  return { kind: "AngleArguments", span: parser.spanFrom(start), arguments: positional, constraints };
}

export function parseGenericArgument(parser: Parser): GenericArgument {
  const { token } = parser;
  if (token.kind === "Lifetime" && parser.peek().text !== "+") {
    return { kind: "LifetimeArgument", lifetime: parseLifetime(parser) };
  }
  if (startsBlock(token) || startsLiteral(token) || token.text === "$expr") {
    return { kind: "ConstArgument", value: parseConstArgument(parser) };
  }
  return { kind: "TypeArgument", type: parseType(parser) };
}

/** A block, a literal or a name. */
export function parseConstArgument(parser: Parser): Constant {
  if (isSegmentName(parser.token)) {
    const path = parsePlainPath(parser, "expression");
    return { kind: "Constant", span: path.span, value: { kind: "PathExpression", span: path.span, path } };
  }
  const value = startsBlock(parser.token) ? parseBlock(parser) : parseSignedLiteral(parser);
  return { kind: "Constant", span: value.span, value };
}

function parseConstraint(parser: Parser, subject: GenericArgument): Constraint {
  const path = subject.kind === "TypeArgument" && subject.type.kind === "PathType" ? subject.type.path : null;
  if (path?.kind !== "PlainPath" || path.isGlobal || path.segments.length > 1) return parser.expected("`,` or `>`");
  const [segment] = path.segments;
  if (parser.next().text === ":") {
    const bounds = parseBounds(parser);
    return { kind: "BoundConstraint", span: parser.spanFrom(path.span), segment, bounds };
  }
  if (startsLiteral(parser.token) || startsBlock(parser.token))
    parser.experimental(path.span, "constraining an associated constant");
  const type = parseType(parser);
  return { kind: "EqualityConstraint", span: parser.spanFrom(path.span), segment, type };
}

/** The `!` and the arguments. */
export function parseMacroCall(parser: Parser, path: Path): MacroCall {
  if (path.kind === "QualifiedPath" || path.segments.some((segment) => segment.arguments !== null)) {
    parser.fail(path.span, "a macro's path cannot be qualified or have generic arguments");
  }
  parser.expect("!");
  const group = parser.token;
  if (group.kind !== "Delimited") return parser.expected("`(`, `[` or `{`");
  parser.next();
  return { kind: "MacroCall", span: parser.spanFrom(path.span), path, delimiter: group.text, tokens: group.trees };
}
