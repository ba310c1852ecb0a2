/** The target as selectors see it: GCC's name for it, and the effective-target keywords that hold for it. */

import { machine } from "node:os";

export interface TestTarget {
  /** Such as `x86_64-pc-linux-gnu`. */
  readonly triplet: string;
  readonly keywords: ReadonlyMap<string, boolean>;
}

/** The target that the compiler's `flags` choose, which is this machine unless they have `--target`. */
export function targetFor(flags: readonly string[]): TestTarget {
  const triple = /(?:^| )--target[= ](\S+)/.exec(flags.join(" "))?.[1] ?? `${machine()}-unknown-linux-gnu`;
  const [architecture] = triple.split("-");
  const isX86 = /^(x86_64|i\d86)$/.test(architecture);
  const is64Bit = /64|s390x/.test(architecture);
  const isBigEndian = /^(s390x?|sparc.*|m68k|powerpc(64)?|mips(64)?|.*_be|armeb.*)$/.test(architecture);
  const isNative = architecture === machine();
  // Every target is a Linux with ELF, a C library and threads.
  const always = "alias c99_runtime exceptions fpic int32 int32plus pie pthread shared size32plus tls tls_native weak";
  return {
    triplet: isX86 ? triple.replace("-unknown-", "-pc-") : triple,
    keywords: new Map([
      ...always.split(" ").map((keyword): [string, boolean] => [keyword, true]),
      ["native", isNative],
      ["lp64", is64Bit],
      ["ilp32", !is64Bit],
      ["llp64", false],
      ["int16", false],
      ["int128", is64Bit],
      ["be", isBigEndian],
      ["le", !isBigEndian],
      ["x86", isX86],
      ["ia32", isX86 && !is64Bit],
    ]),
  };
}
