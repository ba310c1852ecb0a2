/** The target `mutants`: Swarf rejects a slightly changed valid program exactly when rustc does. */

import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { compile } from "../../driver/in-process.ts";
import { parseArguments } from "../../driver/options/parse.ts";
import { rustcOptions } from "../against-rustc.ts";
import { needsLibrary } from "../compiler.ts";
import { readPlan } from "../dg/read-plan.ts";
import { targetFor } from "../dg/target.ts";
import { inScratch } from "../reduce/scratch.ts";
import type { Budget, Finding } from "./campaign.ts";
import { applied, type Edit, slipsOf } from "./slips.ts";
import { catching } from "./target.ts";

/** The share of verdicts that must be rustc's. */
export const leastAgreement = 0.99;

const FILE = "mutant.rs";
const RUSTC_SECONDS = 120;
/** A few of the programs are built to be slow to check, and are left out by this limit on rustc's processor time. */
const LIMITED = ["sh", "-c", 'ulimit -t 2; exec "$@"', "sh"];

interface Program {
  readonly path: string;
  readonly text: string;
  readonly options: readonly string[];
  readonly slips: ReadonlyMap<string, readonly Edit[]>;
}

/** Null for a program that is accepted. Otherwise each error, as its line and its code. */
export type Verdict = readonly string[] | null;

/** Undefined if the compiler does not come to a verdict. */
export type Judge = (text: string, options: readonly string[]) => Promise<Verdict | undefined>;

export interface Survey {
  runs: number;
  rejected: number;
  /** Of the mutants that both reject, those in which Swarf also finds rustc's first error, by code and line. */
  sameError: number;
  disagreements: number;
  crashes: number;
}

export const swarfJudge: Judge = async (text, options) => {
  const { succeeded, messages } = await compile({ file: FILE, text, options });
  const errors = messages.filter(({ severity }) => severity === "error");
  return succeeded ? null : errors.map(({ location, code }) => `${location?.line} ${code?.match(/^E\d+$/) ?? "error"}`);
};

export function rustcJudge(rustc: readonly string[]): Judge {
  return async (text, options) => {
    const printed = await inScratch(FILE, Buffer.from(text), RUSTC_SECONDS, async (run) => {
      const { status, errors } = await run(
        ...LIMITED,
        ...rustc,
        FILE,
        "--emit=metadata",
        "--error-format=short",
        ...rustcOptions(options),
      );
      return status === 0 ? null : status === 1 ? errors : "";
    });
    if (printed === "") return undefined;
    const errors = printed?.matchAll(/^\S+?:(\d+):\d+: error(?:\[(E\d+)\])?/gm);
    return errors === undefined ? null : [...errors].map(([, line, code]) => `${line} ${code ?? "error"}`);
  };
}

/** Null unless it is a whole program that rustc accepts as it stands. */
async function programAt(path: string, reference: Judge): Promise<Program | null> {
  const text = readFileSync(path, "utf8");
  const { plan } = readPlan(text, { target: targetFor([]), options: [] });
  const options = /\bdg-/.test(text) ? plan.options : ["--edition=2021"];
  if (
    !needsLibrary(text) ||
    options.some((option) => option.startsWith("-fplugin")) ||
    (await reference(text, options)) !== null
  )
    return null;
  const slips = slipsOf(text, parseArguments(options).edition);
  return slips.size === 0 ? null : { path, text, options, slips };
}

function findingOf(
  { path, options }: Program,
  slip: string,
  text: string,
  seed: number,
  problem: string,
  expected: Verdict,
): Finding {
  const errors = [...new Set(expected)].map((error) => error.split(" "));
  const lines = text.split("\n").map((line, index) => {
    const own = errors.filter(([number]) => Number(number) === index + 1);
    const expectations = own.map(([, code]) => ` // { dg-error "${code.replace("error", "")}" }`);
    return line.replace(/\s*\/\/ \{ dg-.*/, "") + expectations.join("");
  });
  const directives = [`dg-options "${[...options, "-w"].join(" ")}"`];
  return { seed, problem: `${problem}, after "${slip}" in ${path}`, source: Buffer.from(lines.join("\n")), directives };
}

/** Each mutant has the next seed, which picks a program, then a kind of slip, then a place. */
export async function surveyMutants(
  corpus: readonly string[],
  { subject, reference }: { readonly subject: Judge; readonly reference: Judge },
  budget: Omit<Budget, "shrinkSeconds">,
  onFinding: (finding: Finding) => void,
): Promise<Survey> {
  const survey: Survey = { runs: 0, rejected: 0, sameError: 0, disagreements: 0, crashes: 0 };
  const programs = new Map<string, Program | null>();
  const choices = fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat()));
  const end = Date.now() + budget.seconds * 1000;
  const isExhausted = (): boolean =>
    programs.size === corpus.length && [...programs.values()].every((it) => it === null);
  for (let { seed } = budget; survey.runs < budget.runs && Date.now() < end && !isExhausted(); seed++) {
    const [[file, kind, place]] = fc.sample(choices, { seed, numRuns: 1 });
    const path = corpus[file % corpus.length];
    if (!programs.has(path)) programs.set(path, await programAt(path, reference));
    const program = programs.get(path);
    if (!program) continue;
    const [slip, edits] = [...program.slips][kind % program.slips.size];
    const text = applied(program.text, edits[place % edits.length]);
    const theirs = reference(text, program.options);
    const ours: (Verdict | undefined)[] = [];
    const crash = await catching(async () => {
      ours.push(await subject(text, program.options));
      return null;
    });
    const [found, expected] = [ours[0], await theirs];
    if (expected === undefined && crash === null) continue;
    survey.runs++;
    if (expected) survey.rejected++;
    if (expected && found?.includes(expected[0])) survey.sameError++;
    if (crash === null && (found === null) === (expected === null)) continue;
    if (crash === null) survey.disagreements++;
    else survey.crashes++;
    const problem =
      crash ??
      (found === null ? `only rustc rejects it (line ${expected?.[0]})` : `only Swarf rejects it (line ${found?.[0]})`);
    onFinding(findingOf(program, slip, text, seed, problem, expected ?? null));
  }
  return survey;
}
