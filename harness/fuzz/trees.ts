/** Generates `Surface` trees that some source text has, up to parentheses. */

import * as fc from "fast-check";
import { noSpan as span } from "../../ir/span.ts";
import type { Bound, Expr, Item, Path, Pattern, Statement, SyntaxNode, Type } from "../../ir/syntax/nodes.ts";
import { Surface } from "../../ir/syntax/surface.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import { arbitraryTree } from "../../nanopass/arbitrary.ts";
import type { Node } from "../../nanopass/index.ts";

const WITHOUT = [
  // Only expansion makes these, or they need tokens.
  ...(["FormatArguments", "Assembly", "MacroDefinition", "Attributed", "OffsetOf"] as const),
  // These are made by `repair`, in the places where they may stand.
  ...(["Let", "ConstArgument", "RestPattern"] as const),
] as const;

const NON_EMPTY = [
  "File.items",
  "PlainPath.segments",
  "QualifiedPath.segments",
  "UseName.prefix",
  "OrPattern.alternatives",
];

const ZERO: Expr = { kind: "Literal", span, value: { kind: "Integer", value: 0n, suffix: "" } };
const UNIT: Type = { kind: "TupleType", span, elements: [] };
const NAME: Identifier = { name: "a", span };

const quoted = ({ name }: Identifier): Identifier => ({ name: `'${name}`, span });
const labelOf = (label: Identifier | null): Identifier | null => label && quoted(label);
/** A bare call would be read as a `MacroStatement`. */
const asStatement = (inner: Expr): Expr =>
  inner.kind === "MacroExpression" ? { kind: "Parenthesized", span, inner } : inner;
const blockOf = (value: Expr): Expr => ({
  kind: "Block",
  span,
  label: null,
  isUnsafe: false,
  statements: [{ kind: "ExpressionStatement", span, value: asStatement(value), hasSemicolon: false }],
});
const literalOf = (value: Expr): Expr => (value.kind === "Literal" ? value : ZERO);
const plain = ({ segments }: Path): Path => ({ kind: "PlainPath", span, isGlobal: false, segments });
const simple = (path: Path): Path =>
  plain({ ...path, segments: path.segments.map((segment) => ({ ...segment, arguments: null })) });
const traitBound = (name: Identifier): Bound => {
  const path: Path = {
    kind: "PlainPath",
    span,
    isGlobal: false,
    segments: [{ kind: "Segment", name, arguments: null }],
  };
  return { kind: "TraitBound", span, binder: [], modifier: null, path };
};
const binding = (name: Identifier): Pattern => ({
  kind: "NamePattern",
  span,
  name,
  byReference: false,
  mutable: false,
  subpattern: null,
});
const only = (items: readonly Item[], ...kinds: Item["kind"][]): Item[] =>
  items.filter(({ kind }) => kinds.includes(kind));

function terminated(statement: Statement): Statement {
  if (statement.kind === "MacroStatement") return { ...statement, hasSemicolon: true };
  if (statement.kind === "ExpressionStatement") {
    const { value } = statement;
    return { ...statement, value: asStatement(value), hasSemicolon: true };
  }
  if (statement.kind === "LetStatement")
    return { ...statement, otherwise: statement.value && statement.otherwise && blockOf(statement.otherwise) };
  const isAmbiguous =
    statement.item.kind === "MacroItem" || ("isDefault" in statement.item && statement.item.isDefault);
  const isSafe = "safety" in statement.item && statement.item.safety === "safe";
  return isAmbiguous || isSafe ? { kind: "ExpressionStatement", span, value: ZERO, hasSemicolon: true } : statement;
}

function repair(node: SyntaxNode): SyntaxNode {
  switch (node.kind) {
    case "Function":
      return { ...node, hasSelf: false, abi: node.abi && "C", body: node.body && blockOf(node.body) };
    case "Parameter":
      return { ...node, type: node.type ?? UNIT };
    case "Struct":
    case "Variant":
    case "Union": {
      const shape = node.kind === "Union" ? "named" : node.shape;
      const fields = node.fields.map((field) => ({ ...field, name: shape === "named" ? (field.name ?? NAME) : null }));
      return { ...node, fields: shape === "unit" ? [] : fields };
    }
    case "Trait":
      return { ...node, items: only(node.items, "Function", "Const", "TypeAlias", "MacroItem") };
    case "Impl":
      return {
        ...node,
        trait: node.trait && plain(node.trait),
        items: only(node.items, "Function", "Const", "TypeAlias"),
      };
    case "ForeignModule":
      return { ...node, items: only(node.items, "Function", "Static", "TypeAlias") };
    case "MacroItem":
      return { ...node, visibility: { kind: "Private" } };
    case "UseName":
      return { ...node, prefix: [NAME, ...node.prefix] };
    case "Restricted":
    case "MacroCall":
      return { ...node, path: simple(node.path) };
    case "TraitBound":
      return { ...node, path: plain(node.path) };
    case "ParenthesizedArguments":
      // A bare result would take in whatever segments follow.
      return { ...node, output: node.output && { kind: "ParenthesizedType", span, inner: node.output } };
    case "QualifiedPath":
      return { ...node, trait: node.trait && plain(node.trait) };
    case "Lifetime":
    case "LifetimeParameter":
      return { ...node, name: quoted(node.name) };
    case "ConstParameter":
      return { ...node, default: node.default && { ...node.default, value: blockOf(node.default.value) } };
    case "DynamicType":
      return { ...node, hasKeyword: true, bounds: [traitBound(NAME), ...node.bounds] };
    case "ImplType":
      return { ...node, bounds: [traitBound(NAME), ...node.bounds] };
    case "FunctionType":
      return { ...node, parameters: node.parameters.map((parameter) => ({ ...parameter, pattern: binding(NAME) })) };
    case "LiteralPattern":
      return { ...node, value: literalOf(node.value) };
    case "RangePattern":
      return { ...node, low: node.low && literalOf(node.low), high: literalOf(node.high ?? ZERO) };
    case "PathPattern":
      return node.path.kind === "PlainPath" ? { ...node, path: { ...node.path, isGlobal: true } } : node;
    case "OrPattern":
      return { ...node, alternatives: [binding(NAME), ...node.alternatives] };
    case "SlicePattern":
      return { ...node, elements: [...node.elements, { kind: "RestPattern", span }] };
    case "FieldPattern":
      return node.isShorthand ? { ...node, pattern: binding(node.name) } : node;
    case "FieldValue":
      return { ...node, isShorthand: false };
    case "StructLiteral":
      return { ...node, hasRest: node.hasRest || node.base !== null };
    case "Block":
      return {
        ...node,
        label: node.isUnsafe ? null : labelOf(node.label),
        statements: node.statements.map(terminated),
      };
    case "ConstBlock":
    case "AsyncBlock":
    case "TryBlock":
      return { ...node, body: blockOf(node.body) };
    case "Loop":
    case "While":
    case "For":
      return { ...node, label: labelOf(node.label), body: blockOf(node.body) };
    case "Break":
    case "Continue":
      return { ...node, label: labelOf(node.label) };
    case "If": {
      const { condition, consequent, alternative } = node;
      const test: Expr =
        alternative === null ? { kind: "Let", span, pattern: binding(NAME), scrutinee: condition } : condition;
      const otherwise = alternative === null || alternative.kind === "If" ? alternative : blockOf(alternative);
      return { ...node, condition: test, consequent: blockOf(consequent), alternative: otherwise };
    }
    case "Range":
      return { ...node, inclusive: node.inclusive && node.high !== null };
    case "Closure": {
      const binder = node.binder.filter(({ kind }) => kind === "LifetimeParameter");
      return { ...node, binder, body: node.result === null ? node.body : blockOf(node.body) };
    }
    default:
      return node;
  }
}

export const arbitrarySyntax = <Sort extends keyof typeof Surface.grammar>(
  sort: Sort,
  depth: number,
): fc.Arbitrary<Node<typeof Surface, Sort>> =>
  arbitraryTree(fc, Surface, sort, { depth, without: WITHOUT, nonEmpty: NON_EMPTY, repair });

type ExpressionKind = Expr["kind"];

const FAMILIES: readonly (readonly ExpressionKind[])[] = [
  ["Binary"],
  ["Binary", "Logical", "Assign", "CompoundAssign", "Range", "Cast", "Unary", "Borrow", "Dereference"],
  ["Unary", "Try", "Await", "Field", "Index", "Call", "Range", "Underscore", "Tuple"],
  ["Block", "If", "Match", "While", "Closure", "Break", "Return", "Range", "StructLiteral", "Call", "Logical"],
];

/**
 * Expressions made of only a few forms (swarm testing: Groce and others, 2012). Among all forms, two given operators
 * would almost never meet.
 */
export function arbitraryDenseExpression(): fc.Arbitrary<Expr> {
  const all = Object.keys(Surface.grammar.Expr).filter((kind): kind is ExpressionKind => kind !== "shared");
  const within = (family: readonly ExpressionKind[]): fc.Arbitrary<Expr> => {
    const without = [...WITHOUT, ...all.filter((kind) => kind !== "Literal" && !family.includes(kind))];
    return arbitraryTree(fc, Surface, "Expr", { depth: 4, without, nonEmpty: NON_EMPTY, repair });
  };
  return fc.oneof(...FAMILIES.map(within));
}
