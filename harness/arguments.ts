/** What the harness's commands share in reading their command lines. */

import { availableParallelism } from "node:os";
import { endCommandsOnInterrupt } from "./process.ts";

/** A mistake in the call, as opposed to a failing test. */
export class UsageError extends Error {}

/** Runs a command's body, and turns a mistake in the call into a message and status 1. */
export async function asCommand(name: string, body: () => Promise<number>): Promise<number> {
  endCommandsOnInterrupt();
  try {
    return await body();
  } catch (error) {
    const isSystemOrParseError = error instanceof Error && "code" in error;
    if (!(error instanceof UsageError || isSystemOrParseError)) throw error;
    console.error(`${name}: error: ${error.message}`);
    return 1;
  }
}

export function positiveInteger(option: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`${option} must be a positive whole number, not \`${text}\``);
  return Number(text);
}

export const jobCount = (text: string | undefined): number =>
  text === undefined ? availableParallelism() : positiveInteger("-j", text);

/** The Kth of N shards takes every Nth item, which spreads slow folders over all of them. */
export function takeShard<Item>(items: readonly Item[], shard = "1/1"): Item[] {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new UsageError(`--shard must be K/N with K from 1 to N, not \`${shard}\``);
  return items.filter((_, position) => position % count === index - 1);
}

/** Splits at white space. Quotes group, and a backslash outside single quotes takes the next character as it is. */
export function shellWords(text: string): string[] {
  const unescaped = (piece: string): string => piece.replace(/\\(.)/gs, "$1");
  return (text.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|\S)+/gs) ?? []).map((word) =>
    word.replace(/'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs, (_, single, double, escaped) =>
      double === undefined ? (single ?? escaped) : unescaped(double),
    ),
  );
}

/** Joins each of these options to its value, which may then start with a dash: `--flags -O`. */
export function joinValues(args: readonly string[], ...options: readonly string[]): string[] {
  const joined: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const takesNext = options.includes(args[index]) && index + 1 < args.length;
    joined.push(takesNext ? `${args[index]}=${args[++index]}` : args[index]);
  }
  return joined;
}
