/** Asks a target's GCC for its sizes, alignments and byte order, and for the types and atomic operations that it has. */

import { type Target, x86_64Linux } from "../../sema/target.ts";
import { UsageError } from "../options/settings.ts";
import { hostPlatform } from "./platforms.ts";
import { evaluateInC, type Toolchain } from "./probe.ts";

/** Defines `name` as one of two expressions, by whether GCC predefines `macro`. */
const either = (name: string, macro: string, ifDefined: string, otherwise: string): string =>
  `#ifdef ${macro}\n#define ${name} (${ifDefined})\n#else\n#define ${name} (${otherwise})\n#endif`;

const atomicSizes = [4, 8, 16];

/** An alignment of 0 says that GCC lacks the type. `_Alignof` gives that of a field, which i686 keeps below the size. */
const preambleFor = (macro: string): string =>
  [
    either("IS_TARGET", macro, "1", "0"),
    either("INTEGER_16", "__SIZEOF_INT128__", "_Alignof(__int128)", "0"),
    either("FLOAT_2", "__FLT16_MAX__", "_Alignof(_Float16)", "0"),
    either("FLOAT_16", "__FLT128_MAX__", "_Alignof(_Float128)", "0"),
    ...atomicSizes.map((size) => either(`ATOMIC_${size}`, `__GCC_HAVE_SYNC_COMPARE_AND_SWAP_${size}`, `${size}`, "0")),
  ].join("\n");

const questions = {
  isTarget: "IS_TARGET",
  pointerSize: "sizeof(void *)",
  cIntSize: "sizeof(int)",
  isBigEndian: "__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__",
  integer2: "_Alignof(__INT16_TYPE__)",
  integer4: "_Alignof(__INT32_TYPE__)",
  integer8: "_Alignof(__INT64_TYPE__)",
  integer16: "INTEGER_16",
  float2: "FLOAT_2",
  float4: "_Alignof(float)",
  float8: "_Alignof(double)",
  float16: "FLOAT_16",
  atomicSize: "ATOMIC_16 ?: ATOMIC_8 ?: ATOMIC_4",
};

export function measureTarget(toolchain: Toolchain): Target {
  const { triple, architecture, macro, features, gccFlags } = toolchain.platform;
  const answers = evaluateInC(toolchain, preambleFor(macro), Object.values(questions));
  const ask = (question: keyof typeof questions): number => Number(answers.get(questions[question]));
  if (!ask("isTarget")) throw new UsageError(`\`${toolchain.cc.join(" ")}\` does not compile for ${triple}`);
  const floats = { 2: ask("float2"), 4: ask("float4"), 8: ask("float8"), 16: ask("float16") };
  // Where C has no such integer, rustc aligns its own as the widest number that C has.
  const widest = ask("integer16") || floats[16] || ask("integer8");
  return {
    ...{ triple, architecture, macro, features, gccFlags },
    pointerBits: ask("pointerSize") * 8,
    pointerSize: ask("pointerSize"),
    isBigEndian: ask("isBigEndian") === 1,
    integerAlignment: { 1: 1, 2: ask("integer2"), 4: ask("integer4"), 8: ask("integer8"), 16: widest },
    floatAlignment: { ...floats, 2: floats[2] || 2, 16: floats[16] || 16 },
    cIntSize: ask("cIntSize"),
    atomicSize: ask("atomicSize"),
    hasInt128: ask("integer16") > 0,
    missingFloatSizes: ([2, 16] as const).filter((size) => floats[size] === 0),
  };
}

const measured = new Map<string, Target>();

/** A native build on x86-64 is spared the call of GCC. */
export function targetOf(toolchain: Toolchain): Target {
  const { platform, cc } = toolchain;
  if (platform === hostPlatform && platform.triple === x86_64Linux.triple) return x86_64Linux;
  const key = [platform.triple, ...cc].join(" ");
  const target = measured.get(key) ?? measureTarget(toolchain);
  measured.set(key, target);
  return target;
}
