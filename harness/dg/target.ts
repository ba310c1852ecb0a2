/** The target as tests see it: GCC's name for it, the effective-target keywords that hold, and how to run a program. */

import { UsageError as MissingTool } from "../../driver/options/settings.ts";
import { runnerOf } from "../../driver/targets/emulator.ts";
import { targetOf } from "../../driver/targets/measure.ts";
import { findPlatform, gccOf, hostPlatform, type Platform } from "../../driver/targets/platforms.ts";
import { UsageError } from "../arguments.ts";

export interface TestTarget {
  /** Such as `x86_64-pc-linux-gnu`. */
  readonly triplet: string;
  readonly keywords: ReadonlyMap<string, boolean>;
  /** The words that go before an executable's path. */
  readonly runner: readonly string[];
}

/** The value of the last option with this name. */
function optionValue(flags: readonly string[], name: string): string | undefined {
  const given = flags.map((flag, index) => (flag === name ? `${name}=${flags[index + 1]}` : flag));
  return given.findLast((flag) => flag.startsWith(`${name}=`))?.slice(name.length + 1);
}

export const namesTarget = (flags: readonly string[]): boolean => optionValue(flags, "--target") !== undefined;

// Every target is a Linux with ELF, a C library and threads.
const ALWAYS = "alias c99_runtime exceptions fpic int32 int32plus pie pthread shared size32plus tls tls_native weak";

function describe(platform: Platform, cc: readonly string[]): TestTarget {
  const { architecture, pointerBits, isBigEndian, hasInt128, missingFloatSizes } = targetOf({ platform, cc });
  const isX86 = architecture.startsWith("x86");
  return {
    triplet: platform.gnuTriple.replace("-", isX86 ? "-pc-" : "-unknown-"),
    keywords: new Map([
      ...ALWAYS.split(" ").map((keyword): [string, boolean] => [keyword, true]),
      ["native", platform === hostPlatform],
      ["lp64", pointerBits === 64],
      ["ilp32", pointerBits === 32],
      ["llp64", false],
      ["int16", false],
      ["int128", hasInt128],
      ["float16", !missingFloatSizes.includes(2)],
      ["float128", !missingFloatSizes.includes(16)],
      ["be", isBigEndian],
      ["le", !isBigEndian],
      ["x86", isX86],
      ["ia32", architecture === "x86"],
    ]),
    runner: runnerOf({ platform, cc }),
  };
}

const described = new Map<string, TestTarget | string>();

/** The target that the compiler's `flags` choose, which is this machine unless they have `--target`. Else what to install. */
export function findTarget(flags: readonly string[]): TestTarget | string {
  const platform = findPlatform(optionValue(flags, "--target") ?? "") ?? hostPlatform;
  const cc = optionValue(flags, "--cc") ?? gccOf(platform);
  const key = `${platform.triple} ${cc}`;
  let target = described.get(key);
  try {
    target ??= describe(platform, cc.trim().split(/\s+/));
  } catch (error) {
    if (!(error instanceof MissingTool)) throw error;
    target = error.message;
  }
  described.set(key, target);
  return target;
}

/** For the flags of a whole run, which is pointless without the target's tools. */
export function targetFor(flags: readonly string[]): TestTarget {
  const triple = optionValue(flags, "--target");
  if (triple !== undefined && !findPlatform(triple)) throw new UsageError(`there is no target \`${triple}\``);
  const target = findTarget(flags);
  if (typeof target === "string") throw new UsageError(target);
  return target;
}
