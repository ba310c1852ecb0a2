/** A graph as numbered points, one for each statement and terminator. The ways of a panic are left out. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { reversePostorder, successors } from "../../../ir/flow/edges.ts";
import type { Instruction } from "../../../ir/flow/places.ts";

export interface Point {
  readonly instruction: Instruction;
  readonly next: readonly number[];
  readonly previous: number[];
}

/** In reverse postorder. Only those that can be reached. */
export function pointsOf({ blocks }: BuiltBody): Point[] {
  const ordinary = (block: number): number[] =>
    successors(blocks[block].terminator).filter((next) => !blocks[next].isCleanup);
  const order = reversePostorder(blocks.length, ordinary);
  const starts = new Uint32Array(blocks.length);
  let count = 0;
  for (const block of order) {
    starts[block] = count;
    count += blocks[block].statements.length + 1;
  }
  const points: Point[] = [];
  for (const block of order) {
    for (const instruction of blocks[block].statements)
      points.push({ instruction, next: [points.length + 1], previous: [] });
    points.push({
      instruction: blocks[block].terminator,
      next: ordinary(block).map((next) => starts[next]),
      previous: [],
    });
  }
  for (let point = 0; point < count; point++) for (const next of points[point].next) points[next].previous.push(point);
  return points;
}

/** A set of points that is emptied in constant time. */
export class Marks {
  readonly #rounds: Uint32Array;
  #round = 1;

  constructor(count: number) {
    this.#rounds = new Uint32Array(count);
  }

  clear(): void {
    this.#round++;
  }

  has(point: number): boolean {
    return this.#rounds[point] === this.#round;
  }

  /** False if it was there already. */
  add(point: number): boolean {
    if (this.has(point)) return false;
    this.#rounds[point] = this.#round;
    return true;
  }
}

/** Runs of points, each from its first to its last, in order and apart. */
export type Runs = readonly (readonly [first: number, last: number])[];

export function unite(all: readonly Runs[]): Runs {
  if (all.length === 1) return all[0];
  const united: [number, number][] = [];
  for (const [first, last] of all.flat().sort((a, b) => a[0] - b[0])) {
    const before = united.at(-1);
    if (before !== undefined && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else united.push([first, last]);
  }
  return united;
}

export function covers(runs: Runs, point: number): boolean {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[middle][1] < point) low = middle + 1;
    else high = middle;
  }
  return low < runs.length && runs[low][0] <= point;
}
