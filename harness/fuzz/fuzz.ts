/** `swarf fuzz`: tests the compiler on generated inputs. `docs/fuzzing.md` is its manual. */

import { randomInt } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { asCommand, positiveInteger, shellWords, UsageError } from "../arguments.ts";
import { run } from "../process.ts";
import { type Budget, type Finding, runCampaign } from "./campaign.ts";
import { macrosTarget } from "./macros.ts";
import { leastAgreement, rustcJudge, surveyMutants, swarfJudge } from "./mutants.ts";
import { parserTarget } from "./parser.ts";
import { passesTarget } from "./passes.ts";
import type { Target } from "./target.ts";

const usage = `Usage: swarf fuzz [TARGET] [OPTION…]

Tests the compiler on generated inputs. The first failure is shrunk and saved as a test for check-rust.

  parser   trees print and parse back; no text makes the parser throw or hang (the default)
  macros   rules rewrite their input as a model says; no macro makes expansion throw or hang
  passes   every pass verifies; programs print the same at -O0, at -O2 and under rustc
  mutants  a valid program with one slip is rejected exactly when rustc rejects it; goes on after a failure

  --seed N            where to start (default: at random)
  --seconds N         how long to look for a failure (default: 60; for mutants, no limit)
  --runs N            stop after this many inputs (default: no limit; for mutants, 2000)
  --shrink-seconds N  how long to shrink a failure (default: 120)
  --corpus FOLDER     .rs files to mutate (default: testsuite/; for mutants, testsuite/execute/, bench/ and examples/)
  --outdir FOLDER     where to save a failure (default: fuzz-failures/)
  --rustc COMMAND     the rustc to compare with (default: $RUSTC, or rustc if it is installed)
`;

const options = {
  seed: { type: "string" },
  seconds: { type: "string" },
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

const MUTANTS = "mutants";
const MUTANT_RUNS = 2000;

function findCorpus(named: string | undefined, ...usual: string[]): string[] {
  return (named === undefined ? usual.filter(existsSync) : [named]).flatMap((folder) => {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
    return names.sort().map((name) => join(folder, name));
  });
}

async function findRustc(named: string | undefined): Promise<string[] | null> {
  const words = shellWords(named ?? "rustc");
  if ((await run({ words: [...words, "--version"], folder: ".", seconds: 60 })).status === 0) return words;
  if (named !== undefined) throw new UsageError(`\`${named}\` does not run`);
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

async function fuzzMutants(
  corpus: readonly string[],
  rustc: readonly string[] | null,
  budget: Budget,
  outdir: string,
): Promise<number> {
  if (rustc === null) throw new UsageError("`mutants` needs rustc; name it with --rustc or RUSTC");
  console.log(`Comparing mutants of ${corpus.length} files with \`${rustc.join(" ")}\`, from seed ${budget.seed}.`);
  const judges = { subject: swarfJudge, reference: rustcJudge(rustc) };
  const { runs, rejected, sameError, disagreements, crashes } = await surveyMutants(corpus, judges, budget, (finding) =>
    console.log(`${save(outdir, MUTANTS, finding)}: ${finding.problem}`),
  );
  if (runs === 0) throw new UsageError("there is no program that rustc accepts; name a folder of some with --corpus");
  const agreed = runs - disagreements - crashes;
  console.log(
    `${runs} mutants, ${agreed} with rustc's verdict (${((100 * agreed) / runs).toFixed(2)}%), ${crashes} crashes.`,
  );
  console.log(`rustc rejects ${rejected}. In ${sameError} of those Swarf gives rustc's first error, by code and line.`);
  return crashes === 0 && agreed >= leastAgreement * runs ? 0 : 1;
}

export function fuzz(args: readonly string[], swarf: readonly string[]): Promise<number> {
  return asCommand("swarf fuzz", async () => {
    const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
    if (values.help) process.stdout.write(usage);
    if (values.help) return 0;
    const name = positionals.join(" ") || "parser";
    const target = TARGETS.get(name);
    if (target === undefined && name !== MUTANTS)
      throw new UsageError(`\`${name}\` is not a target; choose one of ${[...TARGETS.keys(), MUTANTS].join(", ")}`);
    if (values.seed !== undefined && !/^\d{1,9}$/.test(values.seed))
      throw new UsageError(`--seed must be a whole number below a billion, not \`${values.seed}\``);
    const limit = (option: string, text: string | undefined, usual: number): number =>
      text === undefined ? usual : positiveInteger(option, text);
    const budget = {
      seed: values.seed === undefined ? randomInt(1e8) : Number(values.seed),
      seconds: limit("--seconds", values.seconds, target ? 60 : Number.POSITIVE_INFINITY),
      runs: limit("--runs", values.runs, target ? Number.POSITIVE_INFINITY : MUTANT_RUNS),
      shrinkSeconds: positiveInteger("--shrink-seconds", values["shrink-seconds"]),
    };
    const needsRustc = target === undefined || target === passesTarget;
    const rustc = needsRustc ? await findRustc(values.rustc ?? (process.env.RUSTC || undefined)) : null;
    if (target === undefined)
      return fuzzMutants(
        findCorpus(values.corpus, "testsuite/execute", "bench", "examples"),
        rustc,
        budget,
        values.outdir,
      );
    if (needsRustc && rustc === null) console.log("rustc is not installed, so -O2 is compared only with -O0.");
    const probes = await target.probes({ corpus: findCorpus(values.corpus, "testsuite"), swarf, rustc });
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
