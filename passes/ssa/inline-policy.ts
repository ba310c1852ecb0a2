/**
 * Which calls are worth inlining before GCC sees them. The answer depends on the call alone, never on what else the
 * program holds, because the optimised bodies of the library's instances are cached between programs.
 */

import type { Instance } from "../../ir/instance.ts";
import type { Instruction, LowFunction, Terminator } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import { attributeOf, hasAttribute } from "../../ir/syntax/tables.ts";
import { Has } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { inliningOf } from "../../sema/linkage.ts";

import { cleanupBlocks } from "./graph.ts";

export interface Summary {
  /** About the number of machine instructions. */
  readonly cost: number;
  readonly frameSize: number;
  readonly mayUnwind: boolean;
  readonly hasCleanup: boolean;
  readonly isCleanup: Uint8Array;
}

const callCost = (operands: readonly unknown[]): number => 3 + operands.length;

function costOf(node: Instruction | Terminator): number {
  switch (node.kind) {
    case "Call":
    case "Invoke":
      return callCost(node.operands);
    case "Copy":
    case "Fill":
    case "Primitive":
      return 3;
    case "Switch":
      return node.cases.length;
    case "Unary":
      return node.operator === "non-zero" || node.operator === "reinterpret" ? 0 : 1;
    case "Binary":
    case "Select":
    case "Load":
    case "Store":
    case "Branch":
      return 1;
    default:
      return 0;
  }
}

const summaries = new WeakMap<LowFunction, Summary>();

export function summaryOf(callee: LowFunction): Summary {
  const known = summaries.get(callee);
  if (known !== undefined) return known;
  let [cost, mayUnwind, hasCleanup] = [0, false, false];
  for (const { instructions, terminator } of callee.blocks) {
    for (const instruction of instructions) {
      cost += costOf(instruction);
      mayUnwind ||= instruction.kind === "Call" && instruction.mayUnwind;
    }
    cost += costOf(terminator);
    hasCleanup ||= terminator.kind === "Invoke";
    mayUnwind ||= terminator.kind === "Resume";
  }
  const frameSize = callee.slots.reduce((sum, { size }) => sum + size, 0);
  const summary = { cost, frameSize, mayUnwind, hasCleanup, isCleanup: cleanupBlocks(callee.blocks) };
  summaries.set(callee, summary);
  return summary;
}

/** The cost that a callee may have beyond that of the call. */
const allowances = { cold: 0, plain: 8, hinted: 30, bespoke: 120, always: 2000 };
/** For each argument that is a constant or a local's address, since the copy will then simplify. */
const knownArgumentBonus = 12;
/** Inlined slots are never shared, so large ones would swell the caller's frame. */
const frameLimit = 512;

const isCall = ({ kind }: Instruction | Terminator): boolean => kind === "Call" || kind === "Invoke";

export const isLeaf = ({ blocks }: LowFunction): boolean =>
  !blocks.some(({ instructions, terminator }) => isCall(terminator) || instructions.some(isCall));

/** Whether a function calls nothing and is short enough to be inlined everywhere, even without `#[inline]`. */
export const isSmallLeaf = (routine: LowFunction): boolean =>
  isLeaf(routine) && summaryOf(routine).cost <= allowances.hinted;

export interface Site {
  readonly operands: readonly Operand[];
  /** In a cleanup, or on the way to a panic. */
  readonly isCold: boolean;
}

export function isWorthInlining(cx: Context, { kind, def, args }: Instance, summary: Summary, site: Site): boolean {
  const excess = summary.cost - callCost(site.operands);
  const hint = attributeOf(def, "inline");
  if (kind === "Item" && hasAttribute(def, "target_feature")) return false;
  if (kind === "Item" && hint?.items[0]?.name === "always" && !site.isCold) return excess <= allowances.always;
  if (summary.frameSize > frameLimit) return false;
  const { optimization } = cx.options;
  if (site.isCold || hasAttribute(def, "cold") || optimization === 0 || optimization === "s")
    return excess <= allowances.cold;
  const isHinted = kind === "Item" ? hint !== undefined || def.kind === "Closure" : kind !== "DropGlue";
  // What is made for one closure is seldom called from two places, so a copy replaces the original and adds no code.
  const isBespoke = def.kind === "Closure" || args.some(({ flags }) => flags & Has.Closure);
  const allowance = isBespoke ? allowances.bespoke : isHinted ? allowances.hinted : allowances.plain;
  const known = site.operands.filter((operand) => operand.kind !== "Register").length;
  return excess <= allowance + Math.min(known, 3) * knownArgumentBonus;
}

/** Without optimisation: false if no call of the function would be inlined. */
export const mayBeWorthInlining = ({ def }: Instance, routine: LowFunction): boolean =>
  summaryOf(routine).cost <=
  callCost(routine.parameters) + (inliningOf(def) === "always" ? allowances.always : allowances.cold);
