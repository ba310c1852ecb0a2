/** The meaning of each directive. */

import { shellWords } from "../arguments.ts";
import { type Directive, findDirectives, noting, type Problem } from "./directives.ts";
import { readFinalCheck } from "./final.ts";
import { blockRegex, messageRegex } from "./messages.ts";
import { actions, type MessageKind, Plan } from "./plan.ts";
import { applies, type Circumstances, conditionHolds, holds, select } from "./selectors.ts";
import { tclRegex } from "./tcl-regex.ts";
import { DirectiveError, splitList } from "./tcl-words.ts";

interface Reading {
  readonly plan: Plan;
  readonly directive: Directive;
  readonly directives: readonly Directive[];
  readonly lines: readonly string[];
  readonly here: Circumstances;
}

/** The fewest and the most arguments, and what the directive does with them. */
type Rule = readonly [number, number, (args: readonly string[], reading: Reading) => void];

function refuse(message: string): never {
  throw new DirectiveError(message);
}

const positiveNumber = (text: string): number => (Number(text) > 0 ? Number(text) : refuse(`\`${text}\` is no number`));

/** A directive with one value and an optional `target` selector. */
const setting = (apply: (plan: Plan, value: string) => unknown): Rule => [
  1,
  2,
  ([value, selector], { plan, here }) => applies(selector, here) && apply(plan, value),
];

/** A directive with a comment and a condition on the target and the options, which turns `flag` on. */
const conditional = (
  flag: "isSkipped" | "expectsExcessErrors" | "expectsRunFailure" | "shouldFail",
  fewest = 2,
): Rule => [
  fewest,
  4,
  ([_comment, ...condition], { plan, here }) => {
    if (conditionHolds(condition, here)) plan[flag] = true;
  },
];

/** A line is a number, `.` with an optional offset, or a name given by `dg-line`. */
export function lineMeant(place: string, directive: Directive, directives: readonly Directive[]): number {
  if (/^\d+$/.test(place)) return Number(place);
  if (/^\.([+-]\d+)?$/.test(place)) {
    const line = directive.line + Number(place.slice(1));
    return line > 0 ? line : refuse(`the line \`${place}\` is before the start of the file`);
  }
  return definitionOfLine(place, directives)?.line ?? refuse(`no dg-line is named \`${place}\``);
}

const definitionOfLine = (name: string, directives: readonly Directive[]): Directive | undefined =>
  directives.find((directive) => directive.name === "dg-line" && directive.words[0]?.value === name);

const message = (kind: MessageKind): Rule => [
  1,
  4,
  ([pattern, comment = "", selector, place = "."], { plan, directive, directives, here }) => {
    const line = lineMeant(place, directive, directives);
    const regex = messageRegex(kind, pattern, line);
    const { applies, expectsFailure } = select(selector, here);
    if (applies) plan.messages.push({ kind, regex, comment, line, expectsFailure, directive });
  },
];

const BEGIN_BLOCK = "dg-begin-multiline-output";
const END_BLOCK = "dg-end-multiline-output";

/** The nearest beginning or end of a block, after `directive` or before it. */
function neighbouringBoundary({ directive, directives }: Reading, step: 1 | -1): Directive | undefined {
  const boundaries = directives.filter(({ name }) => name === BEGIN_BLOCK || name === END_BLOCK);
  return boundaries[boundaries.indexOf(directive) + step];
}

function beginBlock(_args: readonly string[], reading: Reading): void {
  if (neighbouringBoundary(reading, 1)?.name !== END_BLOCK) refuse(`no ${END_BLOCK} follows`);
}

function endBlock([_comment, selector]: readonly string[], reading: Reading): void {
  const begin = neighbouringBoundary(reading, -1);
  if (begin?.name !== BEGIN_BLOCK) refuse(`no ${BEGIN_BLOCK} comes before`);
  const [firstLine, lastLine] = [begin.line + 1, reading.directive.line - 1];
  if (lastLine < firstLine) refuse("the expected output has no lines");
  const { applies, expectsFailure } = select(selector, reading.here);
  const regex = blockRegex(reading.lines.slice(firstLine - 1, lastLine));
  if (applies) reading.plan.blocks.push({ regex, firstLine, lastLine, expectsFailure });
}

/** gdb runs only the programs of its own machine. */
function debug(args: readonly string[], { plan, directive: { line }, here }: Reading): void {
  const [command = null, pattern = null] = args.length > 0 ? args : [null, `breakpoint \\d+, .*\\n${line}\\s`];
  plan.debuggerSteps.push({ command, line, regex: pattern === null ? null : tclRegex(pattern) });
  if (!holds("native && gdb", here)) plan.isSkipped = true;
}

function chooseAction([name, selector]: readonly string[], { plan, here }: Reading): void {
  const action = actions.find((action) => action === name) ?? refuse(`dg-do takes one of ${actions.join(", ")}`);
  const { applies, expectsFailure } = select(selector, here);
  if (!applies) plan.isForOtherTargets = true;
  else [plan.action, plan.expectsRunFailure] = [action, plan.expectsRunFailure || expectsFailure];
}

function expectOutput([pattern, selector]: readonly string[], { plan, directive, directives, here }: Reading): void {
  const { applies, expectsFailure } = select(selector, here);
  if (applies) plan.output = (plan.output ?? "") + pattern;
  if (applies && expectsFailure) plan.expectsOutputFailure = true;
  // A group may open in one piece and close in the next, so only the whole is checked.
  if (directive === directives.findLast(({ name }) => name === "dg-output")) tclRegex(plan.output ?? "");
}

function expectExcessErrors([_comment, selector]: readonly string[], { plan, here }: Reading): void {
  const { applies, expectsFailure } = select(selector, here);
  if (selector?.trim().startsWith("xfail") ? expectsFailure : applies) plan.expectsExcessErrors = true;
}

function requireTarget([keyword, selector]: readonly string[], { plan, here }: Reading): void {
  if (!holds(keyword, here) && applies(selector, here)) plan.isSkipped = true;
}

function nameLine([name]: readonly string[], { directive, directives }: Reading): void {
  if (definitionOfLine(name, directives) !== directive) refuse(`another line is already named \`${name}\``);
}

const rules: Readonly<Record<string, Rule>> = {
  "dg-do": [1, 2, chooseAction],
  "dg-options": setting((plan, value) => (plan.options = shellWords(value))),
  "dg-additional-options": setting((plan, value) => plan.options.push(...shellWords(value))),
  "dg-additional-sources": setting((plan, value) => plan.additionalSources.push(...splitList(value))),
  "dg-additional-files": setting((plan, value) => plan.additionalFiles.push(...splitList(value))),
  "dg-timeout": setting((plan, value) => (plan.seconds = positiveNumber(value))),
  "dg-timeout-factor": setting((plan, value) => (plan.timeFactor = positiveNumber(value))),
  "dg-set-target-env-var": [2, 2, ([name, value], { plan }) => (plan.environment[name] = value)],
  "dg-require-effective-target": [1, 2, requireTarget],
  "dg-skip-if": conditional("isSkipped"),
  "dg-xfail-if": conditional("expectsExcessErrors"),
  "dg-xfail-run-if": conditional("expectsRunFailure"),
  "dg-shouldfail": conditional("shouldFail", 1),
  "dg-error": message("error"),
  "dg-warning": message("warning"),
  "dg-note": message("note"),
  "dg-message": message("message"),
  "dg-bogus": message("bogus"),
  "dg-line": [1, 1, nameLine],
  "dg-excess-errors": [1, 2, expectExcessErrors],
  "dg-prune-output": [1, 1, ([pattern], { plan }) => plan.pruned.push(tclRegex(`(?:^|\n)[^\n]*(?:${pattern})[^\n]*`))],
  [BEGIN_BLOCK]: [1, 1, beginBlock],
  [END_BLOCK]: [1, 2, endBlock],
  "dg-output": [1, 2, expectOutput],
  "dg-gdb": [1, 2, debug],
  "dg-gdb-stop": [0, 0, debug],
  "dg-final": [1, 1, ([command], { plan, here }) => plan.finalChecks.push(...readFinalCheck(command, here))],
};

function obey(reading: Reading): void {
  const { name, words } = reading.directive;
  const [fewest, most, apply] = rules[name] ?? refuse(`there is no directive \`${name}\``);
  if (words.length < fewest || words.length > most) {
    refuse(`${name} has too ${words.length < fewest ? "few" : "many"} arguments`);
  }
  const args = words.map(({ value }) => value);
  apply(args, reading);
}

/** Directives take effect in order: a condition on options sees those of the `dg-options` before it. */
export function readPlan(text: string, circumstances: Circumstances): { plan: Plan; problems: Problem[] } {
  const plan = new Plan();
  const problems: Problem[] = [];
  const lines = text.split(/\r?\n/);
  const directives = findDirectives(lines, problems);
  for (const directive of directives) {
    const here = { ...circumstances, options: [...circumstances.options, ...plan.options] };
    noting(problems, directive.line, () => obey({ plan, directive, directives, lines, here }));
  }
  return { plan, problems: problems.sort((left, right) => left.line - right.line) };
}
