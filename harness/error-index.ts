/** `npm run check-errors -- FOLDER`: whether each `compile_fail` example of rustc's error index gets its error code. */

import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { editionOf, programOf, rustBlocks } from "../driver/cargo/doc-examples.ts";
import { compile } from "../driver/in-process.ts";

const LEAST_SHARE = 0.9;

interface Example {
  readonly name: string;
  readonly code: string;
  readonly edition: string;
  readonly text: string;
}

/** Those that name a code and need no feature gate. */
function examplesIn(folder: string, file: string): Example[] {
  return rustBlocks(readFileSync(join(folder, file), "utf8"), true).flatMap((block) => {
    const code = block.tags.find((tag) => /^E\d{4}$/.test(tag));
    const text = programOf(block.code);
    if (code === undefined || !block.tags.includes("compile_fail") || text.includes("#![feature")) return [];
    return [{ name: `${file}:${block.line}`, code, edition: editionOf(block) ?? "2015", text }];
  });
}

async function checkErrorIndex(folder: string): Promise<boolean> {
  const pages = readdirSync(folder).filter((name) => /^E\d{4}\.md$/.test(name));
  const examples = pages.sort().flatMap((page) => examplesIn(folder, page));
  let passed = 0;
  for (const { name, code, edition, text } of examples) {
    const { messages } = await compile({ file: "example.rs", text, options: [`--edition=${edition}`] });
    const errors = messages.filter(({ severity }) => severity === "error");
    if (errors.some((error) => error.code === code)) passed++;
    else console.log(`FAIL: ${name}: wanted ${code}, but ${errors[0]?.rendered.split("\n")[0] ?? "it was accepted"}`);
  }
  console.log(`${passed} of ${examples.length} examples get their code`);
  return examples.length > 0 && passed >= LEAST_SHARE * examples.length;
}

const [folder] = process.argv.slice(2);
if (folder === undefined)
  console.error("Usage: npm run check-errors -- RUSTC/compiler/rustc_error_codes/src/error_codes");
process.exitCode =
  folder !== undefined && (await checkErrorIndex(resolve(process.env.INIT_CWD ?? ".", folder))) ? 0 : 1;
