/** `#[target_feature]` as GCC's `target` attribute. */

import type { Target } from "../../../sema/target.ts";
import { X86_FEATURES } from "../../../sema/x86-features.ts";

const AARCH64_FEATURES: ReadonlyMap<string, string> = new Map([
  ..."aes bf16 crc dotprod fp16 i8mm lse rcpc sha2 sha3 sm4 sve sve2 tme"
    .split(" ")
    .map((name) => [name, name] as const),
  ["fhm", "fp16fml"],
  ["mte", "memtag"],
  ["rand", "rng"],
  ["rdm", "rdma"],
]);

/** A feature only allows more instructions, so one that GCC cannot be told of is left out. */
export function featureAttributes({ architecture }: Target, features: readonly string[]): string[] {
  if (architecture.startsWith("x86")) return features.map((name) => `target("${X86_FEATURES.get(name) ?? name}")`);
  const extensions = architecture === "aarch64" ? features.flatMap((name) => AARCH64_FEATURES.get(name) ?? []) : [];
  return extensions.length === 0 ? [] : [`target("+${extensions.join("+")}")`];
}
