/**
 * The parameters of an item and its bounds make sense themselves.
 *
 *     trait Sorted<T: Ord> {}
 *     fn first<T, S: Sorted<T>>()       error: `T` does not implement `Ord`
 *     fn never() where String: Copy     error: no use could meet this
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate, replaceType, someType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import type { Form } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { describeType } from "../../sema/describe.ts";
import type { Syntax } from "../../sema/items/declarations.ts";
import { declarationOf, enablesFeature, genericsSyntaxOf } from "../../sema/items/declarations.ts";
import { declaredArgs, genericParentOf, parameterType, selfParameter } from "../../sema/items/generics.ts";
import { ownPredicatesOf } from "../../sema/items/predicates.ts";
import { defaultOf, implementedTrait, typeOf } from "../../sema/items/type-of.ts";
import { environmentWith } from "../../sema/traits/environment.ts";
import { normalize, solverFor } from "../../sema/traits/properties.ts";
import { matchImpl } from "../../sema/traits/select.ts";
import { Solver } from "../../sema/traits/solver.ts";
import { hasErrors, hasVariables } from "../../sema/traits/unifier.ts";
import { wellFormedGoals } from "../../sema/traits/well-formed.ts";
import { defineCheck } from "../pass.ts";
import { checkType } from "./check-well-formed.ts";
import { prove, proveWith } from "./prove.ts";
import type { WrittenBound } from "./written.ts";
import { boundsOfGenerics, lowerEachBound } from "./written.ts";

export const checkGenerics = defineCheck({
  name: "check-generics",
  summary: "checks each item's bounds, defaults and const parameters",
  language: Declared,
  run(declaration, cx) {
    const { def } = declaration;
    const isFreeAlias = declaration.kind === "AliasDeclaration" && genericParentOf(def) === null;
    for (const parameter of genericsSyntaxOf(def)?.parameters ?? []) {
      if (parameter.kind === "ConstParameter") checkConstParameter(cx, parameter);
      if (parameter.kind !== "LifetimeParameter" && parameter.default !== null && /^(Function|Impl)$/.test(def.kind)) {
        const message = "only the parameters of a type or a trait can have defaults";
        if (parameter.kind === "ConstParameter") cx.diagnostics.error(parameter.span, null, message);
        else cx.diagnostics.lint("invalid_type_param_default", parameter.span, message);
      }
      if (parameter.kind !== "TypeParameter") continue;
      if (isFreeAlias) checkUsed(cx, def, parameter.def);
      else if (parameter.default !== null) checkDefault(cx, def, parameter.def, parameter.default);
    }
    if (isFreeAlias) return;
    for (const written of boundsOfGenerics(cx, def)) {
      const { subject, predicates } = written;
      if (
        subject &&
        predicates.length > 0 &&
        !written.isHigherRanked &&
        !checkType(cx, def, predicates[0].args[0], subject, false)
      )
        continue;
      if (checkBound(cx, def, written)) checkSatisfiable(cx, def, written);
    }
    if ("bounds" in declaration) {
      const args = declaredArgs(cx, def);
      const self =
        declaration.kind === "TraitDeclaration"
          ? selfParameter
          : (def.kind === "Opaque" ? types.opaque : types.projection)(def, args);
      for (const written of lowerEachBound(cx, def, self, declaration.bounds)) checkBound(cx, def, written);
    }
  },
});

function checkBound(cx: Context, owner: Def, { bound, predicates }: WrittenBound): boolean {
  // The bound is assumed, so its trait asks something new only of further arguments, or in a where-clause.
  const goals = predicates.flatMap((it) =>
    wellFormedGoals(cx, it, bound.span).filter((goal) => goal !== instantiate(it)),
  );
  return prove(cx, owner, goals, bound.span);
}

function checkSatisfiable(cx: Context, owner: Def, { bound, predicates, isHigherRanked, subject }: WrittenBound): void {
  const [trait] = predicates;
  if (subject === null || trait?.kind !== "Trait") return;
  const isGlobal = (it: Predicate): boolean =>
    (it.flags & Has.Parameter) === 0 && !someType(it, ({ kind }) => kind === "BoundRegion");
  if (!isHigherRanked && isGlobal(trait) && !enablesFeature(cx.crate, "trivial_bounds")) {
    proveWith(new Solver(cx, environmentWith(cx, [])), predicates.filter(isGlobal), subject.span.to(bound.span));
  } else if (owner.kind === "Impl" && implementedTrait(cx, owner)?.def === trait.def) {
    // An impl that asks for its own trait on an ever larger type can never be used, and this search reports that.
    const solver = solverFor(cx, owner);
    solver.span = bound.span;
    for (let goal = instantiate(trait), depth = 0; ; depth++) {
      solver.checkDepth(depth, goal);
      const args = matchImpl(solver, owner, goal, []);
      const next = args && solver.resolve(instantiate(trait, args));
      if (
        next === null ||
        hasVariables(next) ||
        !someType(next.args[0], (part) => part === goal.args[0]) ||
        next.args[0] === goal.args[0] ||
        next.flags & Has.Projection
      )
        return;
      goal = next;
    }
  }
}

function checkDefault(cx: Context, owner: Def, parameter: Def, syntax: Syntax<"Type">): void {
  const value = defaultOf(cx, parameter);
  // One that depends on other parameters may suit some of their arguments, so it is checked where it is used.
  if (value.flags & Has.Parameter || !checkType(cx, owner, value, syntax, false)) return;
  const filled = ownPredicatesOf(cx, owner).map((it) => replaceType(it, parameterType(cx, parameter), value));
  prove(
    cx,
    owner,
    filled.filter((it) => (it.flags & (Has.Parameter | Has.Region)) === 0),
    parameter.span,
  );
}

function checkUsed(cx: Context, alias: Def, parameter: Def): void {
  const type = parameterType(cx, parameter);
  if (declarationOf(alias, "AliasDeclaration").type === null) return;
  if (someType(typeOf(cx, alias), (part) => part === type || part.kind === "Error")) return;
  cx.diagnostics.error(parameter.span, "E0091", `the parameter \`${parameter.name}\` is never used`, {
    help: "remove it",
  });
}

function checkConstParameter(cx: Context, { def, type: syntax }: Form<typeof Declared, "ConstParameter">): void {
  const type = normalize(cx, typeOf(cx, def), present(def.parent));
  if (
    type.kind === "Integer" ||
    type.kind === "Bool" ||
    type.kind === "Char" ||
    hasErrors(type) ||
    enablesFeature(cx.crate, "adt_const_params")
  )
    return;
  cx.diagnostics.error(
    syntax.span,
    null,
    `a const parameter must be an integer, a \`bool\` or a \`char\`, not ${describeType(cx, type)}`,
  );
}
