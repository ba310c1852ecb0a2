/** The flags without which GCC would give the program another meaning. */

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

export const cFlags = (cx: Context): string[] => ["-std=gnu11", "-w", ...codeFlags(cx)];

export const jitFlags = (cx: Context): string[] => [
  "-w",
  "-fasynchronous-unwind-tables",
  "-fdwarf2-cfi-asm",
  ...codeFlags(cx),
];
