/** Reads a command line by the table of options, and writes the help from the same table. */

import { readFileSync } from "node:fs";
import { reasonOf } from "../files.ts";
import type { Option } from "./option.ts";
import { Settings, UsageError } from "./settings.ts";
import { optionGroups } from "./table.ts";

export function parseArguments(args: readonly string[]): Settings {
  const settings = new Settings();
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const rest = args.flatMap((word, index) =>
    index < end && word.startsWith("@") ? readArguments(word.slice(1)) : word,
  );
  const next = (word: string): string => rest.shift() ?? fail(`${word} needs a value`);
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") settings.programArguments = rest.splice(0);
    else if (word === "-" || !word.startsWith("-")) settings.operands.push(word);
    else if (word === "-C" || word === "--codegen") applyCodegen(settings, next(word));
    else if (word.startsWith("-C")) applyCodegen(settings, word.slice(2));
    else apply(settings, word, next);
  }
  return settings;
}

/** `@file` stands for the lines of the file, each one argument. */
function readArguments(path: string): string[] {
  try {
    return readFileSync(path, "utf8").match(/[^\r\n]+/g) ?? [];
  } catch (error) {
    return fail(`cannot read the arguments in ${path}: ${reasonOf(error)}`);
  }
}

function fail(message: string): never {
  throw new UsageError(message);
}

function applyCodegen(settings: Settings, setting: string): void {
  apply(settings, `-C ${setting.includes("=") ? setting : `${setting}=yes`}`, fail);
}

function apply(settings: Settings, word: string, next: (word: string) => string): void {
  const found = findOption(word, next);
  if (found === null) {
    if (/^-Wl,/.test(word)) settings.linkArguments.push(word);
    else if (/^-[fm]./.test(word) && !/^-f(no-)?rust-/.test(word)) settings.gccFlags.push(word);
    else fail(`unknown option ${word}; \`swarf --help\` lists the options`);
    return;
  }
  const [option, value] = found;
  try {
    option.apply(settings, value);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    fail(`${word.endsWith(value) ? word : `${word} ${value}`}: this ${error.message}`);
  }
}

function findOption(word: string, next: (word: string) => string): [Option, string] | null {
  const options = Object.values(optionGroups).flat();
  const bare = options.find(({ spellings, value }) => value === null && spellings.includes(word));
  if (bare) return [bare, ""];
  if (word.startsWith("-Wl,")) return null;
  for (const option of options) {
    for (const spelling of option.value === null ? [] : option.spellings) {
      const isJoined = /[=-]$/.test(spelling);
      if (word === spelling && !isJoined) return [option, next(word)];
      const prefix = isJoined || !spelling.startsWith("--") ? spelling : `${spelling}=`;
      if (word.startsWith(prefix)) return [option, word.slice(prefix.length)];
    }
  }
  return null;
}

const USAGE = `Usage:
  swarf FILE.rs [OPTIONS] [-o OUT]     compile a crate
  swarf run FILE.rs [OPTIONS] [-- …]   compile a program and run it
  swarf cargo …                        run Cargo with Swarf as its compiler
  swarf setup                          prepare the standard library; otherwise the first build does
  swarf check-bodies CRATE [PATH]      take every body of a library crate through the passes
  swarf check-rust [PATH…]             run annotated tests
  swarf check-library                  run the standard library's own examples and tests
  swarf fuzz [TARGET]                  fuzz the compiler
  swarf reduce FILE.rs                 shrink a file that fails
`;

const HELP_COLUMN = 38;

export function helpText(): string {
  const groups = Object.entries(optionGroups).map(([title, options]) => `${title}:\n${options.map(helpLine).join("")}`);
  return [USAGE, ...groups, "Other -f, -m and -Wl, options go to GCC.\n"].join("\n");
}

function helpLine({ spellings, value, help }: Option): string {
  const spell = (spelling: string): string =>
    /[=-]$|^-O$/.test(spelling) ? `${spelling}${value}` : `${spelling} ${value}`;
  const syntax = `  ${(value === null ? spellings : spellings.map(spell)).join(", ")}`;
  const gap = syntax.length > HELP_COLUMN ? `\n${" ".repeat(HELP_COLUMN)}` : "";
  return `${syntax.padEnd(HELP_COLUMN)}${gap} ${help}\n`;
}
