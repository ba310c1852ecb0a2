/** What a program needs and no crate defines: C's `main`, the choice of allocator, and the end of a double panic. */

import { present } from "../../ir/assert.ts";
import { plainAllocation } from "../../ir/constant.ts";
import type { Def } from "../../ir/def.ts";
import { Instance } from "../../ir/instance.ts";
import type { Instruction, LowFunction } from "../../ir/low/low.ts";
import {
  globalAddress,
  immediate,
  type MachineType,
  namedFunction,
  type Operand,
  type Register,
} from "../../ir/low/operand.ts";
import type { Datum } from "../../ir/low/program.ts";
import { doublePanicFunction } from "../../ir/low/runtime.ts";
import { entryPoints } from "../../ir/syntax/tables.ts";
import { adt } from "../../ir/types/make.ts";
import { Code } from "../../passes/lower/code.ts";
import { partsOf } from "../../passes/lower/parts.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf, signatureOf } from "../../sema/items.ts";
import { findLangItem, langItem } from "../../sema/lang-items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { ALLOCATION_ERROR_HANDLER, linkageOf } from "../../sema/linkage.ts";
import { normalize } from "../../sema/traits.ts";
import { recyclingShim } from "./recycling.ts";

export const ENTRY = "main";

/** The `sigpipe` argument of the `start` lang item, for a program that says nothing about the signal. */
const DEFAULT_SIGPIPE = 0;

type ShimCode = Code<Instruction>;

function shim(
  cx: Context,
  name: string,
  inputs: readonly MachineType[],
  build: (code: ShimCode, inputs: Register[]) => readonly Operand[],
): LowFunction {
  const code: ShimCode = new Code(cx);
  const registers = inputs.map((type) => code.newRegister(type));
  let values: readonly Operand[] = [];
  const instructions = code.collect(() => {
    values = build(code, registers);
  });
  return {
    kind: "Function",
    global: { kind: "Named", name },
    parameters: registers.map((register) => ({ register, isRestrict: false, isNonNull: false })),
    results: values.map(({ type }) => type),
    convention: null,
    ...code.frame,
    blocks: [{ kind: "Block", instructions, terminator: { kind: "Return", values } }],
  };
}

function call(
  code: ShimCode,
  callee: Operand,
  operands: readonly Operand[],
  types: readonly MachineType[],
): Register[] {
  const results = types.map((type) => code.newRegister(type));
  code.emit({ kind: "Call", results, callee, operands, convention: null, mayUnwind: true });
  return results;
}

const addressOf = (def: Def, args: Instance["args"] = []): Operand =>
  globalAddress({ kind: "Function", instance: Instance.of("Item", def, args) });

export const hasEntryPoint = (cx: Context): boolean =>
  (cx.options.crateType === "bin" || cx.options.crateType === "proc-macro") &&
  entryPoints.find(cx.crate.root) !== undefined;

/** Without a library there is no `start` lang item, and an integer that `main` returns is the exit status. */
function entry(cx: Context): LowFunction {
  const main = present(entryPoints.find(cx.crate.root));
  const output = normalize(cx, signatureOf(cx, main).output, null);
  const start = findLangItem(cx, "start");
  return shim(cx, ENTRY, ["i32", "ptr"], (code, [count, values]) => {
    if (start) {
      const operands = [
        addressOf(main),
        code.resize(count, code.usize, true),
        values,
        immediate("i8", DEFAULT_SIGPIPE),
      ];
      return [code.resize(call(code, addressOf(start, [output]), operands, [code.usize])[0], "i32", true)];
    }
    if (cx.crates.some((crate) => crate.isLibrary))
      cx.diagnostics.fatal(main.span, null, "`fn main` needs the standard library; use `#![no_main]` without it");
    if (output.kind !== "Integer" && partsOf(cx, output)?.length !== 0)
      cx.diagnostics.fatal(main.span, "E0277", "without a library, `main` must return `()` or an integer");
    const [status] = call(code, addressOf(main), [], partsOf(cx, output)?.map(({ type }) => type) ?? []);
    return [status ? code.resize(status, "i32", true) : immediate("i32", 0)];
  });
}

/** `p` is a pointer and `w` a word. Each forwards to the first of its candidates that some crate defines. */
const forwarders = new Map([
  ["__rust_alloc", { inputs: "ww", results: "p", candidates: ["__rdl_alloc"] }],
  ["__rust_alloc_zeroed", { inputs: "ww", results: "p", candidates: ["__rdl_alloc_zeroed"] }],
  ["__rust_realloc", { inputs: "pwww", results: "p", candidates: ["__rdl_realloc"] }],
  ["__rust_dealloc", { inputs: "pww", results: "", candidates: ["__rdl_dealloc"] }],
  ["__rust_alloc_error_handler", { inputs: "ww", results: "", candidates: [ALLOCATION_ERROR_HANDLER, "__rdl_oom"] }],
]);

const flags = ["__rust_no_alloc_shim_is_unstable", "__rust_alloc_error_handler_should_panic"];

const isDefined = (cx: Context, name: string): boolean =>
  cx.crates.some(({ root }) => linkageOf(cx, root).exports.has(name));

/** The archive leaves these to the program, so that a `#[global_allocator]` serves the library too. */
export function allocatorNames(cx: Context): string[] {
  return cx.options.crateType !== "lib" && isDefined(cx, "__rdl_oom") ? [...forwarders.keys(), ...flags] : [];
}

/** The `#[alloc_error_handler]` takes a `Layout`, whose two scalars are passed in the order of their offsets. */
function asLayout(cx: Context, [size, align]: readonly Operand[]): Operand[] {
  const def = langItem(cx, "alloc_layout");
  const index = adtOf(cx, def).variants[0].fields.findIndex(({ name }) => name === "size");
  return layoutOf(cx, adt(def, [])).variants[0].fields[index].offset === 0 ? [size, align] : [align, size];
}

/** Null for a name that is left to the linker. */
export function shimNamed(cx: Context, name: string): LowFunction | Datum | null {
  if (name === ENTRY && hasEntryPoint(cx)) return entry(cx);
  if (name === doublePanicFunction) {
    const handler = findLangItem(cx, "panic_in_cleanup");
    return shim(cx, name, [], (code) =>
      handler ? call(code, addressOf(handler), [], []) : code.primitive({ kind: "Builtin", name: "abort" }, []),
    );
  }
  if (cx.crate.isLibrary || !allocatorNames(cx).includes(name)) return null;
  const forwarder = forwarders.get(name);
  if (!forwarder)
    return { kind: "Datum", global: { kind: "Named", name }, allocation: plainAllocation(new Uint8Array(1)) };
  const callee =
    forwarder.candidates.find((candidate) => isDefined(cx, candidate)) ??
    cx.diagnostics.fatal(
      null,
      null,
      "no global memory allocator is found: link `std`, or give a static `#[global_allocator]`",
    );
  const typesOf = (letters: string): MachineType[] =>
    [...letters].map((letter) => (letter === "p" ? "ptr" : new Code(cx).usize));
  const recycling = recyclingShim(cx, name, callee, typesOf(forwarder.inputs), typesOf(forwarder.results));
  if (recycling !== null) return recycling;
  return shim(cx, name, typesOf(forwarder.inputs), (code, inputs) =>
    call(
      code,
      namedFunction(callee),
      callee === ALLOCATION_ERROR_HANDLER ? asLayout(cx, inputs) : inputs,
      typesOf(forwarder.results),
    ),
  );
}
