/** Which locals may still be used, and which may still be dropped, at each point. The bits are those of a `Solution`. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { forEachAccess, type Instruction, rootOf } from "../../../ir/flow/places.ts";
import type { Context } from "../../../sema/context.ts";
import { needsRegions } from "../regions/annotated.ts";
import type { Point } from "./points.ts";

export interface Effect {
  /** The uses and drops that happen here. */
  readonly needs: bigint;
  /** Those of the locals that get a new value, or none. */
  readonly replaces: bigint;
  /** The drop bits of the locals that are assigned, and of those that are moved or dropped as a whole. */
  readonly fills: bigint;
  readonly empties: bigint;
}

function effectOf(cx: Context, instruction: Instruction, useBits: readonly bigint[]): Effect {
  let [needs, replaces, fills, empties] = [0n, 0n, 0n, 0n];
  if (instruction.kind === "Mention") needs = useBits[rootOf(instruction.place)] ?? 0n;
  if (instruction.kind === "Return") needs = useBits[0];
  if (instruction.kind === "StorageLive" || instruction.kind === "StorageDead")
    replaces = useBits[instruction.local] * 3n;
  forEachAccess(instruction, (place, access) => {
    const use = useBits[rootOf(place)] ?? 0n;
    if (use === 0n) return;
    const isWhole = place.kind === "Local";
    if (isWhole && (access === "move" || access === "drop")) empties |= use << 1n;
    if (isWhole && (access === "write" || access === "result")) {
      replaces |= use * 3n;
      fills |= use << 1n;
    } else if (isWhole && access === "drop") needs |= use << 1n;
    // An operand was read where it was mentioned. Since then, only the regions of its value have had to last.
    else if ((access !== "copy" && access !== "move") || needsRegions(cx, place.type)) needs |= use;
  });
  return { needs, replaces, fills, empties };
}

export interface Liveness {
  readonly effects: readonly Effect[];
  /** On entry to each point. */
  readonly live: readonly bigint[];
}

export function livenessOf(
  cx: Context,
  body: BuiltBody,
  points: readonly Point[],
  useBits: readonly bigint[],
): Liveness {
  const effects = points.map(({ instruction }) => effectOf(cx, instruction, useBits));
  const allUses = useBits.reduce((all, bit) => all | bit, 0n);

  // A drop needs nothing where the local is surely empty.
  const possible = points.map(() => allUses);
  possible[0] = useBits.slice(1, body.parameterCount + 1).reduce((all, bit) => all | (bit << 1n), allUses);
  for (let changed = true; changed; ) {
    changed = false;
    points.forEach(({ next }, point) => {
      const { fills, empties } = effects[point];
      const after = fills === 0n && empties === 0n ? possible[point] : (possible[point] & ~empties) | fills;
      for (const successor of next) {
        const joined = possible[successor] | after;
        changed ||= successor <= point && joined !== possible[successor];
        possible[successor] = joined;
      }
    });
  }

  const live = points.map(() => 0n);
  for (let changed = true; changed; ) {
    changed = false;
    for (let point = points.length - 1; point >= 0; point--) {
      const { needs, replaces } = effects[point];
      const after = points[point].next.reduce((all, successor) => all | live[successor], 0n);
      const before = ((after & ~replaces) | needs) & possible[point];
      changed ||= before !== live[point];
      live[point] = before;
    }
  }
  return { effects, live };
}
