/** The low form of each instance, optimised. It is made once, whether to be emitted or to be inlined. */

import { bug } from "../../ir/assert.ts";
import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { lowerStage, ssaStage } from "../../passes/pipeline.ts";
import type { Context } from "../../sema/context.ts";
import { inliningOf, isForeign, isPrebuilt, linkNameOf } from "../../sema/linkage.ts";
import { perContext } from "../../sema/query.ts";

const statesOf = perContext(() => new Map<Instance, LowFunction | Error | "running">());

export function lowBody(cx: Context, instance: Instance): LowFunction {
  const states = statesOf(cx);
  const state = states.get(instance);
  if (state instanceof Error) throw state;
  if (state !== undefined) return state === "running" ? bug(`${instance} is needed while it is being lowered`) : state;
  states.set(instance, "running");
  try {
    const body = cx.lowering.instanceBody(cx, instance);
    const low = cx.run(lowerStage, { kind: "Instantiation", instance, body }, instance);
    const optimized = cx.run(ssaStage, low, instance);
    states.set(instance, optimized);
    return optimized;
  } catch (error) {
    if (error instanceof Error) states.set(instance, error);
    throw error;
  }
}

function staysOutOfLine(cx: Context, instance: Instance): boolean {
  const { kind, def } = instance;
  if (kind !== "Item") return false;
  if (isPrebuilt(instance) || inliningOf(def) === "never" || isForeign(def)) return true;
  const mayBeReplaced = hasAttribute(def, "linkage") || (def.crate.isLibrary && linkNameOf(cx, def) !== null);
  return mayBeReplaced || hasAttribute(def, "target_feature") || hasAttribute(def, "link_section");
}

/** Null for a function that has no body here, that asks not to be inlined, or that the one being optimised came from. */
export function inlinableBody(cx: Context, instance: Instance): LowFunction | null {
  const state = statesOf(cx).get(instance);
  return state === "running" || staysOutOfLine(cx, instance) ? null : lowBody(cx, instance);
}
