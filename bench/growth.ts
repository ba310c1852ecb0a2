/** What ten times as much of one thing costs a debug build, in time and in memory. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { growingPrograms } from "./generated/growing.ts";
import { type Command, inTurn, peakMegabytesOf, secondsOf } from "./peers.ts";
import { table } from "./statistics.ts";

const SIZES = [500, 5000];

/** Each has a figure for each size. */
export interface Growth {
  readonly direction: string;
  readonly seconds: readonly number[];
  readonly megabytes: readonly number[];
}

export async function measureGrowth(swarf: Command, runs: number, folder: string): Promise<Growth[]> {
  const results: Growth[] = [];
  for (const [direction, program] of Object.entries(growingPrograms)) {
    const builds = SIZES.map((size): Command => {
      const file = join(folder, `grown${size}.rs`);
      writeFileSync(file, program(size));
      return [...swarf, file, "-o", join(folder, "grown")];
    });
    const megabytes = await inTurn(
      1,
      builds.map((build) => () => peakMegabytesOf(build)),
    );
    const seconds = await inTurn(
      runs,
      builds.map((build) => () => secondsOf(build)),
    );
    results.push({ direction, seconds, megabytes });
  }
  return results;
}

export function describeGrowth(results: readonly Growth[]): string {
  const cells = ([small, large]: readonly number[], digits: number): string[] => [
    small.toFixed(digits),
    large.toFixed(digits),
    (large / small).toFixed(1),
  ];
  return table([
    ["", ...["s", "MB"].flatMap((unit) => [...SIZES.map((size) => `${unit} for ${size}`), "ratio"])],
    ...results.map(({ direction, seconds, megabytes }) => [direction, ...cells(seconds, 2), ...cells(megabytes, 0)]),
  ]);
}
