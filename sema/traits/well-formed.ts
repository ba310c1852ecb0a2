/** What must hold for a type to make sense. */

import type { Span } from "../../ir/span.ts";
import { instantiate, someType, substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import { evaluateInteger } from "../constants.ts";
import type { Context } from "../context.ts";
import { predicatesOf } from "../items/predicates.ts";
import { findLangItem } from "../lang-items.ts";
import { requireDynCompatible } from "./dyn-compatibility.ts";

const isHigherRanked = (type: Type): boolean =>
  (type.flags & Has.Region) !== 0 && someType(type, ({ kind }) => kind === "BoundRegion");

/**
 * The goals are not normalised. Those about the lifetimes of a `for<…>` are left for where the lifetimes are chosen. A
 * trait that cannot be an object, or a constant that fails, is reported at once.
 */
export function wellFormedGoals(cx: Context, type: Type, span: Span): Predicate[] {
  const sized = findLangItem(cx, "sized");
  const goals: Predicate[] = [];
  const visit = (part: Type, mayBind: boolean): void => {
    const require = (goal: Predicate): void => {
      if (goal.kind !== "Outlives" && !(mayBind && isHigherRanked(goal))) goals.push(instantiate(goal));
    };
    switch (part.kind) {
      case "Dynamic":
        if (part.principal !== null) requireDynCompatible(cx, part.principal.def, span);
        for (const inner of [...(part.principal?.args ?? []), ...part.bindings.map(({ value }) => value)])
          visit(inner, true);
        return;
      case "Adt":
      case "Projection":
      case "Trait":
        for (const predicate of predicatesOf(cx, part.def)) require(substitute(predicate, part.args));
        break;
      case "Unevaluated":
        evaluateInteger(cx, part.def, part.args);
        break;
      case "Array":
      case "Slice":
      case "Tuple":
        for (const inner of part.kind === "Tuple" ? part.args.slice(0, -1) : [part.element])
          if (sized) require(types.trait(sized, [inner]));
        break;
    }
    for (const inner of part.args) visit(inner, mayBind || part.kind === "FunctionPointer");
  };
  if (type.kind === "Binding") visit(type.value, true);
  else visit(type, type.kind === "Trait");
  return goals;
}
