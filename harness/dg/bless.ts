/**
 * Rewrites a test's annotations to say what was observed.
 *
 *     let x: u8 = "";  // { dg-error "gone" }    →    let x: u8 = "";  // { dg-error ".E0308." }
 *
 * Expectations that hold stay as they are. A `dg-error` or `dg-warning` that does not is removed, each message that
 * nothing expects gets one, and a `dg-output` that does not match is replaced by the exact output.
 */

import { type Directive, findDirectives } from "./directives.ts";
import { judgeMessages } from "./messages.ts";
import { lineMeant } from "./read-plan.ts";
import type { Observation } from "./run-case.ts";
import { literalPattern, tclRegex } from "./tcl-regex.ts";
import { quoteWord } from "./tcl-words.ts";

/** Lines keep their identity while others come and go, so that references to them can be renumbered at the end. */
interface Line {
  text: string;
  /** A directive to be added to the text. */
  annotation?: Annotation;
}

interface Annotation {
  readonly name: string;
  /** The pattern, comment and selector, as far as they are given, as they are written. */
  readonly words: readonly string[];
  /** Null for a message at no line. */
  readonly about: Line | null;
}

function unexpectedMessages(excess: string, path: string, lines: readonly Line[]): Annotation[] {
  const annotations = new Map<string, Annotation>();
  for (const text of excess.split("\n")) {
    const [, file, line, severity, message] = /^(.*?)(?::(\d+):\d+)?: (error|warning|note): (.*)$/.exec(text) ?? [];
    if (message === undefined) continue;
    // The code is rustc's and will stay; the wording is ours and may change.
    const code = /\[(E\d{4})\]$/.exec(message)?.[1];
    const pattern = code === undefined ? literalPattern(message) : `.${code}.`;
    const about = file === path ? (lines[Number(line) - 1] ?? null) : null;
    annotations.set(`${line} ${severity} ${pattern}`, { name: `dg-${severity}`, words: [quoteWord(pattern)], about });
  }
  return [...annotations.values()];
}

/** Takes the directive out of its line, with its comment if that leaves the comment empty. */
function erase(line: Line, { start, end }: Directive): void {
  const [before, after] = [line.text.slice(0, start), line.text.slice(end)];
  if (/\/\*\s*$/.test(before) && /^\s*\*\//.test(after)) {
    line.text = before.replace(/\s*\/\*\s*$/, "") + after.replace(/^\s*\*\//, "");
  } else {
    line.text = after.trim() === "" ? before.replace(/\s*(\/\/)?\s*$/, "") : before + after.trimStart();
  }
}

function print({ text, annotation }: Line, index: number, indices: ReadonlyMap<Line, number>): string {
  if (annotation === undefined) return text;
  const [pattern, comment = '""', selector = "{ target *-*-* }"] = annotation.words;
  const offset = annotation.about === null ? null : (indices.get(annotation.about) ?? index) - index;
  const place = offset === null ? "0" : `.${offset > 0 ? "+" : ""}${offset}`;
  const words = offset === 0 ? annotation.words : [pattern, comment, selector, place];
  return `${text}${text.trim() === "" ? "" : " "}// { ${annotation.name} ${words.join(" ")} }`;
}

const outputAnnotations = (output: string): Line[] =>
  (output.match(/.*\n|.+/g) ?? [""]).map((piece, index, pieces) => {
    const pattern = `${index === 0 ? "^" : ""}${literalPattern(piece)}${index === pieces.length - 1 ? "$" : ""}`;
    return { text: `// { dg-output ${quoteWord(pattern)} }` };
  });

export function bless(source: string, { path, plan, compilerOutput, programOutput }: Observation): string {
  const { results, excess } = judgeMessages(path, plan, compilerOutput);
  const stale = plan.messages
    .filter(({ kind }, index) => kind !== "bogus" && results[index].verdict === "FAIL")
    .map(({ directive }) => directive);
  const isStale = ({ line, start }: Directive): boolean => stale.some((it) => it.line === line && it.start === start);
  const isOutputWrong =
    programOutput !== null && plan.output !== null && programOutput.search(tclRegex(plan.output)) < 0;
  const newOutput = isOutputWrong && !plan.expectsOutputFailure ? outputAnnotations(programOutput) : [];

  const newline = source.includes("\r\n") ? "\r\n" : "\n";
  const texts = source.split(/\r?\n/);
  const lines: Line[] = texts.map((text) => ({ text }));
  const added = plan.expectsExcessErrors ? [] : unexpectedMessages(excess, path, lines);
  if (stale.length + added.length + newOutput.length === 0) return source;

  // A directive that names a line by number is written afresh, since lines may move.
  const directives = findDirectives(texts, []);
  const kept: Annotation[] = [];
  for (const directive of directives.toReversed()) {
    const { name, words } = directive;
    const place = /^dg-(error|warning|note|message|bogus)$/.test(name) ? (words[3]?.value ?? "") : "";
    const isRenumbered = /^([1-9]|\.[+-])/.test(place) && !isStale(directive);
    if (isRenumbered) {
      const about = lines[lineMeant(place, directive, directives) - 1] ?? null;
      kept.unshift({ name, words: words.slice(0, 3).map(({ text }) => text), about });
    }
    const isReplaced = name === "dg-output" && newOutput.length > 0;
    if (isRenumbered || isReplaced || isStale(directive)) erase(lines[directive.line - 1], directive);
  }

  const annotations = [...kept, ...added];
  const onOwnLine = (annotation: Annotation): Line => ({
    text: /^\s*/.exec(annotation.about?.text ?? "")?.[0] ?? "",
    annotation,
  });
  const body = lines.flatMap((line, index) => {
    const own = annotations.filter(({ about }) => about === line);
    if (own.length === 0 && line.text.trim() === "" && texts[index].trim() !== "") return [];
    // DejaGnu reads only one directive on a line.
    if (!line.text.includes("dg-")) line.annotation = own.shift();
    return [line, ...own.map(onOwnLine)];
  });
  const all = [...newOutput, ...annotations.filter(({ about }) => about === null).map(onOwnLine), ...body];
  const indices = new Map(all.map((line, index) => [line, index]));
  return all.map((line, index) => print(line, index, indices)).join(newline);
}
