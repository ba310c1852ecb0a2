/** Statics and constants: each is a packed struct of pointers and arrays of bytes. */

import { withoutTrailingZeros } from "../../../ir/constant.ts";
import type { Datum } from "../../../ir/low/program.ts";
import { runsOf } from "../runs.ts";
import type { JitType, Rvalue } from "./library.ts";
import type { Module } from "./module.ts";

/** Declares the datum, and gives the means to initialise it once everything else is declared. */
export function buildDatum(module: Module, { global, allocation }: Datum): () => void {
  const { trees } = module;
  const { jit, context } = trees;
  const { bytes, align, isMutable } = allocation;
  const symbol = module.symbols.of(global);
  trees.moveTo(global.kind === "Static" ? global.def.span : null);
  const runs = bytes.length === 0 ? [new Uint8Array(1)] : runsOf(allocation, trees.sizeOf("ptr"));
  const types = runs.map((run) =>
    run instanceof Uint8Array ? trees.bytesType(run.length) : trees.alignedType("ptr", 1),
  );
  const { type, fields } = module.signatures.struct(types);
  const isConstant = !isMutable && symbol.kind === "data";
  const data = module.defineData(symbol, isConstant ? jit.constOf(type) : type);
  jit.setAlignment(data, align);
  if (symbol.section !== null) jit.setSection(data, symbol.section);

  // GCC supplies the zeros at the end, but takes data with no value at all for a common symbol.
  const arrayOf = (run: Uint8Array, array: JitType): Rvalue => {
    const length = Math.max(1, withoutTrailingZeros(run).length);
    return jit.arrayValue(
      context,
      null,
      array,
      length,
      Array.from({ length }, (_, index) => trees.byte(run[index])),
    );
  };
  const memberOf = (run: (typeof runs)[number], index: number): Rvalue =>
    run instanceof Uint8Array
      ? arrayOf(run, types[index])
      : trees.cast(trees.offset(module.addressOf(run.referent), run.addend), types[index]);
  return () => {
    jit.setInitializer(data, jit.structValue(context, null, type, runs.length, fields, runs.map(memberOf)));
  };
}
