/** Says why an obligation was not met. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Predicate } from "../../ir/types/type.ts";
import { describeGoal } from "../describe.ts";
import { boundsWrittenOn } from "../items/associated-types.ts";
import { genericsSyntaxOf, roleOf } from "../items/declarations.ts";
import { genericParentOf } from "../items/generics.ts";
import { traitNamedBy } from "../items/lower-bounds.ts";
import { subjectOfPredicate } from "../items/predicates.ts";
import { explainUnmet } from "./explain.ts";
import type { Obligation, Origin } from "./obligations.ts";
import type { Solver } from "./solver.ts";

const MOST_NOTES = 3;

/** The resolved goals from the one that failed up to the one that the program asked for. */
export function goalChain(solver: Solver, obligation: Obligation): Predicate[] {
  const chain: Predicate[] = [];
  for (let link: Obligation | null = obligation; link !== null; link = link.parent)
    chain.push(solver.resolve(link.goal));
  return chain;
}

export function reportUnmet(solver: Solver, obligation: Obligation, span: Span = obligation.span): void {
  const { cx } = solver;
  const chain = goalChain(solver, obligation);
  const { code, message, place = span, notes = [], secondary = [], help } = explainUnmet(solver, chain);
  const reasons = chain.slice(1).filter((goal) => goal.kind === "Trait" && !isMachinery(goal.def));
  const shown = reasons.length > MOST_NOTES ? [...reasons.slice(0, MOST_NOTES - 1), ...reasons.slice(-1)] : reasons;
  const { origin } = obligation;
  const isOwnTrait = origin?.predicate.kind === "Trait" && origin.predicate.def === origin.def.parent;
  const demand = origin === null || isOwnTrait || isMachinery(origin.def) ? null : origin;
  const bound = demand && spanOfBound(demand);
  cx.diagnostics.error(place, code, message, {
    secondary: [...secondary, ...(bound ? [{ span: bound, message: `\`${demand.def.name}\` requires it here` }] : [])],
    notes: [
      ...notes,
      ...new Set(shown.map((goal) => `this is needed for ${describeGoal(cx, goal)}`)),
      ...(demand && !bound ? [`\`${demand.def.name}\` requires ${describeGoal(cx, demand.predicate)}`] : []),
    ],
    help,
  });
}

/** What coercions and desugarings use, so that a program's author need not hear of it. */
function isMachinery(def: Def): boolean {
  const isUnstable = def.crate.isLibrary && hasAttribute(def, "unstable");
  return isUnstable || /^(into_iter|into_future)$/.test(roleOf(def) ?? "");
}

/** Where the user's own crate writes a bound. */
function spanOfBound({ def, predicate }: Origin): Span | null {
  const trait =
    predicate.kind === "Binding" ? predicate.projection.def.parent : "def" in predicate ? predicate.def : null;
  const subject = subjectOfPredicate(predicate);
  for (let item: Def | null = def; item !== null && !item.crate.isLibrary; item = genericParentOf(item)) {
    const parameters = genericsSyntaxOf(item)?.parameters ?? [];
    const parameter = parameters.find((it) => subject.kind === "Parameter" && it.def.name === subject.name);
    const bounds = parameter ? [...boundsWrittenOn(def, parameter.def), ...boundsWrittenOn(item, parameter.def)] : [];
    const bound = bounds.find((it) => it.kind === "TraitBound" && traitNamedBy(it.path) === trait);
    if (parameter) return (bound ?? parameter).span;
  }
  return null;
}
