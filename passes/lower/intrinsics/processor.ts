/** The instructions that `core::arch` reaches as foreign functions with link names such as `llvm.x86.sse2.pause`. */

import type { Typed } from "../../../ir/low/located.ts";
import { attributeOf } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { scalarParts, write } from "../values.ts";
import { type Intrinsic, scalarsOf } from "./intrinsic.ts";
import { x86Intrinsic } from "./x86.ts";

/** GCC's builtins for those that take and give only scalars. */
const builtins = new Map([
  ["llvm.x86.sse2.pause", "ia32_pause"],
  ["llvm.x86.sse2.lfence", "ia32_lfence"],
  ["llvm.x86.sse2.mfence", "ia32_mfence"],
  ["llvm.x86.sse2.clflush", "ia32_clflush"],
  ["llvm.x86.sse.sfence", "ia32_sfence"],
  ["llvm.x86.rdtsc", "ia32_rdtsc"],
]);

/** `xgetbv` is written out, since its builtin needs a processor flag for the whole unit. */
const readControlRegister: Intrinsic = (code, call) => {
  const assembly = {
    kind: "Assembly",
    template: "xgetbv",
    outputs: ["=a", "=d"],
    inputs: ["c"],
    clobbers: [],
  } as const;
  const [low, high] = code
    .primitive(assembly, scalarsOf(code, call), "i32", "i32")
    .map((half) => code.resize(half, "i64", false));
  write(code, call.destination, code.binary("or", low, code.binary("shift-left", high, code.word(32))));
};

/** An AArch64 instruction whose one operand is a constant. It is null here unless it was written in the call. */
const withConstant =
  (template: (value: bigint | null) => string): Intrinsic =>
  (code, call) => {
    const [operand] = scalarsOf(code, call);
    const text = template(operand.kind === "Immediate" ? operand.bits : null);
    code.primitive({ kind: "Assembly", template: text, outputs: [], inputs: [], clobbers: ["memory"] }, []);
  };

/** The strongest barrier serves for any other, and a hint may be ignored. */
const written = new Map<string, Intrinsic>([
  ["llvm.x86.xgetbv", readControlRegister],
  ["llvm.aarch64.isb", withConstant(() => "isb sy")],
  ["llvm.aarch64.dmb", withConstant((domain) => `dmb #${domain ?? 15}`)],
  ["llvm.aarch64.dsb", withConstant((domain) => `dsb #${domain ?? 15}`)],
  ["llvm.aarch64.hint", withConstant((hint) => `hint #${hint ?? 0}`)],
]);

/** Null for a call of an ordinary function. */
export function processorIntrinsic(cx: Context, { callee, abi, span }: Typed<"CallTyped">): Intrinsic | null {
  if (abi === "Rust" || callee.kind !== "GlobalAddress" || callee.global.kind !== "Function") return null;
  const linkName = attributeOf(callee.global.instance.def, "link_name")?.value;
  if (!linkName?.startsWith("llvm.")) return null;
  const intrinsic =
    written.get(linkName) ?? (cx.target.architecture.startsWith("x86") ? x86Intrinsic(linkName) : undefined);
  if (intrinsic) return intrinsic;
  const name = builtins.get(linkName) ?? cx.diagnostics.unsupported(span, `the processor intrinsic \`${linkName}\``);
  return (code, call) => {
    const types = scalarParts(code, call.destination.type).map(({ type }) => type);
    write(code, call.destination, ...code.primitive({ kind: "Builtin", name }, scalarsOf(code, call), ...types));
  };
}
