/** Collects what `-fdump-html` shows: each unit after each pass, with the lines that changed. */

import diff from "fast-diff";
import { type SourceFile, Span } from "../../ir/span.ts";
import {
  type AnyLanguage,
  type AnyNode,
  forEachNode,
  type Observer,
  type Pass,
  print,
  type Unit,
} from "../../nanopass/index.ts";
import { isLibraryUnit } from "../units.ts";
import { pageFor } from "./page.ts";

export interface Snapshot {
  readonly pass: string;
  readonly summary: string;
  readonly language: string;
  readonly milliseconds: number;
  /** Each is marked -1 if the pass removed it, and 1 if it added it. Null if the text is as it was. */
  readonly lines: readonly diff.Diff[] | null;
  /** The lines of the source that the pass's new nodes came from. */
  readonly touched: readonly number[];
}

export interface UnitHistory {
  readonly name: string;
  /** A position in `Recording.files`. */
  file: number | null;
  text: string;
  readonly snapshots: Snapshot[];
}

export interface Recording {
  readonly units: readonly Omit<UnitHistory, "text">[];
  readonly files: readonly { readonly path: string; readonly text: string }[];
}

/** fast-diff compares characters, so each distinct line is given one. The surrogates are left out. */
function diffLines(before: string, after: string): diff.Diff[] {
  const [oldLines, newLines] = [before === "" ? [] : before.split("\n"), after.split("\n")];
  const distinct = [...new Set([...oldLines, ...newLines])];
  if (distinct.length >= 0xd800) return newLines.map((line) => [1, line]);
  const codes = new Map(distinct.map((line, index) => [line, String.fromCharCode(index)]));
  const encode = (lines: readonly string[]): string => lines.map((line) => codes.get(line)).join("");
  return diff(encode(oldLines), encode(newLines)).flatMap(([change, run]) =>
    [...run].map((code): diff.Diff => [change, distinct[code.charCodeAt(0)]]),
  );
}

function nodesOf(language: AnyLanguage, root: AnyNode): Set<AnyNode> {
  const nodes = new Set<AnyNode>();
  forEachNode(language, root, (node) => nodes.add(node));
  return nodes;
}

export class Recorder implements Observer {
  readonly #units = new Map<string, UnitHistory>();
  readonly #files: SourceFile[] = [];
  readonly #running: { readonly start: number; inner: number }[] = [];

  /** Without a filter, the units of the library are left out. */
  constructor(private readonly filter: string | null) {}

  before(): void {
    this.#running.push({ start: performance.now(), inner: 0 });
  }

  after(pass: Pass, input: AnyNode, output: AnyNode | null, unit: Unit): void {
    const { start, inner } = this.#running.pop() ?? { start: 0, inner: 0 };
    const milliseconds = performance.now() - start - inner;
    const isWanted = this.filter === null ? !isLibraryUnit(unit) : unit.toString().includes(this.filter);
    if (output !== null && isWanted) this.#record(pass, input, output, unit.toString(), milliseconds);
    const outer = this.#running.at(-1);
    if (outer) outer.inner += performance.now() - start;
  }

  #record(pass: Pass, input: AnyNode, output: AnyNode, name: string, milliseconds: number): void {
    const history = this.#units.get(name) ?? { name, file: null, text: "", snapshots: [] };
    this.#units.set(name, history);
    const text = print(pass.to, output).trimEnd();
    const lines = text === history.text ? null : diffLines(history.text, text);
    history.text = text;

    const [old, touched] = [nodesOf(pass.from, input), new Set<number>()];
    for (const node of lines === null ? [] : nodesOf(pass.to, output)) {
      if (!("span" in node && node.span instanceof Span) || node.span.file.text === "") continue;
      const { file, start } = node.span.callSite;
      if (!this.#files.includes(file) && history.file === null) this.#files.push(file);
      history.file ??= this.#files.indexOf(file);
      if (!old.has(node) && file === this.#files[history.file]) touched.add(file.positionOf(start).line);
    }
    const { name: passName, summary, to } = pass;
    history.snapshots.push({ pass: passName, summary, language: to.name, milliseconds, lines, touched: [...touched] });
  }

  toHtml(): string {
    return pageFor({
      units: [...this.#units.values()].map(({ name, file, snapshots }) => ({ name, file, snapshots })),
      files: this.#files.map(({ path, text }) => ({ path, text })),
    });
  }
}
