/** `swarf cargo …` runs Cargo with Swarf as its compiler. */

import { execute } from "../execute.ts";
import { swarfCommand } from "../installation.ts";
import { Library } from "../library/library.ts";
import { Settings } from "../options/settings.ts";

const BUILDING = new Set(["b", "bench", "build", "c", "check", "install", "r", "run", "rustc", "t", "test"]);

export function runCargo(args: readonly string[]): Promise<number> {
  // Cargo would hide the progress of setting up, which is long enough to need it.
  const builds = BUILDING.has(args.find((word) => !/^[-+]/.test(word)) ?? "");
  if (builds && !args.some((word) => /^(-h$|--help$|--target(=|$))/.test(word)))
    new Library(new Settings(), true).open("std");
  const [, swarf] = swarfCommand;
  return execute(["cargo", ...args], "cargo", { ...process.env, RUSTC: swarf, RUSTDOC: swarf });
}
