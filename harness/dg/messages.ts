/**
 * Compares what the compiler printed with what the test expects. As in DejaGnu, each expectation takes away every
 * line that it matches, and whatever is left at the end is an excess error.
 */

import { judge, type Result } from "../report/results.ts";
import type { MessageKind, Plan } from "./plan.ts";
import { literalPattern, tclRegex } from "./tcl-regex.ts";

const severities: Readonly<Record<MessageKind, string>> = {
  error: " (?:fatal )?error:",
  warning: " warning:",
  note: " note:",
  message: "",
  bogus: "",
};

const purposes: Readonly<Record<MessageKind, string>> = {
  error: "errors",
  warning: "warnings",
  note: "warnings",
  message: "warnings",
  bogus: "bogus messages",
};

/** A pattern may start with a column, as in `5:expected`, or with `-:` for a message that has none. */
export function messageRegex(kind: MessageKind, pattern: string, line: number): RegExp {
  const [prefix = "", column] = /^(\d+|-):/.exec(pattern) ?? [];
  const rest = pattern.slice(prefix.length);
  tclRegex(rest);
  const place = line === 0 ? "" : `:${line}:${column === "-" ? "" : `${column ?? "\\d+"}:`}`;
  // GCC joins the pattern on without a group, so an alternative after `|` matches a message of any severity.
  const severity = `${line === 0 ? "" : `(?<=${place})`}${severities[kind]}`;
  const start = line === 0 ? "[^\n]*" : `[^\n]+:${line}:[^\n]*`;
  return tclRegex(`(?:^|\n)(?:${start}(?:${severity}[^\n]*${rest})[^\n]*\n?)+`);
}

/** Lines match literally. One that quotes source may go on, since the source has the directive after it. */
export function blockRegex(lines: readonly string[]): RegExp {
  const patterns = lines.map((line) => literalPattern(line) + (/[\^~|]$|^$/.test(line) ? "" : "[^\n]*"));
  return new RegExp(`${patterns.join("\n")}\n`);
}

/** Notes count as excess only in a test that has a `dg-note`. */
function withoutRemarks(output: string, plan: Plan): string {
  const checksNotes = plan.messages.some(({ kind }) => kind === "note");
  const remark = checksNotes ? /^\S+: help: / : /^\S+: (note|help): /;
  const pruned = plan.pruned.reduce((rest, regex) => rest.replace(regex, ""), output);
  const isRemark = (line: string): boolean => remark.test(line.replace(/^.*?(?=:\d+:\d+: )/, "file"));
  return pruned
    .split("\n")
    .filter((line) => line.trim() !== "" && !isRemark(line) && !line.startsWith("compilation terminated"))
    .join("\n");
}

export interface MessageVerdicts {
  /** One for each of the plan's messages, in order, then one for each block, then the one for excess errors. */
  readonly results: readonly Result[];
  readonly excess: string;
}

export function judgeMessages(name: string, plan: Plan, output: string): MessageVerdicts {
  let rest = output;
  const take = (regex: RegExp, replacement: string): boolean => {
    const isFound = rest.search(regex) >= 0;
    rest = rest.replace(regex, replacement);
    return isFound;
  };
  const messages = plan.messages.map(({ kind, regex, comment, line, expectsFailure }) => {
    const title = `${name} ${comment} (test for ${purposes[kind]}, line ${line === 0 ? "" : line})`;
    return judge(title, take(regex, "\n") !== (kind === "bogus"), expectsFailure);
  });
  const blocks = plan.blocks.map(({ regex, firstLine, lastLine, expectsFailure }) =>
    judge(`${name} expected multiline pattern lines ${firstLine}-${lastLine}`, take(regex, ""), expectsFailure),
  );
  const excess = withoutRemarks(rest, plan);
  const title = `${name} (test for excess errors)`;
  const last = judge(title, excess === "", plan.expectsExcessErrors, excess && `Excess errors:\n${excess}`);
  return { results: [...messages, ...blocks, last], excess };
}
