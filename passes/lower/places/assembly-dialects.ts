/** For each processor, how `asm!` names registers, and how GCC's extended `asm` does. */

export interface RegisterClass {
  readonly constraint: string;
  /** GCC's letter for each of Rust's modifiers. The empty one is the default. */
  readonly modifiers: Readonly<Record<string, string>>;
}

export interface Dialect {
  readonly classes: Readonly<Record<string, RegisterClass | undefined>>;
  /** The constraints whose registers hold floats. */
  readonly floatConstraint: string;
  /** GCC's name for a register, whatever width it was named by. */
  canonical(name: string): string | undefined;
  isFloatRegister(canonical: string): boolean;
  /** The registers that a C function need not preserve. */
  readonly callerSaved: readonly string[];
  /** The constraint and the letter that give a symbol's bare name. */
  readonly symbol: { readonly constraint: string; readonly letter: string };
  readonly hasIntelSyntax: boolean;
  /** Unless it says `nostack`, a template may push and call. If GCC leaves the stack unfit for that, this goes round it. */
  readonly withStack?: (template: string) => string;
}

const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);

const plain = (constraint: string): RegisterClass => ({ constraint, modifiers: { "": "" } });

/**
 * In a function that calls nothing, GCC keeps values in the 128 bytes below the stack pointer, and does not align it.
 * The old pointer is pushed until it fills 16 bytes, so that a copy is in the same place however far aligning moves.
 */
function withAlignedStack(template: string, is64Bit: boolean): string {
  const [pointer, suffix, size] = is64Bit ? ["%%rsp", "q", 8] : ["%%esp", "l", 4];
  return [
    `lea -128(${pointer}), ${pointer}`,
    `push ${pointer}`,
    ...Array.from({ length: 16 / size - 1 }, () => `push${suffix} (${pointer})`),
    `and $-16, ${pointer}`,
    template,
    `mov ${16 - size}(${pointer}), ${pointer}`,
    `lea 128(${pointer}), ${pointer}`,
  ].join("\n");
}

function x86(is64Bit: boolean): Dialect {
  const modifiers = { "": is64Bit ? "q" : "k", l: "b", h: "h", x: "w", e: "k", r: "q" };
  return {
    classes: {
      reg: { constraint: "r", modifiers },
      reg_abcd: { constraint: "Q", modifiers },
      reg_byte: { constraint: "q", modifiers: { "": "b" } },
      xmm_reg: { constraint: "x", modifiers: { "": "x", x: "x", y: "t", z: "g" } },
    },
    floatConstraint: "x",
    canonical: (name) =>
      /^[re]?([abcd])[xl]$/.exec(name)?.[1].concat("x") ??
      /^[re]?(si|di)l?$/.exec(name)?.[1] ??
      (is64Bit ? /^(r[89]|r1[0-5])[bwd]?$/.exec(name)?.[1] : undefined) ??
      /^xmm\d\d?$/.exec(name)?.[0],
    isFloatRegister: (name) => name.startsWith("xmm"),
    callerSaved: [
      ...["ax", "cx", "dx"],
      ...(is64Bit ? ["si", "di", ...numbered("r", 8, 11)] : []),
      ...numbered("xmm", 0, is64Bit ? 15 : 7),
    ],
    symbol: { constraint: "X", letter: "p" },
    hasIntelSyntax: true,
    withStack: (template) => withAlignedStack(template, is64Bit),
  };
}

function aarch64(): Dialect {
  const modifiers = { "": "", v: "", b: "b", h: "h", s: "s", d: "d", q: "q" };
  return {
    classes: {
      reg: { constraint: "r", modifiers: { "": "x", x: "x", w: "w" } },
      vreg: { constraint: "w", modifiers },
      vreg_low16: { constraint: "x", modifiers },
    },
    floatConstraint: "w",
    canonical: (name) =>
      /^([xwvbhsdq]\d\d?|lr)$/
        .exec(name)?.[0]
        .replace("lr", "x30")
        .replace(/^w/, "x")
        .replace(/^[bhsdq]/, "v"),
    isFloatRegister: (name) => name.startsWith("v"),
    callerSaved: [...numbered("x", 0, 18), "x30", ...numbered("v", 0, 31)],
    symbol: { constraint: "S", letter: "" },
    hasIntelSyntax: false,
  };
}

/** The names that the ABI gives the registers, in the order of their numbers. */
function riscv(): Dialect {
  const integers = [
    ...["zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1"],
    ...[...numbered("a", 0, 7), ...numbered("s", 2, 11), ...numbered("t", 3, 6)],
  ];
  const floats = [
    ...[...numbered("ft", 0, 7), "fs0", "fs1"],
    ...[...numbered("fa", 0, 7), ...numbered("fs", 2, 11), ...numbered("ft", 8, 11)],
  ];
  const all = [...integers, ...floats];
  return {
    classes: { reg: plain("r"), freg: plain("f") },
    floatConstraint: "f",
    canonical(name) {
      const [, bank, number] = /^([xf])(\d\d?)$/.exec(name) ?? [];
      return bank ? (bank === "x" ? integers : floats).at(Number(number)) : all.find((known) => known === name);
    },
    isFloatRegister: (name) => name.startsWith("f"),
    callerSaved: all.filter((name) => /^(ra|f?[at]\d+)$/.test(name)),
    symbol: { constraint: "S", letter: "" },
    hasIntelSyntax: false,
  };
}

const powerpc = (): Dialect => ({
  classes: { reg: plain("r"), reg_nonzero: plain("b"), freg: plain("d") },
  floatConstraint: "d",
  canonical: (name) => /^((?:r|fr?)?\d\d?|cr\d)$/.exec(name)?.[0].replace(/^fr?/, "fr").replace(/^\d/, "r$&"),
  isFloatRegister: (name) => name.startsWith("fr"),
  callerSaved: [
    ...["r0", ...numbered("r", 3, 12), ...numbered("fr", 0, 13)],
    ...["cr0", "cr1", "cr5", "cr6", "cr7", "ctr", "lr", "xer"],
  ],
  symbol: { constraint: "X", letter: "" },
  hasIntelSyntax: false,
});

/** By `target_arch`. Rust defines `asm!` for no processor that rustc cannot target. */
export const dialects: Readonly<Record<string, (() => Dialect) | undefined>> = {
  x86: () => x86(false),
  x86_64: () => x86(true),
  aarch64,
  riscv64: riscv,
  powerpc,
};
