/** Reports a fault in Swarf itself, with a stack trace that names source files and not the bundle. */

import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { PassFailure } from "../nanopass/index.ts";
import { packageRoot } from "./installation.ts";
import { errorCode } from "./terminal.ts";

/** The exception that a pass threw, without the runner's wrapping. */
export const rootCause = (error: unknown): unknown => (error instanceof PassFailure ? error.cause : error);

export function isStackOverflow(error: unknown): boolean {
  const cause = rootCause(error);
  return cause instanceof RangeError && cause.message.includes("call stack");
}

let sourceMap: SourceMap | undefined;

function sourcePosition(line: number, column: number): string {
  sourceMap ??= new SourceMap(JSON.parse(readFileSync(join(packageRoot, "dist", "compiler.cjs.map"), "utf8")));
  const entry = sourceMap.findEntry(line - 1, column - 1);
  if (!("originalSource" in entry)) return `dist/compiler.cjs:${line}:${column}`;
  return `${entry.originalSource.replace("../", "")}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

/** The frames of an exception, the innermost first. */
export function framesOf(error: unknown): string[] {
  const cause = rootCause(error);
  const lines = cause instanceof Error ? (cause.stack ?? "").split("\n") : [];
  return lines
    .filter((line) => line.startsWith("    at "))
    .map((line) => line.replace(/[^\s(]*compiler\.cjs:(\d+):(\d+)/, (_, row, column) => sourcePosition(+row, +column)));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const shellWords = (words: readonly string[]): string =>
  words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");

export function describeFault(error: unknown, args: readonly string[]): string {
  return [
    `swarf: internal compiler error: ${messageOf(error)}`,
    ...framesOf(error),
    "swarf: note: this is a fault in Swarf, not in your program. To reproduce it, and find the first pass at fault:",
    `    swarf ${shellWords(args.toSpliced(args.includes("--") ? args.indexOf("--") : args.length, 0, "-fverify-ir"))}`,
    "",
  ].join("\n");
}

/** The machine's failure and not Swarf's, wherever it strikes. */
export const isDiskFailure = (error: unknown): error is Error =>
  ["ENOSPC", "EDQUOT", "EFBIG", "EROFS", "EIO"].includes(String(errorCode(error)));
