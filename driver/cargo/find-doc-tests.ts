/** Finds the examples in the documentation of an expanded crate, and the item that each belongs to. */

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Def } from "../../ir/def.ts";
import type { Context } from "../../sema/context.ts";
import { type Block, rustBlocks } from "./doc-examples.ts";

export interface DocTest {
  /** As rustdoc names it: `src/lib.rs - item (line 7)`. */
  readonly name: string;
  readonly block: Block;
}

/** What may stand between an example and the first token of its item. */
const BEFORE_ITEM = /(?:\s+|\/\/.*|#\[(?:"(?:\\.|[^"\\])*"|\[[^\]]*\]|[^[\]"])*\])*/y;
const INCLUDED = /^\s*#(!?)\[(?:cfg_attr\(doc(?:test)?, *)?doc *= *include_str!\("([^"]+)"\)/gm;

/** An item that `cfg` has removed has no definition, so its examples are left out. */
export function findDocTests({ crate, inputs }: Context): DocTest[] {
  const defsByFile = new Map<string, Def[]>();
  for (const def of crate.defs()) {
    const defs = defsByFile.get(def.span.file.path) ?? [];
    defsByFile.set(def.span.file.path, defs);
    defs.push(def);
  }
  return [...inputs]
    .filter((path) => path.endsWith(".rs"))
    .flatMap((path) => {
      const defs = defsByFile.get(path) ?? [];
      const text = defs[0]?.span.file.text ?? readFileSync(path, "utf8");
      const lines = text.split("\n");
      const testsOf = (file: string, blocks: readonly Block[], offset: number, isInner: boolean): DocTest[] => {
        BEFORE_ITEM.lastIndex = offset;
        const end = offset + (BEFORE_ITEM.exec(text)?.[0].length ?? 0);
        const item = defs.find(({ span, parent }) => parent !== null && span.start === end);
        if (!isInner && item === undefined && !/^(pub\S* )?(use|extern)\b/.test(text.slice(end))) return [];
        const owner = isInner ? defs.find(({ span }) => span.start > offset)?.parent : item;
        return blocks.map((block) => ({ name: `${file} - ${nameOf(owner)}(line ${block.line})`, block }));
      };
      const written = rustBlocks(text).flatMap((block) => {
        const offset = lines.slice(0, block.lastLine).join("\n").length;
        return block.isInterrupted ? [] : testsOf(path, [block], offset, /^\s*\/\/!/.test(lines[block.line - 1]));
      });
      const included = [...text.matchAll(INCLUDED)].flatMap(({ 1: bang, 2: name, index }) => {
        const file = join(dirname(path), name);
        return testsOf(file, rustBlocks(readFileSync(file, "utf8"), true), index, bang === "!");
      });
      return [...written, ...included];
    });
}

/** Its path within the crate and a space, or nothing for the crate itself. */
function nameOf(def: Def | null | undefined): string {
  if (!def?.parent) return "";
  return def.name === "" ? nameOf(def.parent) : `${nameOf(def.parent).replace(/ $/, "::")}${def.name} `;
}
