/** `swarf fuzz`: tests the compiler on generated inputs. `docs/fuzzing.md` is its manual. */

import { randomInt } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { asCommand, positiveInteger, shellWords, UsageError } from "../arguments.ts";
import { run } from "../process.ts";
import { type Finding, runCampaign } from "./campaign.ts";
import { macrosTarget } from "./macros.ts";
import { parserTarget } from "./parser.ts";
import { passesTarget } from "./passes.ts";
import type { Target } from "./target.ts";

const usage = `Usage: swarf fuzz [TARGET] [OPTION…]

Tests the compiler on generated inputs. The first failure is shrunk and saved as a test for check-rust.

  parser  trees print and parse back; no text makes the parser throw or hang (the default)
  macros  rules rewrite their input as a model says; no macro makes expansion throw or hang
  passes  every pass verifies; programs print the same at -O0, at -O2 and under rustc

  --seed N            where to start (default: at random)
  --seconds N         how long to look for a failure (default: 60)
  --runs N            stop after this many inputs
  --shrink-seconds N  how long to shrink a failure (default: 120)
  --corpus FOLDER     .rs files to mutate (default: testsuite/, if it is there)
  --outdir FOLDER     where to save a failure (default: fuzz-failures/)
  --rustc COMMAND     the rustc to compare with (default: rustc, if it is installed)
`;

const options = {
  seed: { type: "string" },
  seconds: { type: "string", default: "60" },
  runs: { type: "string" },
  "shrink-seconds": { type: "string", default: "120" },
  corpus: { type: "string" },
  outdir: { type: "string", default: "fuzz-failures" },
  rustc: { type: "string" },
  help: { type: "boolean", short: "h", default: false },
} as const;

const TARGETS: ReadonlyMap<string, Target> = new Map(
  Object.entries({ parser: parserTarget, macros: macrosTarget, passes: passesTarget }),
);

function findCorpus(named: string | undefined): string[] {
  const folder = named ?? "testsuite";
  if (named === undefined && !existsSync(folder)) return [];
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  return names.sort().map((name) => join(folder, name));
}

async function findRustc(named: string | undefined): Promise<string[] | null> {
  const words = shellWords(named ?? "rustc");
  if ((await run({ words: [...words, "--version"], folder: ".", seconds: 60 })).status === 0) return words;
  if (named !== undefined) throw new UsageError(`\`${named}\` does not run`);
  console.log("rustc is not installed, so -O2 is compared only with -O0.");
  return null;
}

/** Never replaces an earlier finding. */
function save(folder: string, target: string, { seed, problem, source, directives }: Finding): string {
  const comments = [
    `Found by \`swarf fuzz ${target} --seed ${seed}\`: ${problem.replace(/\s+/g, " ").replaceAll("dg-", "dg ")}`,
    ...directives.map((directive) => `{ ${directive} }`),
  ];
  mkdirSync(folder, { recursive: true });
  let path = join(folder, `${target}-${seed}.rs`);
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${target}-${seed}-${copy}.rs`);
  writeFileSync(path, Buffer.concat([Buffer.from(comments.map((comment) => `// ${comment}\n`).join("")), source]));
  return path;
}

export function fuzz(args: readonly string[], swarf: readonly string[]): Promise<number> {
  return asCommand("swarf fuzz", async () => {
    const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
    if (values.help) process.stdout.write(usage);
    if (values.help) return 0;
    const name = positionals.join(" ") || "parser";
    const target = TARGETS.get(name);
    if (target === undefined)
      throw new UsageError(`\`${name}\` is not a target; choose one of ${[...TARGETS.keys()].join(", ")}`);
    if (values.seed !== undefined && !/^\d{1,9}$/.test(values.seed))
      throw new UsageError(`--seed must be a whole number below a billion, not \`${values.seed}\``);
    const budget = {
      seed: values.seed === undefined ? randomInt(1e8) : Number(values.seed),
      seconds: positiveInteger("--seconds", values.seconds),
      runs: values.runs === undefined ? Number.POSITIVE_INFINITY : positiveInteger("--runs", values.runs),
      shrinkSeconds: positiveInteger("--shrink-seconds", values["shrink-seconds"]),
    };
    const rustc = target === passesTarget ? await findRustc(values.rustc) : null;
    const probes = await target.probes({ corpus: findCorpus(values.corpus), swarf, rustc });
    console.log(`Fuzzing ${name} from seed ${budget.seed}, for up to ${budget.seconds} seconds.`);
    const { runs, finding } = await runCampaign(probes, target.batch, budget);
    if (finding === null) console.log(`${runs} inputs, no failures.`);
    else
      console.log(
        `Input ${runs} failed: ${finding.problem}\n\n${finding.source}\nSaved as ${save(values.outdir, name, finding)}`,
      );
    return finding === null ? 0 : 1;
  });
}
