/** `check-rust --merge`: joins the results of the shards of one run, as if it had been made in one place. */

import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../arguments.ts";
import { type CaseReport, type Result, type Verdict, verdictLabels } from "./results.ts";

interface Shard {
  readonly path: string;
  readonly triplet: string;
  readonly index: number;
  readonly count: number;
  readonly reports: CaseReport[];
}

const isVerdict = (word: string): word is Verdict => Object.hasOwn(verdictLabels, word);

/** Verdicts in a row that name one file are one case. */
function readReports(sum: string): CaseReport[] {
  const reports: (CaseReport & { results: Result[] })[] = [];
  let error: string | undefined;
  for (const [, word, title] of sum.matchAll(/^([A-Z]+): (.*)$/gm)) {
    if (isVerdict(word)) {
      const name = /^.*?\.rs\b/.exec(title)?.[0].replace(/_\d+\.rs$/, "_0.rs") ?? title;
      if (reports.at(-1)?.name !== name) reports.push({ name, results: [], commands: [], log: [], seconds: 0 });
      reports.at(-1)?.results.push({ verdict: word, title, error });
    }
    error = word === "ERROR" ? title : undefined;
  }
  return reports;
}

function readShard(given: string): Shard {
  const path = statSync(given, { throwIfNoEntry: false })?.isDirectory() ? join(given, "rust.sum") : given;
  if (!existsSync(path)) throw new UsageError(`there is no file \`${path}\``);
  const sum = readFileSync(path, "utf8");
  const triplet = /^(?:Native configuration|Target) is (\S+)$/m.exec(sum)?.[1];
  if (triplet === undefined || !sum.includes("Summary ==="))
    throw new UsageError(`\`${path}\` is not a whole .sum file`);
  const [index = 1, count = 1] = /^Shard (\d+)\/(\d+)$/m.exec(sum)?.slice(1).map(Number) ?? [];
  return { path, triplet, index, count, reports: readReports(sum) };
}

/** A summary that lacked a shard would hide its failures. */
function requireComplete(shards: readonly Shard[]): void {
  const [first] = shards;
  const stranger = shards.find(({ count, triplet }) => count !== first.count || triplet !== first.triplet);
  if (stranger) throw new UsageError(`\`${first.path}\` and \`${stranger.path}\` are not shards of one run`);
  for (let index = 1; index <= first.count; index++) {
    const copies = shards.filter((shard) => shard.index === index).length;
    if (copies !== 1)
      throw new UsageError(`shard ${index}/${first.count} is ${copies === 0 ? "missing" : "given twice"}`);
  }
}

/** Each path is a `.sum` file or the folder that holds one. `log` joins the `.log` files that lie beside them. */
export function mergeShards(paths: readonly string[]): { triplet: string; reports: CaseReport[]; log: string } {
  if (paths.length === 0) throw new UsageError("--merge takes the folder or the .sum file of each shard");
  const shards = paths.map(readShard).sort((a, b) => a.index - b.index);
  requireComplete(shards);
  // The shards took the tests in turn.
  const reports = shards
    .flatMap(({ reports }) => reports.map((report, turn) => ({ report, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ report }) => report);
  const logs = shards.map(({ path }) => path.replace(/\.sum$/, ".log")).filter((path) => existsSync(path));
  return { triplet: shards[0].triplet, reports, log: logs.map((path) => readFileSync(path, "utf8")).join("\n") };
}
