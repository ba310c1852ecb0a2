/**
 * A result may name a lifetime of a `for<…>` only if the inputs decide that lifetime, and an `impl Trait` may not
 * depend on one at all.
 *
 *     for<'a> fn() -> &'a str                      E0581
 *     F: for<'a> Fn() -> &'a str                   E0582
 *     dyn for<'a> Parse<impl Reader<'a>>           E0657
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Resolved } from "../../ir/syntax/resolved.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { forEachChild, forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import type { Syntax } from "../../sema/items/declarations.ts";
import { parameterType } from "../../sema/items/generics.ts";
import { defineCheck } from "../pass.ts";

type Part = Syntax<keyof (typeof Resolved)["grammar"]>;
type Binder = readonly Syntax<"GenericParameter">[];

export const checkBinders = defineCheck({
  name: "check-binders",
  summary: "checks that the lifetimes of each `for<…>` are decided by its inputs",
  language: Declared,
  run(declaration, cx) {
    const visit = (node: Part): void => {
      if (node.kind === "FunctionType" && node.result !== null)
        requireDecided(cx, node.binder, node.inputs, node.result, "E0581");
      else if (node.kind === "TraitBound") checkBound(cx, node, node.binder, []);
      else if (node.kind === "TypePredicate")
        for (const bound of node.bounds) checkBound(cx, bound, node.binder, [node.type]);
    };
    forEachNode(Resolved, declaration, visit);
    const body = resolvedBodies.find(declaration.def);
    if (body !== undefined) forEachNode(Resolved, body, visit);
    if (declaration.kind === "OpaqueDeclaration") checkOpaque(cx, declaration);
  },
});

/** What stands inside an associated type cannot be recovered from its value, so it is left out unless `isAnyUse`. */
function mentionsIn(syntax: Part, isAnyUse: boolean, found = new Map<Def, Span>()): Map<Def, Span> {
  if (syntax.kind === "NamedLifetime") found.set(syntax.def, syntax.span);
  const isProjection = syntax.kind === "RelativePath" || (syntax.kind === "ResolvedPath" && syntax.self !== null);
  if (isAnyUse || !isProjection) forEachChild(Resolved, syntax, (child) => mentionsIn(child, isAnyUse, found));
  return found;
}

function requireDecided(
  cx: Context,
  binder: Binder,
  inputs: readonly Part[],
  result: Syntax<"Type">,
  code: string,
): void {
  if (binder.length === 0) return;
  const used = mentionsIn(result, true);
  const stray = binder.find(({ def }) => used.has(def) && !inputs.some((input) => mentionsIn(input, false).has(def)));
  if (stray !== undefined)
    cx.diagnostics.error(result.span, code, `this names the lifetime \`${stray.def.name}\`, which no input decides`);
}

function checkBound(cx: Context, bound: Syntax<"Bound">, binder: Binder, self: readonly Part[]): void {
  const given =
    bound.kind === "TraitBound" && bound.path.kind === "ResolvedPath" ? bound.path.segments.at(-1)?.arguments : null;
  for (const constraint of given?.constraints ?? []) {
    if (constraint.kind === "EqualityConstraint")
      requireDecided(cx, binder, [...self, ...(given?.arguments ?? []), constraint.segment], constraint.type, "E0582");
  }
}

function checkOpaque(cx: Context, opaque: Syntax<"Declaration">): void {
  const own = new Set<Def>();
  forEachNode(Resolved, opaque, (node) => node.kind === "LifetimeParameter" && own.add(node.def));
  for (const [def, span] of mentionsIn(opaque, true)) {
    if (!own.has(def) && parameterType(cx, def).kind === "BoundRegion")
      cx.diagnostics.error(span, "E0657", "an `impl Trait` cannot capture a lifetime of a `for<…>`");
  }
}
