/** Why a loan still lasts where something is at odds with it. */

import type { Def } from "../../../ir/def.ts";
import type { Label } from "../../../ir/diagnostic.ts";
import type { BuiltBody } from "../../../ir/flow/built.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import { forEachAccess, type Instruction } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import { type Cause, staticRegion } from "../../../sema/regions/graph.ts";
import { nameOfRegion } from "../../../sema/regions/report.ts";
import { describeCause } from "../regions/universal.ts";
import type { Facts } from "./check-loans.ts";
import type { Conflict } from "./conflicts.ts";
import type { Liveness, Need } from "./liveness.ts";
import { stepsOf } from "./overlap.ts";
import { covers } from "./points.ts";

export interface Explanation {
  readonly labels: readonly Label[];
  /** Set if the loan must outlast the body. */
  readonly escape: Cause | null;
  /** Whether the reference is stored outside the closure that makes it. */
  readonly reachesOutside: boolean;
  /** Whether it is a capture, and the closure is later kept in a variable. */
  readonly isStored: boolean;
}

export function explain(facts: Facts, liveness: Liveness, { loan, point }: Conflict): Explanation {
  const { solution } = facts;
  const { regions } = solution;
  const floors = solution.floorsOf(loan.region);
  if (floors.length === 0) {
    const needs = [...regions.shorterThan(loan.region, regions.isFree)].flatMap((region) => liveness.needsOf(region));
    const need = needs.find((it) => covers(liveness.runsOf(it), point));
    const use = need && nextUse(facts, liveness, need, point);
    const isStored = use?.kind === "FakeRead" && "def" in use.place.type && use.place.type.def === loan.capture?.def;
    return { labels: need && use ? [labelOfUse(facts, need, use)] : [], escape: null, reachesOutside: false, isStored };
  }
  const longest = floors.reduce((a, b) => (regions.promises.outlives(a, b) ? a : b));
  const escape = regions.blame(regions.path(loan.region, longest));
  const { kind, name } = regions.free[longest];
  const duration =
    longest === staticRegion || name !== null ? `last for ${nameOfRegion(regions, longest)}` : "outlast this body";
  const labels = [{ span: escape.span, message: `${describeCause(escape)} needs the borrow to ${duration}` }];
  return { labels, escape, reachesOutside: kind === "outer", isStored: false };
}

function nextUse({ points }: Facts, liveness: Liveness, need: Need, start: number): Instruction {
  const reached = new Set([start]);
  const uses = new Set(need.points);
  for (const point of reached) {
    if (uses.has(point)) return points[point].instruction;
    for (const next of points[point].next) if (covers(liveness.runsOf(need), next)) reached.add(next);
  }
  return points[start].instruction;
}

function labelOfUse({ body }: Facts, need: Need, { kind, span }: Instruction): Label {
  if (kind === "FakeRead") return { span, message: "borrow later kept here" };
  if (!need.isDrop) return { span, message: "borrow later used here" };
  const { name } = body.locals[need.local];
  return {
    span,
    message: `the borrow may be used here, when ${name === null ? "a temporary" : `\`${name}\``} is dropped`,
  };
}

/** Where the graph of a closure or an `async` block first uses one of its captures. */
export function firstUseOfCapture(graphs: ReadonlyMap<Def, BuiltBody>, def: Def, index: number): Span | null {
  const isCapture = (place: Place): boolean => {
    const field = stepsOf(place).find(({ kind }) => kind === "Field");
    if (def.kind === "Closure")
      return field?.kind === "Field" && field.base.type.kind === "Closure" && field.index === index;
    return place.kind === "Local" ? place.local === index + 2 : place.kind !== "Static" && isCapture(place.base);
  };
  const uses = (instruction: Instruction): boolean => {
    let found = (instruction.kind === "Mention" || instruction.kind === "FakeRead") && isCapture(instruction.place);
    forEachAccess(instruction, (place, access) => {
      found ||= access !== "drop" && isCapture(place);
    });
    return found;
  };
  const instructions =
    graphs.get(def)?.blocks.flatMap(({ statements, terminator }) => [...statements, terminator]) ?? [];
  return instructions
    .filter(uses)
    .reduce<Span | null>((first, { span }) => (first && first.start <= span.start ? first : span), null);
}
