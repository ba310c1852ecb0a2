/** The instructions that `core::arch` reaches as foreign functions with link names such as `llvm.x86.sse2.pause`. */

import type { Typed } from "../../../ir/low/located.ts";
import { attributeOf } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { scalarParts, write } from "../values.ts";
import { type Intrinsic, scalarsOf } from "./intrinsic.ts";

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
  const [low, high] = code.primitive(assembly, scalarsOf(code, call), "i64", "i64");
  write(code, call.destination, code.binary("or", low, code.binary("shift-left", high, code.word(32))));
};

/** Null for a call of an ordinary function. */
export function processorIntrinsic(cx: Context, { callee, abi, span }: Typed<"CallTyped">): Intrinsic | null {
  if (abi === "Rust" || callee.kind !== "GlobalAddress" || callee.global.kind !== "Function") return null;
  const linkName = attributeOf(callee.global.instance.def, "link_name")?.value;
  if (!linkName?.startsWith("llvm.")) return null;
  if (linkName === "llvm.x86.xgetbv") return readControlRegister;
  const name = builtins.get(linkName) ?? cx.diagnostics.unsupported(span, `the processor intrinsic \`${linkName}\``);
  return (code, call) => {
    const types = scalarParts(code, call.destination.type).map(({ type }) => type);
    write(code, call.destination, ...code.primitive({ kind: "Builtin", name }, scalarsOf(code, call), ...types));
  };
}
