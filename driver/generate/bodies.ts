/** The low form of each instance, optimised. It is made once, whether to be emitted or to be inlined. */

import { bug } from "../../ir/assert.ts";
import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { showsVariables } from "../../passes/lower/places/source-map.ts";
import { lowerStage, ssaStage } from "../../passes/pipeline.ts";
import type { Context } from "../../sema/context.ts";
import { inliningOf, isForeign, isPrebuilt, linkNameOf } from "../../sema/linkage.ts";
import { perContext } from "../../sema/query.ts";
import type { CarryOver } from "../incremental/carry-over.ts";
import type { SettledCode } from "./settled.ts";

/** Bodies that were lowered for other programs, under the same options. */
export interface BodySource {
  find(instance: Instance): LowFunction | undefined;
}

class Bodies {
  readonly states = new Map<Instance, LowFunction | Error | "running">();
  /** Those being lowered, the innermost last. */
  readonly running: Instance[] = [];
  /**
   * A cycle of calls is cut where it was entered, so the bodies in it, and their callers, depend on the program. So do
   * those that an earlier build of the program has left.
   */
  readonly entangled = new Set<Instance>();
  source: BodySource | null = null;
  settled: SettledCode | null = null;
  carryOver: CarryOver | null = null;
  /** Those lowered here that any program would lower the same way. */
  readonly reusable = new Map<Instance, LowFunction>();
}

const bodiesOf = perContext(() => new Bodies());

/** Gives the bodies that the cache lacked and could hold. That map fills as the program is generated. */
export function useInstanceCache(cx: Context, source: BodySource): ReadonlyMap<Instance, LowFunction> {
  const bodies = bodiesOf(cx);
  bodies.source = source;
  return bodies.reusable;
}

export function useSettledCode(cx: Context, settled: SettledCode): void {
  bodiesOf(cx).settled = settled;
}

export function useCarryOver(cx: Context, carryOver: CarryOver): void {
  bodiesOf(cx).carryOver = carryOver;
}

/** All that this compilation has lowered. */
export function* loweredBodies(cx: Context): Iterable<LowFunction> {
  for (const state of bodiesOf(cx).states.values()) if (state !== "running" && !(state instanceof Error)) yield state;
}

function carriedOver({ states, entangled, carryOver }: Bodies, instance: Instance): LowFunction | undefined {
  const body = carryOver?.find(instance);
  if (body === undefined) return undefined;
  states.set(instance, body);
  entangled.add(instance);
  return body;
}

function lower(cx: Context, instance: Instance): LowFunction {
  const body = cx.lowering.instanceBody(cx, instance);
  return cx.run(ssaStage, cx.run(lowerStage, { kind: "Instantiation", instance, body }, instance), instance);
}

export function lowBody(cx: Context, instance: Instance): LowFunction {
  const bodies = bodiesOf(cx);
  const { states, running, entangled, source, reusable, carryOver } = bodies;
  const state = states.get(instance) ?? source?.find(instance) ?? carriedOver(bodies, instance);
  if (state instanceof Error) throw state;
  if (state !== undefined) return state === "running" ? bug(`${instance} is needed while it is being lowered`) : state;
  states.set(instance, "running");
  running.push(instance);
  try {
    const optimized = carryOver?.track(instance, () => lower(cx, instance)) ?? lower(cx, instance);
    states.set(instance, optimized);
    if (!entangled.has(instance)) reusable.set(instance, optimized);
    return optimized;
  } catch (error) {
    if (error instanceof Error) states.set(instance, error);
    throw error;
  } finally {
    running.pop();
  }
}

function staysOutOfLine(cx: Context, instance: Instance): boolean {
  const { kind, def } = instance;
  if (kind !== "Item") return false;
  if (isPrebuilt(instance) || inliningOf(def) === "never" || isForeign(def) || showsVariables(cx, instance))
    return true;
  const mayBeReplaced = hasAttribute(def, "linkage") || (def.crate.isLibrary && linkNameOf(cx, def) !== null);
  return mayBeReplaced || hasAttribute(def, "target_feature") || hasAttribute(def, "link_section");
}

/** Null for a function that has no body here, that asks not to be inlined, or that the one being optimised came from. */
export function inlinableBody(cx: Context, instance: Instance): LowFunction | null {
  if (staysOutOfLine(cx, instance)) return null;
  const { states, running, entangled, source, settled, carryOver } = bodiesOf(cx);
  const caller = running.at(-1);
  const earlier = settled && !source?.find(instance) ? settled.find(instance) : undefined;
  if (earlier) entangled.add(instance);
  const body = earlier ? earlier.body : states.get(instance) === "running" ? null : lowBody(cx, instance);
  if (caller !== undefined && caller !== instance && (body === null || entangled.has(instance))) entangled.add(caller);
  carryOver?.noteCallee(instance);
  return body;
}
