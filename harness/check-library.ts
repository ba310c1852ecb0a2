/** `swarf check-library`: runs the standard library's own examples and tests, read from its source. */

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { asCommand, jobCount, joinValues, positiveInteger, shellWords, takeShard, UsageError } from "./arguments.ts";
import { setUpLibrary } from "./compiler.ts";
import { targetFor } from "./dg/target.ts";
import type { LibrarySettings } from "./library/building.ts";
import { type DocExample, docExamplesIn } from "./library/doc-examples.ts";
import { asReport, describeFailure, describeFindings, type Finding, skipped } from "./library/findings.ts";
import { intoBundles, runExamples } from "./library/run-examples.ts";
import { runTestModules } from "./library/run-unit-tests.ts";
import { intoGroups, moduleTitle, testModules } from "./library/test-modules.ts";
import { inParallel, run } from "./process.ts";
import { finishRun, Progress } from "./report/reporter.ts";

const usage = `Usage: swarf check-library [FILTER…] [OPTION…]

Runs the documentation examples of core, alloc and std, and the tests under core/tests and alloc/tests.
A FILTER keeps those whose path contains it, as in core/src/option.rs or alloc/tests/vec.

  --only examples|tests  run one of the two suites
  --sample N             run N examples, evenly spread, and a like share of the test modules
  --shard K/N            run only the Kth of N shares
  --bundle N             how many examples go into one executable (default: 50)
  --outdir FOLDER        where to write rust.sum, rust.log, rust.xml and failed/ (default: library-results)
  -j N                   how many builds to run at once (default: one for each core)
  --flags OPTIONS        add these options to every compilation
  --timeout SECONDS      the limit for each run; a build has ten times as long (default: 60)
  --rustc COMMAND        build with this rustc instead, to see which failures are not Swarf's
`;

const options = {
  only: { type: "string" },
  sample: { type: "string" },
  shard: { type: "string" },
  bundle: { type: "string", default: "50" },
  outdir: { type: "string", default: "library-results" },
  jobs: { type: "string", short: "j" },
  flags: { type: "string", multiple: true },
  timeout: { type: "string", default: "60" },
  rustc: { type: "string" },
  help: { type: "boolean", short: "h", default: false },
} as const;

async function librarySource(swarf: readonly string[], flags: readonly string[]): Promise<string> {
  const answer = await run({ words: [...swarf, ...flags, "--print", "library-source"], folder: ".", seconds: 1800 });
  if (answer.status !== 0) throw new UsageError(`the library's source was not found\n${answer.errors}`);
  return resolve(answer.output.trim());
}

const allExamples = (source: string): DocExample[] =>
  ["core/src", "alloc/src", "std/src"].flatMap((folder) =>
    readdirSync(join(source, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".rs"))
      .sort()
      .flatMap((file) => docExamplesIn(`${folder}/${file}`, readFileSync(join(source, folder, file), "utf8"))),
  );

function evenlySpread<Item>(items: readonly Item[], wanted: number): Item[] {
  const count = Math.min(Math.ceil(wanted), items.length);
  return Array.from({ length: count }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)]);
}

/** Saves each failed example as a program of its own, named after its place. */
function saveFailures(examples: readonly DocExample[], findings: readonly Finding[], folder: string): void {
  const failed = new Set(findings.filter(({ trouble }) => trouble?.verdict === "FAIL").map(({ name }) => name));
  for (const { name, edition, program } of examples.filter(({ name }) => failed.has(name))) {
    mkdirSync(folder, { recursive: true });
    const file = `${name.replace(/\/src|\.rs/g, "").replace(/\W/g, "_")}.rs`;
    writeFileSync(join(folder, file), `// { dg-do run }\n// { dg-options "--edition ${edition} -w" }\n${program}`);
  }
}

/** `swarf` is the command line that starts the compiler. Gives the exit status. */
export function checkLibrary(args: readonly string[], swarf: readonly string[]): Promise<number> {
  return asCommand("check-library", async () => {
    const { values, positionals } = parseArgs({ args: joinValues(args, "--flags"), options, allowPositionals: true });
    if (values.help) process.stdout.write(usage);
    if (values.help) return 0;
    const { only, rustc } = values;
    if (only !== undefined && only !== "examples" && only !== "tests")
      throw new UsageError("--only takes examples or tests");
    const jobs = jobCount(values.jobs);
    const bundleSize = positiveInteger("--bundle", values.bundle);
    const seconds = positiveInteger("--timeout", values.timeout);
    const flags = (values.flags ?? []).flatMap(shellWords);
    const source = await librarySource(swarf, rustc === undefined ? flags : []);
    const compiler = { command: rustc === undefined ? swarf : shellWords(rustc), flags };
    const { triplet, runner } = targetFor(flags);
    const settings: LibrarySettings = { compiler, runner, source, seconds };

    const everyExample = allExamples(source);
    const isRunnable = ({ reasonToSkip }: DocExample): boolean => reasonToSkip === null;
    const sample = values.sample === undefined ? Infinity : positiveInteger("--sample", values.sample);
    const isWanted = (path: string): boolean => positionals.length === 0 || positionals.some((it) => path.includes(it));
    const examples = only === "tests" ? [] : everyExample.filter(({ name }) => isWanted(name));
    const modules = only === "examples" ? [] : testModules(source).filter((module) => isWanted(moduleTitle(module)));
    if (examples.length + modules.length === 0) throw new UsageError("no example or test has such a path");
    const share = Math.min(1, sample / everyExample.filter(isRunnable).length);
    const chosenExamples = evenlySpread(examples.filter(isRunnable), sample);
    const bundles = takeShard(intoBundles(chosenExamples, bundleSize), values.shard);
    const groups = takeShard(intoGroups(evenlySpread(modules, share * modules.length)), values.shard);

    if (rustc === undefined) await setUpLibrary(compiler);
    const progress = new Progress(bundles.length + groups.length);
    const counted = async (note: string, work: Promise<Finding[]>): Promise<Finding[]> => {
      const findings = await work;
      progress.advance(1, note, findings.flatMap(describeFailure));
      return findings;
    };
    const ran = await inParallel(bundles, jobs, (bundle) => counted(bundle[0].name, runExamples(bundle, settings)));
    const tested = await inParallel(groups, jobs, (it) => counted(moduleTitle(it[0]), runTestModules(it, settings)));

    const passedOver = takeShard(examples, values.shard).flatMap(({ name, reasonToSkip }) =>
      reasonToSkip === null ? [] : [{ name, trouble: skipped(reasonToSkip) }],
    );
    const exampleFindings = [...ran.flat(), ...passedOver].sort((left, right) => (left.name < right.name ? -1 : 1));
    saveFailures(examples, exampleFindings, join(values.outdir, "failed"));
    if (examples.length > 0) {
      const title = `Examples (${bundles.flat().length} chosen of ${examples.filter(isRunnable).length} runnable)`;
      console.log(describeFindings(title, exampleFindings));
    }
    if (modules.length > 0) {
      console.log(describeFindings(`Tests (${groups.flat().length} of ${modules.length} modules)`, tested.flat()));
    }
    return finishRun([...exampleFindings, ...tested.flat()].map(asReport), { triplet }, values.outdir);
  });
}
