/** Tries a target's inputs until one fails or the budget is spent, and shrinks the one that fails. */

import * as fc from "fast-check";
import { shrink } from "../reduce/shrink.ts";
import type { Probe } from "./target.ts";

export interface Budget {
  readonly seed: number;
  readonly seconds: number;
  readonly runs: number;
  readonly shrinkSeconds: number;
}

export interface Finding {
  /** Fuzzing from this seed meets the failure in its first batch. */
  readonly seed: number;
  readonly problem: string;
  readonly source: Buffer;
  readonly directives: readonly string[];
}

export interface Campaign {
  readonly runs: number;
  readonly finding: Finding | null;
}

/** Each batch has the next seed. fast-check shrinks a failing input first, and then the reducer shrinks its text. */
export async function runCampaign(probes: fc.Arbitrary<Probe>, batch: number, budget: Budget): Promise<Campaign> {
  const end = Date.now() + budget.seconds * 1000;
  let runs = 0;
  for (let { seed } = budget; runs < budget.runs && Date.now() < end; seed++) {
    const failures: { readonly probe: Probe; readonly problem: string; readonly time: number }[] = [];
    const holds = async (probe: Probe): Promise<boolean> => {
      const [first] = failures;
      if (first === undefined ? runs === budget.runs || Date.now() > end : isSpent(first, budget)) return true;
      if (first === undefined) runs++;
      const problem = await probe.check(probe.source);
      if (problem !== null) failures.push({ probe, problem, time: Date.now() });
      return problem === null;
    };
    // An input that costs whole compilations is left to the reducer, which wastes fewer of them.
    await fc.check(fc.asyncProperty(probes, holds), { seed, numRuns: batch, endOnFailure: batch === 1 });
    if (failures.length === 0) continue;
    const { probe, problem } = failures[failures.length - 1];
    const deadline = failures[0].time + budget.shrinkSeconds * 1000;
    const stillFails = async (text: Buffer): Promise<boolean> => (await probe.check(text)) === problem;
    const source = probe.takesAnyText ? await shrink(probe.source, stillFails, deadline, probe.edition) : probe.source;
    return { runs, finding: { seed, problem, source, directives: await probe.directives(source) } };
  }
  return { runs, finding: null };
}

/** fast-check has the first half of the time for shrinking. */
const isSpent = ({ time }: { readonly time: number }, { shrinkSeconds }: Budget): boolean =>
  Date.now() > time + shrinkSeconds * 500;
