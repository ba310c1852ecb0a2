/** Chooses what an incremental build compiles apart, for the builds that follow it to link. */

import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import type { Global } from "../../ir/low/operand.ts";
import { identityOf } from "../../passes/emit/identity.ts";
import { mayBeWorthInlining } from "../../passes/ssa/inline-policy.ts";
import type { Context } from "../../sema/context.ts";
import { isStorable } from "../library/instances.ts";
import { loweredBodies } from "./bodies.ts";
import type { Collector, Definitions } from "./collect.ts";
import { isSettled, type SettledInstance } from "./settled.ts";

/** Fewer cost less to compile with the program than another part does to link. */
const FEWEST_FUNCTIONS = 150;

export interface NewPart {
  readonly definitions: Definitions;
  readonly exports: readonly Global[];
  readonly needs: readonly Global[];
  readonly instances: ReadonlyMap<Instance, SettledInstance>;
}

/** Statics stay with the program, so that each is evaluated once. A part has its own copies of constants and vtables. */
export function newPart(cx: Context, collector: Collector, { functions }: Definitions): NewPart | null {
  const exports = functions.map(({ global }) => global).filter((global) => isSettled(cx, global));
  if (exports.length < FEWEST_FUNCTIONS) return null;
  const needs = new Map<unknown, Global>();
  const definitions = collector.definitionsFrom(exports, (global) => {
    const isNeeded = global.kind !== "Memory" && global.kind !== "Vtable" && !isSettled(cx, global);
    if (isNeeded) needs.set(identityOf(cx, global), global);
    return isNeeded;
  });

  const instances = new Map<Instance, SettledInstance>();
  const note = (body: LowFunction, isDefined: boolean): void => {
    if (body.global.kind !== "Function" || !isSettled(cx, body.global)) return;
    const { instance } = body.global;
    instances.set(instance, { isDefined, body: mayBeWorthInlining(instance, body) && isStorable(body) ? body : null });
  };
  for (const body of loweredBodies(cx)) note(body, false);
  for (const body of definitions.functions) note(body, true);
  return { definitions, exports, needs: [...needs.values()], instances };
}
