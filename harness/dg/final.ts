/** The commands of `dg-final`, which look at files once the test has been compiled and run. */

import { judge, type Result } from "../report/results.ts";
import type { FinalCheck, Subject } from "./plan.ts";
import { type Circumstances, select } from "./selectors.ts";
import { tclRegex } from "./tcl-regex.ts";
import { DirectiveError, splitCommand } from "./tcl-words.ts";

const COMMAND = /^(?:(scan-assembler|scan-tree-dump|scan-file)(-not|-times)?|(output-exists)(-not)?)$/;

/**
 * The arguments come in this order, each only where it makes sense: file, pattern, count, pass, selector.
 * Gives nothing if the selector leaves this target out.
 */
export function readFinalCheck(command: string, circumstances: Circumstances): FinalCheck[] {
  // DejaGnu removes the backslash that keeps a lone brace from unbalancing the directive.
  const [name = "", ...args] = splitCommand(command.replace(/\\([{}])/g, "$1"));
  const [, family, variant] = COMMAND.exec(name)?.filter((group) => group !== undefined) ?? [];
  if (family === undefined) throw new DirectiveError(`dg-final has no command \`${name}\``);
  const next = (what: string): string => {
    const argument = args.shift();
    if (argument === undefined) throw new DirectiveError(`${name} needs ${what}`);
    return argument;
  };

  const path = family === "scan-file" ? next("a file") : null;
  const pattern = family === "output-exists" ? null : next("a pattern");
  const count = variant === "-times" ? next("a count") : null;
  const pass = family === "scan-tree-dump" ? next("a pass") : null;
  if (count !== null && !/^\d+$/.test(count)) throw new DirectiveError(`\`${count}\` is not a count`);
  if (args.length > 1) throw new DirectiveError(`${name} has too many arguments`);

  const { applies, expectsFailure } = select(args[0], circumstances);
  const shown = pattern?.replaceAll("\n", "\\n").replaceAll("\t", "\\t").replaceAll("\r", "\\r");
  const check: FinalCheck = {
    title: [name, pass, pass === null ? shown : `"${shown}"`, count].filter((word) => word).join(" "),
    subject: subjectOf(family, path, pass),
    regex: pattern === null ? null : tclRegex(pattern),
    wanted: count !== null ? Number(count) : variant === "-not" ? 0 : "some",
    expectsFailure,
  };
  return applies ? [check] : [];
}

function subjectOf(family: string, path: string | null, pass: string | null): Subject {
  if (path !== null) return { kind: "file", path };
  if (pass !== null) return { kind: "dump", pass };
  return { kind: family === "scan-assembler" ? "assembler" : "output" };
}

/** `text` is null if the subject was not produced. */
export function judgeFinalCheck(name: string, check: FinalCheck, text: string | null): Result {
  const title = `${name} ${check.title}`;
  if (text === null && check.regex !== null) {
    return { verdict: "UNRESOLVED", title, detail: "There is nothing to scan." };
  }
  const found = text === null ? 0 : check.regex === null ? 1 : (text.match(check.regex)?.length ?? 0);
  const passes = check.wanted === "some" ? found > 0 : found === check.wanted;
  return judge(title, passes, check.expectsFailure, `Found ${found} times.`);
}
