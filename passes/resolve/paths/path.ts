/** Resolves one path as far as names alone can take it. What follows a type is left for type checking. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { bindings, type Target, UNRESOLVED } from "../../../ir/syntax/namespaces.ts";
import type { Resolution } from "../../../ir/syntax/resolved.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { PRIMITIVE_TYPES } from "../../../sema/names/preludes.ts";
import { describe, follow, reportObstacle, showNames } from "../../../sema/names/routes.ts";
import { didYouMean } from "../../../sema/names/spelling.ts";
import { type Environment, FAILED, hasFailed } from "./environment.ts";
import { A_TRAIT, type Expectation, isConstructor, isTrait } from "./expectations.ts";
import { reportMissing } from "./missing.ts";
import type { In, Out, Walker } from "./nodes.ts";

/** The first `length` names of a path mean `target`. */
interface Head {
  readonly target: Resolution;
  readonly length: number;
}

export const resolutionOf = (target: Target): Resolution =>
  typeof target === "string" ? { kind: "Primitive", name: target } : { kind: "Def", def: target };

export const definitionOf = (path: Out<"Path">): Def | null =>
  path.kind === "ResolvedPath" && path.target.kind === "Def" ? path.target.def : null;

export const describeResolution = (target: Resolution): string =>
  target.kind === "Def"
    ? describe(target.def)
    : { Local: "variable", Self: "type", Primitive: "built-in type" }[target.kind];

export function resolvePath(env: Environment, path: In<"Path">, expected: Expectation, walk: Walker): Out<"Path"> {
  const { span } = path;
  const segments = walk.list(path.segments);
  if (path.kind === "QualifiedPath") {
    const self = walk.node(path.self);
    if (path.trait === null) return relativeTo(env, self, segments, span, true);
    const member = traitMember(env, self, resolvePath(env, path.trait, A_TRAIT, walk), segments, expected, span);
    return segments.length === 1
      ? member
      : relativeTo(env, { kind: "PathType", span, path: member }, segments.slice(1), span);
  }
  const names = segments.map((segment) => segment.name);
  const { target, length } = resolveHead(env, names, path.isGlobal, expected, span);
  if (length < names.length && target.kind === "Def" && target.def.kind === "Variant") {
    env.cx.diagnostics.error(
      names[length - 1].span,
      "E0433",
      `failed to resolve: \`${target.def.name}\` is a variant, not a module`,
    );
    return resolved(env, span, null, FAILED, []);
  }
  if (length < names.length && !hasFailed(target)) {
    const baseSpan = length === 1 && !path.isGlobal ? names[0].span : span;
    const base = resolved(env, baseSpan, null, target, segments.slice(0, length));
    return relativeTo(env, typeOf(env, base), segments.slice(length), span);
  }
  if (hasFailed(target) || expected.accepts(target)) return resolved(env, span, null, target, segments);
  const found = `${describeResolution(target)} \`${showNames(names)}\``;
  env.cx.diagnostics.error(span, expected.mismatchCode, `expected ${expected.noun}, found ${found}`);
  return resolved(env, span, null, FAILED, segments);
}

function resolveHead(
  env: Environment,
  names: readonly Identifier[],
  isGlobal: boolean,
  expected: Expectation,
  span: Span,
): Head {
  const [first] = names;
  if (first.name === UNRESOLVED) return { target: FAILED, length: 1 };
  if (!isGlobal) {
    const { self } = env.here;
    if (first.name === "Self" && self !== null) {
      const value = { kind: "Self", def: self.def } as const;
      // A nested item may use the constructor of an impl that has no parameters.
      const isInReach =
        names.length === 1 && expected.namespace === "value" && self.def.kind === "Impl" && !self.isGeneric;
      return { target: isInReach ? value : env.reach(first, { value, position: self.position }), length: 1 };
    }
    const entry = env.findDeclared(first, names.length === 1 ? expected.namespace : "type");
    if (entry !== null) return { target: env.reach(first, entry), length: 1 };
  }
  const route = { scope: env.here.scope, isGlobal, isImport: false, names };
  const arrival = follow(env.lookup, route, expected.namespace);
  const { binding, length } = arrival;
  const endsInModule = typeof binding?.target === "object" && binding.target.kind === "Module";
  // A module named `u8` does not hide the type: `u8::MAX` may be either's.
  if (endsInModule && !isGlobal && PRIMITIVE_TYPES.has(first.name))
    return { target: resolutionOf(first.name), length: 1 };
  if (binding === null || (endsInModule && length < names.length)) {
    reportMissing(env, route, arrival, expected, span);
    return { target: FAILED, length: names.length };
  }
  reportObstacle(env.cx, arrival);
  const target = resolutionOf(binding.target);
  // An ambiguous name has no meaning to go on with, and a private constructor would be refused again for its fields.
  const isSpoiled =
    arrival.obstacle !== null && !env.cx.crate.isLibrary && (binding.isAmbiguous || isConstructor(target));
  return { target: isSpoiled ? FAILED : target, length };
}

function resolved(
  env: Environment,
  span: Span,
  self: Out<"Type"> | null,
  target: Resolution,
  segments: readonly Out<"Segment">[],
): Out<"Path"> {
  if (hasFailed(target)) return { kind: "ResolvedPath", span, self: null, target, segments: [] };
  const owner = target.kind === "Def" ? target.def.parent?.kind : undefined;
  const generic = owner === "Trait" || (target.kind === "Def" && target.def.kind === "Variant") ? 2 : 1;
  for (let index = 0; index < segments.length - generic; index++) {
    const { name, arguments: given } = segments[index];
    if (given !== null) env.cx.diagnostics.error(given.span, "E0109", `\`${name.name}\` takes no generic arguments`);
  }
  const last = segments.at(-1)?.arguments;
  if (last?.kind === "ParenthesizedArguments" && !isTrait(target)) {
    env.cx.diagnostics.error(last.span, "E0214", "only the `Fn` traits take their arguments in parentheses");
    return { kind: "ResolvedPath", span, self, target: FAILED, segments: [] };
  }
  return { kind: "ResolvedPath", span, self, target, segments };
}

function traitMember(
  env: Environment,
  self: Out<"Type">,
  trait: Out<"Path">,
  segments: readonly Out<"Segment">[],
  expected: Expectation,
  span: Span,
): Out<"Path"> {
  const [segment] = segments;
  const { name } = segment;
  if (trait.kind !== "ResolvedPath" || trait.target.kind !== "Def") return resolved(env, span, self, FAILED, [segment]);
  const { def } = trait.target;
  const namespace = segments.length === 1 ? expected.namespace : "type";
  const member = bindings[namespace].find(def)?.get(name.name);
  if (member === undefined) {
    const noun = namespace === "type" ? "associated type" : "method or associated constant";
    const isMisplaced = bindings[namespace === "type" ? "value" : "type"].find(def)?.has(name.name);
    const message = `cannot find ${noun} \`${name.name}\` in the trait \`${def.name}\``;
    const help = didYouMean(name.name, env.lookup.namesIn(def, namespace, false));
    env.cx.diagnostics.error(name.span, isMisplaced ? "E0575" : "E0576", message, { help });
  }
  return resolved(env, span, self, member ? resolutionOf(member.target) : FAILED, [...trait.segments, segment]);
}

function relativeTo(
  env: Environment,
  base: Out<"Type">,
  segments: readonly Out<"Segment">[],
  span: Span,
  isBracketed = false,
): Out<"Path"> {
  const [segment, ...rest] = segments;
  const path = {
    kind: "RelativePath",
    span,
    base,
    isBracketed,
    segment,
    traits: env.traitsWith(segment.name),
  } as const;
  return rest.length === 0 ? path : relativeTo(env, { kind: "PathType", span, path }, rest, span);
}

/** Before the 2021 edition, the name of a trait is also the type of its objects. */
export function typeOf({ cx }: Environment, path: Out<"Path">): Out<"Type"> {
  const { span } = path;
  if (path.kind !== "ResolvedPath" || !isTrait(path.target)) return { kind: "PathType", span, path };
  if (span.edition >= 2021) {
    cx.diagnostics.error(span, "E0782", "expected a type, found a trait", { help: "write `dyn` before the trait" });
    return { kind: "PathType", span, path: { ...path, target: FAILED } };
  }
  return {
    kind: "DynamicType",
    span,
    hasKeyword: false,
    bounds: [{ kind: "TraitBound", span, binder: [], modifier: null, path }],
  };
}

export function resolveTrait(env: Environment, path: In<"Path">, walk: Walker): Out<"Path"> {
  const result = resolvePath(env, path, A_TRAIT, walk);
  if (result.kind === "RelativePath") {
    env.cx.diagnostics.error(
      path.span,
      "E0404",
      `expected trait, found the associated item \`${result.segment.name.name}\``,
    );
    return resolved(env, path.span, null, FAILED, []);
  }
  return result;
}
