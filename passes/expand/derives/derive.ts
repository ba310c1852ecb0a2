/**
 * Builds the impl that a derive adds. `#[derive(Clone)] struct S<T: Iterator>(T::Item)` gives
 * `impl<T: Clone + Iterator> Clone for S<T> where T::Item: Clone { … }`.
 */

import { Span } from "../../../ir/span.ts";
import type {
  Bound,
  GenericArgument,
  GenericParameter,
  Generics,
  Item,
  Path,
  Predicate,
  SyntaxNode,
  Type,
} from "../../../ir/syntax/nodes.ts";
import { Surface } from "../../../ir/syntax/surface.ts";
import { span as spanTerminal } from "../../../ir/syntax/terminals.ts";
import { type AnyNode, forEachChild, mapTerminal } from "../../../nanopass/index.ts";
import { pathNamed } from "../../syntax/parse/operands.ts";
import { Parser } from "../../syntax/parse/parser.ts";
import { parsePlainPath } from "../../syntax/parse/paths.ts";
import type { Invocation } from "../macros/host.ts";
import { parseOutput } from "../macros/output.ts";
import { generatedSpan, identifierToken, quote } from "../macros/quote.ts";
import { type Data, Subject } from "./subject.ts";

export interface Recipe {
  /** The trait's path in the library. */
  readonly trait: string;
  /** The text of the impl's members. `trait` is a path to the trait. */
  readonly members: (subject: Subject, trait: string) => string;
  /** The traits that type parameters must implement. By default this one, and `Copy` if the type is packed. */
  readonly bounds?: (subject: Subject) => readonly string[];
  readonly allowsUnions?: boolean;
  /** A trait without members or bounds that is implemented as well. */
  readonly companion?: string;
}

export function derive(
  recipe: Recipe,
  item: Item,
  written: Path,
  siblings: readonly string[],
  invocation: Invocation,
): Item[] {
  const { diagnostics } = invocation.host.cx;
  if (item.kind !== "Struct" && item.kind !== "Enum" && item.kind !== "Union") {
    return diagnostics.fatal(written.span, "E0774", "`derive` may only be applied to structs, enums and unions");
  }
  if (item.kind === "Union" && !recipe.allowsUnions)
    diagnostics.fatal(written.span, null, "this trait cannot be derived for unions");
  const subject = new Subject(item, siblings, invocation);
  const span = generatedSpan(invocation);
  const parserOf = (text: string): Parser => new Parser(quote(invocation, text), span, diagnostics);
  const pathOf = (trait: string): Path => parsePlainPath(parserOf(subject.path(trait)), "type");

  const implement = (trait: string, bounds: readonly string[], members: string): Item => {
    const required = (): Bound[] =>
      bounds.map((bound) => ({ kind: "TraitBound", span, binder: [], modifier: null, path: pathOf(bound) }));
    const tokens = quote(invocation, members, [[identifierToken(item.name)]], subject.places);
    return {
      kind: "Impl",
      span,
      attributes: [{ isInner: false, path: [{ name: "automatically_derived", span }], tokens: [], span }],
      visibility: { kind: "Private" },
      isDefault: false,
      isUnsafe: false,
      isConst: false,
      isNegative: false,
      generics: boundedGenerics(item, required),
      trait: pathOf(trait),
      self: selfType(item),
      items: parseOutput("impl-items", tokens, span, invocation.host.allowance),
    };
  };

  const bounds = recipe.bounds?.(subject) ?? (subject.isPacked ? [recipe.trait, "marker::Copy"] : [recipe.trait]);
  const main = implement(recipe.trait, bounds, recipe.members(subject, subject.path(recipe.trait)));
  return recipe.companion && subject.hasLibrary ? [implement(recipe.companion, [], ""), main] : [main];
}

/** Later passes tell nodes apart by identity, so the impl shares none with the type. */
const copyOf = <Node extends AnyNode>(node: Node): Node =>
  mapTerminal(Surface, node, spanTerminal, ({ file, start, end, context }) => new Span(file, start, end, context));

function boundedGenerics(item: Data, required: () => Bound[]): Generics {
  const { parameters, predicates } = copyOf(item.generics);
  const bound = (parameter: GenericParameter): GenericParameter => {
    if (parameter.kind === "LifetimeParameter") return parameter;
    if (parameter.kind === "ConstParameter") return { ...parameter, default: null };
    return { ...parameter, bounds: [...required(), ...parameter.bounds], default: null };
  };
  const extra = projectionsIn(item).map(
    ({ type, binder }): Predicate =>
      copyOf({ kind: "TypePredicate", span: type.span, binder, type, bounds: required() }),
  );
  return { kind: "Generics", parameters: parameters.map(bound), predicates: [...predicates, ...extra] };
}

interface Projection {
  readonly type: Type;
  readonly binder: readonly GenericParameter[];
}

/** The types such as `T::Item` within the fields' types, each with the lifetimes bound around it. */
function projectionsIn(item: Data): Projection[] {
  const names = item.generics.parameters.flatMap(({ kind, name }) => (kind === "TypeParameter" ? name.name : []));
  if (names.length === 0) return [];
  const projections: Projection[] = [];
  const visit = (node: SyntaxNode, binder: readonly GenericParameter[]): void => {
    if (node.kind === "PathType" && node.path.kind === "PlainPath") {
      const { segments, isGlobal } = node.path;
      if (!isGlobal && segments.length > 1 && names.includes(segments[0].name.name))
        projections.push({ type: node, binder });
    }
    const inner = "binder" in node ? [...binder, ...node.binder] : binder;
    forEachChild(Surface, node, (child) => visit(child, inner));
  };
  for (const { type } of item.kind === "Enum" ? item.variants.flatMap(({ fields }) => fields) : item.fields)
    visit(type, []);
  return projections;
}

function selfType({ name, generics }: Data): Type {
  const { span } = name;
  const given = generics.parameters.map(
    (parameter): GenericArgument =>
      parameter.kind === "LifetimeParameter"
        ? { kind: "LifetimeArgument", lifetime: { kind: "Lifetime", span: parameter.span, name: parameter.name } }
        : { kind: "TypeArgument", type: { kind: "PathType", span: parameter.span, path: pathNamed(parameter.name) } },
  );
  const angled =
    given.length === 0 ? null : ({ kind: "AngleArguments", span, arguments: given, constraints: [] } as const);
  return {
    kind: "PathType",
    span,
    path: { kind: "PlainPath", span, isGlobal: false, segments: [{ kind: "Segment", name, arguments: angled }] },
  };
}
