/** The cost of building again after one function is edited: Swarf under `--watch`, and rustc with and without its cache. */

import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { execa } from "execa";
import { type Command, inTurn, type Pair, secondsOf } from "./peers.ts";

/** The edits before these are not timed: they stand for the part of a session in which V8 is still compiling Swarf. */
const WARM_UP_EDITS = 3;
const FEWEST_EDITS = 5;

/** Adds a line to the function in the middle of a file, which also moves every line below it. */
export function edited(text: string, serial: number): string {
  const heads = [...text.matchAll(/^ *(pub )?fn .*\{\n/gm)];
  const head = heads[heads.length >> 1];
  if (head === undefined) throw new Error("no function starts on a line of its own, so none can be edited");
  const at = head.index + head[0].length;
  return `${text.slice(0, at)}std::hint::black_box(${serial}u32);\n${text.slice(at)}`;
}

/** `compilers` is Swarf, then rustc if there is one. `stem` starts the name of every file that is made. */
export async function timeRebuilds(
  file: string,
  [swarf, rustc]: readonly Command[],
  flags: readonly string[],
  runs: number,
  stem: string,
): Promise<Pair> {
  const source = `${stem}.rs`;
  let [text, serial] = [readFileSync(file, "utf8"), 0];
  writeFileSync(source, text);
  const watcher = execa(swarf[0], [...swarf.slice(1), source, ...flags, "--watch", "-o", `${stem}-swarf`], {
    reject: false,
  });
  const lines = createInterface({ input: watcher.stderr })[Symbol.asyncIterator]();
  const untilBuilt = async (): Promise<void> => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith("swarf: finished")) return;
      if (line.value.startsWith("swarf: failed")) break;
    }
    throw new Error(`${file} does not build under --watch`);
  };
  const editAndWait = async (): Promise<number> => {
    text = edited(text, serial++);
    const start = performance.now();
    writeFileSync(source, text);
    await untilBuilt();
    return (performance.now() - start) / 1000;
  };
  const peers = (rustc ? [[], [`-Cincremental=${stem}-cache`]] : []).map(
    (cache) => () => secondsOf([...rustc, source, ...flags, ...cache, "-o", `${stem}-rustc`]),
  );
  try {
    await untilBuilt();
    await inTurn(WARM_UP_EDITS, [editAndWait, ...peers.slice(1)]);
    const [ours, ...theirs] = await inTurn(Math.max(runs, FEWEST_EDITS), [editAndWait, ...peers]);
    return rustc ? [ours, Math.min(...theirs)] : [ours];
  } finally {
    watcher.kill();
    await watcher;
  }
}
