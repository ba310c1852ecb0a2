/**
 * Inference runs before anyone knows what a closure captures, and so takes it to have every trait that depends on
 * that. This asks those questions again.
 *
 *     let consume = || drop(text);
 *     call_twice(consume);               error: `consume` is only `FnOnce`
 */

import type { Span } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { instantiate, replaceType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Predicate, type TraitReference } from "../../ir/types/type.ts";
import { forEachNode, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { declaredBoundsOf, predicatesOf } from "../../sema/items/predicates.ts";
import { identityArgs } from "../../sema/items.ts";
import { findLangItem, langNameOf } from "../../sema/lang-items.ts";
import { kindOfCallTrait } from "../../sema/traits/closures.ts";
import { showGoal } from "../../sema/traits/solver.ts";
import { closureInfoOf, holds, withClosuresInProgress } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";
import { closuresIn } from "./captures/known.ts";

type Part = Node<typeof Explicit, keyof (typeof Explicit)["grammar"]>;

export const checkClosureBounds = defineCheck({
  name: "check-closure-bounds",
  summary: "checks the bounds that depend on what closures capture",
  language: Explicit,
  run: (body, cx) => {
    const closures = closuresIn(body);
    if (closures.size === 0) return;

    const check = (node: Part): void => {
      const span = "span" in node ? node.span : body.span;
      for (const goal of goalsOf(cx, node)) {
        if (goal.kind === "Trait" && goal.flags & Has.Closure && !holds(cx, goal, body.def)) report(cx, span, goal);
      }
      if (node.kind !== "Coerce" || node.coercion !== "closure-to-pointer") return;
      const { type } = node.operand;
      if (type.kind === "Closure" && closureInfoOf(cx, type.def).captures.length > 0) {
        cx.diagnostics.error(span, "E0308", "only a closure that captures nothing can become a function pointer");
      }
    };
    withClosuresInProgress(cx, closures, () => forEachNode(Explicit, body, check));
  },
});

/** What a node relies on, if its type holds a closure. */
function goalsOf(cx: Context, node: Part): readonly Predicate[] {
  if (node.kind === "FunctionItem" && node.type.kind === "FunctionItem" && node.type.flags & Has.Closure) {
    const { def, args } = node.type;
    const own = def.parent?.kind === "Trait" ? [types.trait(def.parent, identityArgs(cx, def.parent))] : [];
    return [...own, ...predicatesOf(cx, def)].map((predicate) => instantiate(predicate, args));
  }
  if (node.kind === "Coerce" && node.coercion === "unsize") {
    const trait = findLangItem(cx, "coerce_unsized");
    return trait === undefined ? [] : [types.trait(trait, [node.operand.type, node.type])];
  }
  if (node.kind === "HiddenType") {
    const opaque = types.opaque(node.def, identityArgs(cx, node.def));
    return declaredBoundsOf(cx, node.def).map((bound) => replaceType(instantiate(bound), opaque, node.type));
  }
  return [];
}

function report(cx: Context, span: Span, goal: TraitReference): void {
  const [self] = goal.args;
  if (self.kind === "Closure" && kindOfCallTrait(langNameOf(goal.def)) !== undefined) {
    const message = `this closure is only \`${closureInfoOf(cx, self.def).kind}\`, but it must be \`${goal.def.name}\``;
    cx.diagnostics.error(self.def.span, "E0525", message, { secondary: [{ span, message: "needed here" }] });
  } else {
    cx.diagnostics.error(span, "E0277", `\`${showGoal(goal)}\` does not hold, because of what a closure captures`);
  }
}
