/** Statics and constants: an array of bytes, or a packed struct when there are pointers among them. */

import type { Datum } from "../../../ir/low/program.ts";
import { bytesLiteral } from "./spelling.ts";
import type { UnitWriter } from "./unit.ts";

/** C supplies the zeros at the end. */
function trimmed(bytes: Uint8Array): string {
  return bytesLiteral(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1));
}

/** Declares the datum, and gives the means to write its definition once everything else is declared. */
export function writeDatum(unit: UnitWriter, { global, allocation }: Datum): () => string {
  const { bytes, relocations, align, isMutable } = allocation;
  const symbol = unit.symbols.of(global);
  const members: string[] = [];
  const values: (() => string)[] = [];
  let position = 0;
  const addBytes = (end: number): void => {
    const run = bytes.subarray(position, end);
    if (run.length === 0) return;
    members.push(`char _${members.length}[${run.length}];`);
    values.push(() => trimmed(run));
  };
  for (const { offset, referent, addend } of relocations) {
    addBytes(offset);
    members.push(`ptr _${members.length};`);
    values.push(() => `(ptr)&${unit.mention(referent)}${addend === 0 ? "" : ` + ${addend}`}`);
    position = offset + unit.cx.target.pointerSize;
  }
  addBytes(bytes.length);

  const isPlain = relocations.length === 0;
  const check = (name: string): string => ` _Static_assert(sizeof(${name}) == ${bytes.length}, "layout");`;
  const type = isPlain
    ? "char"
    : unit.nameType("layout", `struct __attribute__((packed)) { ${members.join(" ")} }`, check);
  const isConstant = !isMutable && symbol.kind === "data";
  const declarator = `${isConstant ? "const " : ""}${type} ${symbol.identifier}${isPlain ? `[${bytes.length}]` : ""}`;
  unit.declare(symbol, declarator, align > 1 ? [`aligned(${align})`] : []);
  const storage = `${unit.isLocal(symbol) ? "static " : ""}${symbol.kind === "thread-local" ? "__thread " : ""}`;
  return () => `${storage}${declarator} = {${values.map((value) => value()).join(", ")}};`;
}
