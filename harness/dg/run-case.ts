/** Runs one annotated test: compiles it, runs it if it asks for that, and gives a verdict on each expectation. */

import { cpSync, existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type Compiler, hasCrashed } from "../compiler.ts";
import { describeEnd, type Outcome } from "../process.ts";
import { type CaseReport, judge, type Result } from "../report/results.ts";
import { reportOn, type Workspace } from "../workspace.ts";
import { runDebugger } from "./debugger.ts";
import { caseName, type TestCase } from "./discover.ts";
import { judgeFinalCheck } from "./final.ts";
import { judgeMessages } from "./messages.ts";
import type { Action, Plan, Subject } from "./plan.ts";
import { readPlan } from "./read-plan.ts";
import { findTarget, type TestTarget } from "./target.ts";
import { tclRegex } from "./tcl-regex.ts";

export interface RunSettings {
  readonly compiler: Compiler;
  readonly target: TestTarget;
  /** The limit for each command of a test that sets none. */
  readonly seconds: number;
  readonly valgrind: boolean;
  /** Told what each file printed, for `--bless`. */
  readonly observe?: (observation: Observation) => void;
}

export interface Observation {
  readonly path: string;
  readonly plan: Plan;
  readonly compilerOutput: string;
  /** Null unless the program ran and ended as it should. */
  readonly programOutput: string | null;
}

/** The options that stop the compiler at each action, and the extension of what it then writes. */
const products: Readonly<Record<Action | "library", readonly [readonly string[], string]>> = {
  preprocess: [["-frust-compile-until=expand"], "i"],
  compile: [["-S"], "s"],
  assemble: [["-c"], "o"],
  link: [[], "exe"],
  run: [[], "exe"],
  library: [["--crate-type=lib"], "rlib"],
};

const VALGRIND_STATUS = 97;
const VALGRIND = ["valgrind", "--quiet", `--error-exitcode=${VALGRIND_STATUS}`];
const EMULATOR_NOTE = /qemu: uncaught target signal .*\n$/;
const SHOW_CARET = "-fdiagnostics-show-caret";

const stemOf = (path: string): string => basename(path, ".rs");
const crateNameOf = (path: string): string => stemOf(path).replace(/\W/g, "_");

/** One file of a test, with its directives read. */
class FileRun {
  private readonly name: string;
  private readonly action: Action | "library";
  private readonly product: string;

  constructor(
    private readonly test: TestCase,
    private readonly plan: Plan,
    private readonly workspace: Workspace,
    private readonly settings: RunSettings,
    isLibrary: boolean,
  ) {
    this.name = caseName(test);
    this.action = isLibrary ? "library" : (plan.action ?? test.defaultAction);
    this.product = `${isLibrary ? `lib${crateNameOf(test.path)}` : stemOf(test.path)}.${products[this.action][1]}`;
  }

  private get seconds(): number {
    return (this.plan.seconds ?? this.settings.seconds) * this.plan.timeFactor;
  }

  /** Dumps are asked for when they are scanned, so GCC's `-fdump-tree-` options are not passed on. */
  private compile(outputOptions: readonly string[], mergesStreams: boolean): Promise<Outcome> {
    const { path, options, libraries } = this.test;
    const { command, flags } = this.settings.compiler;
    const words = [
      ...command,
      path,
      // A crate has one root, so other sources go to GCC, which compiles them when it links.
      ...this.plan.additionalSources.map((source) => `-Clink-arg=${resolve(dirname(path), source)}`),
      ...(this.plan.options.includes(SHOW_CARET) ? [] : ["-fdiagnostics-plain-output"]),
      ...libraries.map(crateNameOf).map((name) => `-frust-extern=${name}=lib${name}.rlib`),
      ...(libraries.length > 0 ? ["-L", "."] : []),
      ...options,
      ...flags,
      ...this.plan.options.filter((option) => option !== SHOW_CARET && !option.startsWith("-fdump-tree-")),
      ...outputOptions,
    ];
    return this.workspace.run({ words, seconds: this.seconds, mergesStreams });
  }

  async results(): Promise<Result[]> {
    const { name, plan } = this;
    const compiled = await this.compile([...products[this.action][0], "-o", this.product], true);
    const detail = `The compiler ${describeEnd(compiled)}.\n${compiled.output}`;
    if (compiled.timedOut) return [{ verdict: "FAIL", title: `${name} (compiler timed out)`, detail }];
    if (hasCrashed(compiled)) return [{ verdict: "FAIL", title: `${name} (internal compiler error)`, detail }];

    // A failure with no error to show for it must not look like silence.
    const isUnexplained = compiled.status !== 0 && !compiled.output.includes("error");
    const compilerOutput = compiled.output + (isUnexplained ? `\nexit status is ${compiled.status}\n` : "");
    const results = [...judgeMessages(name, plan, compilerOutput).results];
    const programOutput = this.action === "run" ? await this.execute(results) : null;
    if (plan.debuggerSteps.length > 0) {
      const session = {
        workspace: this.workspace,
        source: this.test.path,
        program: this.product,
        seconds: this.seconds,
      };
      results.push(...(await runDebugger(name, plan.debuggerSteps, session)));
    }
    for (const check of plan.finalChecks) results.push(judgeFinalCheck(name, check, await this.textOf(check.subject)));
    this.settings.observe?.({ path: this.test.path, plan, compilerOutput, programOutput });
    return results;
  }

  /** Adds the verdicts on the run to `results`. Gives the program's output if it ended as it should. */
  private async execute(results: Result[]): Promise<string | null> {
    const { name, plan, settings } = this;
    if (!this.workspace.has(this.product)) {
      results.push({ verdict: "UNRESOLVED", title: `${name} compilation failed to produce executable` });
      return null;
    }
    const words = [...(settings.valgrind ? VALGRIND : []), ...settings.target.runner, `./${this.product}`];
    const { environment } = plan;
    const ended = await this.workspace.run({ words, environment, seconds: this.seconds, mergesStreams: true });
    const outcome = { ...ended, output: ended.output.replace(EMULATOR_NOTE, "") };
    const isSound = !outcome.timedOut && !(settings.valgrind && outcome.status === VALGRIND_STATUS);
    const passes = isSound && (outcome.status !== 0) === plan.shouldFail;
    const detail = `The program ${describeEnd(outcome)}.\n${outcome.output}`;
    results.push(judge(`${name} execution test`, passes, plan.expectsRunFailure, detail));
    if (passes && plan.output !== null) {
      const matches = outcome.output.search(tclRegex(plan.output)) >= 0;
      const comparison = `Output was:\n${outcome.output}\nShould match:\n${plan.output}`;
      results.push(judge(`${name} output pattern test`, matches, plan.expectsOutputFailure, comparison));
    }
    return passes ? outcome.output : null;
  }

  private async textOf(subject: Subject): Promise<string | null> {
    switch (subject.kind) {
      case "output":
        return this.workspace.read(this.product);
      case "file":
        return this.workspace.read(subject.path);
      case "assembler":
        return this.written(`${stemOf(this.test.path)}.s`, ["-S"]);
      case "dump": {
        if (subject.pass === "gimple") return this.written(`${stemOf(this.test.path)}.gimple`, ["--emit=gimple"]);
        const dumped = await this.compile(
          [`-fdump-after=${subject.pass}`, "--emit=c", "-fno-standalone", "-o", "dump.c"],
          false,
        );
        return dumped.output === "" ? null : dumped.output;
      }
    }
  }

  /** The text of a file that the compiler writes under these options, which it is asked for at most once. */
  private async written(file: string, options: readonly string[]): Promise<string | null> {
    if (!this.workspace.has(file)) await this.compile([...options, "-o", file], true);
    return this.workspace.read(file);
  }
}

async function runFile(
  test: TestCase,
  workspace: Workspace,
  settings: RunSettings,
  isLibrary: boolean,
): Promise<Result[]> {
  const name = caseName(test);
  const options = [...test.options, ...settings.compiler.flags];
  const source = readFileSync(test.path, "utf8");
  // A test may choose its own target, and its selectors then speak of that one.
  const target = findTarget([...options, ...readPlan(source, { target: settings.target, options }).plan.options]);
  if (typeof target === "string") return [{ verdict: "UNSUPPORTED", title: name, detail: target }];
  const { plan, problems } = readPlan(source, { target, options });
  const unresolved = (message: string): Result => ({
    verdict: "UNRESOLVED",
    title: `${name}: ${message}`,
    error: `${name}: ${message}`,
  });
  if (problems.length > 0) return problems.map(({ line, message }) => unresolved(`line ${line}: ${message}`));
  if (!plan.isSupported) return [{ verdict: "UNSUPPORTED", title: name }];

  for (const file of plan.additionalFiles) {
    const path = resolve(dirname(test.path), file);
    if (!existsSync(path)) return [unresolved(`there is no additional file \`${file}\``)];
    cpSync(path, workspace.path(basename(file)), { recursive: true });
  }
  return new FileRun(test, plan, workspace, { ...settings, target }, isLibrary).results();
}

export function runCase(test: TestCase, settings: RunSettings): Promise<CaseReport> {
  return reportOn(caseName(test), async (workspace) => {
    const results: Result[] = [];
    const files = [test.path, ...test.libraries];
    for (let index = files.length - 1; index >= 0; index--) {
      const file = { ...test, path: files[index], libraries: files.slice(index + 1) };
      results.push(...(await runFile(file, workspace, settings, index > 0)));
      if (results.at(-1)?.verdict === "UNSUPPORTED") break;
    }
    return results;
  });
}
