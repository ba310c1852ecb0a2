/** The two ways to choose a translation unit for each definition. */

import type { Datum, GuardedFunction } from "../../ir/low/program.ts";
import type { SymbolTable } from "../../ir/low/symbol.ts";
import { digest } from "./digest.ts";

export type Definition = GuardedFunction | Datum;

/** The number of units, and the place of each definition that does not just go where it is first used. */
export interface Shares {
  readonly count: number;
  readonly places: ReadonlyMap<Definition, number>;
}

/** In statements. Below this a unit is not worth the start of another process. */
const LEAST_SHARE = 600;
/** GCC's time and memory grow faster than a unit does. */
const LARGEST_SHARE = 60_000;
/** A first build starts GCC for every one. */
const MOST_STABLE_UNITS = 64;

/** Each function costs GCC something, however short it is. */
export const weightOf = ({ body, cleanup }: GuardedFunction): number => 10 + body.length + cleanup.length;

const totalWeight = (functions: readonly GuardedFunction[]): number =>
  functions.reduce((sum, routine) => sum + weightOf(routine), 0);

/** Cuts the list, in which callees follow their first caller, into equal parts: one for each core, or more if large. */
export function equalShares(functions: readonly GuardedFunction[], cores: number): Shares {
  const total = totalWeight(functions);
  const wanted = cores === 1 ? 1 : cores * Math.ceil(total / (cores * LARGEST_SHARE));
  const count = Math.max(1, Math.min(wanted, Math.floor(total / LEAST_SHARE)));
  const places = new Map<Definition, number>();
  let dealt = 0;
  for (const routine of functions) {
    places.set(routine, Math.floor((dealt * count) / total));
    dealt += weightOf(routine);
  }
  return { count, places };
}

/**
 * Places each function by the hash of its name, so that an edit disturbs only the units of the functions that it
 * changes. Data stays apart, since a new line in the source changes the location of every panic below it.
 */
export function stableShares(
  functions: readonly GuardedFunction[],
  data: readonly Datum[],
  symbols: SymbolTable,
): Shares {
  // A power of two seldom changes as a program grows.
  const forCode = Math.min(MOST_STABLE_UNITS, 2 ** Math.round(Math.log2(1 + totalWeight(functions) / LEAST_SHARE)));
  const places = new Map<Definition, number>();
  for (const routine of functions)
    places.set(routine, Number.parseInt(digest(symbols.of(routine.global).linkName).slice(0, 6), 16) % forCode);
  for (const datum of data) places.set(datum, forCode);
  return { count: forCode + 1, places };
}
