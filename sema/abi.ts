/** The calling conventions that only some processors have, such as `extern "fastcall"`. */

import type { Target } from "./target.ts";

/** By ABI, then by `target_arch`: GCC's attribute for it, or null where it is just C's. */
const variants: Readonly<Record<string, Readonly<Record<string, string | null>> | undefined>> = {
  stdcall: { x86: "stdcall" },
  fastcall: { x86: "fastcall" },
  thiscall: { x86: "thiscall" },
  sysv64: { x86_64: null },
  win64: { x86_64: "ms_abi" },
  efiapi: { x86_64: "ms_abi", x86: null, aarch64: null, riscv64: null },
  aapcs: { arm: null },
};

const variantsOf = (abi: string) => variants[abi.replace("-unwind", "")];

export const supportsAbi = ({ architecture }: Target, abi: string): boolean =>
  variantsOf(abi)?.[architecture] !== undefined || variantsOf(abi) === undefined;

/** The attribute by which GCC tells this ABI from C's. */
export const attributeOfAbi = ({ architecture }: Target, abi: string): string | null =>
  variantsOf(abi)?.[architecture] ?? null;
