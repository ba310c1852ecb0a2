/** Stands in for `rustdoc --test`, which `cargo test` runs on a library. Each example is a program of its own. */

import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { Compilation, readSource } from "../compilation.ts";
import { renderDiagnostics } from "../diagnostics/report.ts";
import { withScratchFolder } from "../files.ts";
import { swarfCommand } from "../installation.ts";
import { Instruments } from "../instruments.ts";
import { parseArguments } from "../options/parse.ts";
import { Status } from "../status.ts";
import { runnerOf } from "../targets/emulator.ts";
import { writeError, writeOutput } from "../terminal.ts";
import { editionOf, programOf } from "./doc-examples.ts";
import { type DocTest, findDocTests } from "./find-doc-tests.ts";

/** Cargo gives this to rustdoc, and never to rustc. */
export const RUN_FOLDER = "--test-run-directory";

/** The status of a test runner whose tests have failed. */
const FAILED = 101;

interface Run {
  readonly crate: string;
  readonly folder: string;
  /** For compiling an example. */
  readonly options: readonly string[];
  /** The emulator, if the target needs one. */
  readonly runner: readonly string[];
}

export async function runDocTests(args: readonly string[]): Promise<number> {
  const rest = [...args];
  const take = (option: string): string[] =>
    rest.includes(option) ? [rest.splice(rest.indexOf(option), 2)[1], ...take(option)] : [];
  const [[folder], [root], testArguments] = [take(RUN_FOLDER), take("--test"), take("--test-args")];

  const settings = parseArguments([...rest, "--cfg=doc", "--cfg=doctest", "-w", "-frust-compile-until=expand"]);
  const compilation = new Compilation(readSource(root), settings, await Instruments.create(settings, writeOutput));
  compilation.analyse();
  writeError(renderDiagnostics(compilation.diagnostics, settings));
  if (compilation.hasErrors) return Status.Error;

  const all = findDocTests(compilation.session).sort((a, b) => (a.name < b.name ? -1 : 1));
  const chosen = all.filter(filterOf(testArguments.flatMap((it) => it.split(" "))));
  if (testArguments.includes("--list")) {
    writeOutput(chosen.map(({ name }) => `${name}: test\n`).join(""));
    return Status.Success;
  }
  for (const option of ["--crate-name", "--crate-type"]) take(option);
  const run = { crate: compilation.session.crate.name, folder, options: rest, runner: runnerOf(settings) };
  return withScratchFolder((scratch) => runAll(chosen, all.length - chosen.length, run, scratch));
}

function filterOf(words: readonly string[]): (test: DocTest) => boolean {
  const skipped = words.filter((_, index) => words[index - 1] === "--skip");
  const takesValue = /^--(skip|test-threads|color|format)$/;
  const wanted = words.filter((word, index) => !word.startsWith("-") && !takesValue.test(words[index - 1] ?? ""));
  return ({ name }) =>
    !skipped.some((word) => name.includes(word)) && (wanted.length === 0 || wanted.some((word) => name.includes(word)));
}

async function runAll(tests: readonly DocTest[], filteredOut: number, run: Run, scratch: string): Promise<number> {
  const start = performance.now();
  const failures: string[] = [];
  let ignored = 0;
  writeOutput(`\nrunning ${tests.length} test${tests.length === 1 ? "" : "s"}\n`);
  const queue = tests.entries();
  const work = async (): Promise<void> => {
    for (const [index, test] of queue) {
      const isIgnored = test.block.tags.includes("ignore");
      const failure = isIgnored ? null : await failureOf(test, run, join(scratch, `example${index}`));
      if (isIgnored) ignored++;
      if (failure !== null) failures.push(`---- ${test.name} stdout ----\n${failure}\n`);
      writeOutput(`test ${test.name} ... ${isIgnored ? "ignored" : failure === null ? "ok" : "FAILED"}\n`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures.length > 0) writeOutput(`\nfailures:\n\n${failures.join("")}`);
  const passed = tests.length - failures.length - ignored;
  const counts = `${passed} passed; ${failures.length} failed; ${ignored} ignored; 0 measured; ${filteredOut} filtered out`;
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  writeOutput(`\ntest result: ${failures.length > 0 ? "FAILED" : "ok"}. ${counts}; finished in ${seconds}s\n\n`);
  return failures.length > 0 ? FAILED : Status.Success;
}

/** Null if the example passes. */
async function failureOf(
  { block }: DocTest,
  { crate, folder, options, runner }: Run,
  path: string,
): Promise<string | null> {
  const has = (tag: string): boolean => block.tags.includes(tag);
  const edition = editionOf(block);
  writeFileSync(`${path}.rs`, programOf(block.code, crate));
  const build = await outcomeOf(".", [
    ...[...swarfCommand, `${path}.rs`, "--crate-name=rust_out", "-o", path, ...options],
    ...(edition === undefined ? [] : [`--edition=${edition}`]),
    ...(has("test_harness") ? ["--test"] : has("no_run") ? ["--emit=metadata"] : []),
  ]);
  if (has("compile_fail")) return build.status === Status.Error ? null : `it should be refused\n${build.output}`;
  if (build.status !== Status.Success) return build.output;
  if (has("no_run")) return null;
  const { status, output } = await outcomeOf(resolve(folder), [...runner, path]);
  if (has("should_panic")) return status === 0 ? `it should panic\n${output}` : null;
  return status === 0 ? null : output;
}

const outcomeOf = (cwd: string, [command, ...args]: readonly string[]): Promise<{ status: unknown; output: string }> =>
  new Promise((resolve) => {
    execFile(command, args, { cwd, maxBuffer: Number.POSITIVE_INFINITY }, (error, output, errors) =>
      resolve({ status: error === null ? 0 : error.code, output: output + errors }),
    ).stdin?.end();
  });
