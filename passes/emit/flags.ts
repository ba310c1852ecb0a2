/** The flags without which GCC would give the program another meaning, and those that tune `-O2` for this C. */

import type { Context } from "../../sema/context.ts";

const common = [
  "-fno-strict-aliasing",
  "-ffp-contract=off",
  "-fno-math-errno",
  // A large frame must not step over the guard page.
  "-fstack-clash-protection",
  // At -O2 GCC would vectorise only the loops that need no remainder and no test for overlap.
  "-fvect-cost-model=dynamic",
];

/** A function's personality is given by a directive in its body, so no part of the body may be split from the rest. */
const wholeFrames = ["-fno-reorder-blocks-and-partition", "-fno-partial-inlining"];

/**
 * Cleanups need `-fexceptions`, which no pragma can ask for. So C that stands alone does without them, on the processors
 * for which GCC writes tables for the unwinder unasked.
 */
export const unwindsByFlag = ({ options, target }: Context): boolean =>
  options.backend === "gccjit" || (options.isStandalone && ["x86_64", "aarch64"].includes(target.architecture));

export const codeFlags = (cx: Context): string[] => [
  ...(unwindsByFlag(cx) ? wholeFrames : ["-fexceptions"]),
  ...common,
  ...cx.target.gccFlags,
];

const tuning = [
  // Short loops are unrolled, without the two costly passes that would come with that.
  ...["-funroll-loops", "-fno-web", "-fno-rename-registers", "--param=max-unroll-times=4"],
  ...["--param=max-unrolled-insns=60", "--param=max-average-unrolled-insns=40"],
  "--param=max-completely-peeled-insns=80",
  // These repeat what earlier passes have done, and find too little to be worth their time.
  ...["-fno-gcse", "-fno-rerun-cse-after-loop", "-fno-cse-follow-jumps"],
  ...["-fno-ipa-icf", "-fno-tree-tail-merge", "-fno-code-hoisting"],
];

const tuningForX86 = [
  // The processor fetches 32 bytes at a time, and reorders instructions itself.
  ...["-falign-loops=32", "-fno-schedule-insns2"],
  // `rep movs` and `rep stos` are slow to start.
  "-mstringop-strategy=libcall",
];

function tuningFlags({ options, target }: Context): string[] {
  if (options.optimization !== 2 || options.isStandalone) return [];
  return target.architecture === "x86_64" ? [...tuning, ...tuningForX86] : tuning;
}

export const cFlags = (cx: Context): string[] => ["-std=gnu11", "-w", ...codeFlags(cx), ...tuningFlags(cx)];

export const jitFlags = (cx: Context): string[] => [
  "-w",
  "-fasynchronous-unwind-tables",
  "-fdwarf2-cfi-asm",
  ...codeFlags(cx),
];
