/** Statics and constants: an array of bytes, or a packed struct when there are pointers among them. */

import { withoutTrailingZeros } from "../../../ir/constant.ts";
import type { Datum } from "../../../ir/low/program.ts";
import { runsOf } from "../runs.ts";
import { bytesLiteral } from "./spelling.ts";
import type { UnitWriter } from "./unit.ts";

/** C supplies the zeros at the end. */
function trimmed(bytes: Uint8Array): string {
  return bytesLiteral(withoutTrailingZeros(bytes));
}

/** Declares the datum, and gives the means to write its definition once everything else is declared. */
export function writeDatum(unit: UnitWriter, { global, allocation }: Datum): () => string {
  const { bytes, relocations, align, isMutable } = allocation;
  const symbol = unit.symbols.of(global);
  const runs = runsOf(allocation, unit.cx.target.pointerSize);
  const members = runs.map((run, index) =>
    run instanceof Uint8Array ? `char _${index}[${run.length}];` : `ptr _${index};`,
  );
  const spell = (run: (typeof runs)[number]): string =>
    run instanceof Uint8Array
      ? trimmed(run)
      : `(ptr)&${unit.mention(run.referent)}${run.addend === 0 ? "" : ` + ${run.addend}`}`;

  const isPlain = relocations.length === 0;
  const check = (name: string): string => ` _Static_assert(sizeof(${name}) == ${bytes.length}, "layout");`;
  const type = isPlain
    ? "char"
    : unit.nameType("layout", `struct __attribute__((packed)) { ${members.join(" ")} }`, check);
  const isConstant = !isMutable && symbol.kind === "data";
  const declarator = `${isConstant ? "const " : ""}${type} ${symbol.identifier}${isPlain ? `[${bytes.length}]` : ""}`;
  unit.declare(symbol, declarator, align > 1 ? [`aligned(${align})`] : []);
  const storage = `${unit.isLocal(symbol) ? "static " : ""}${symbol.kind === "thread-local" ? "__thread " : ""}`;
  const kept = symbol.isUsed ? " __attribute__((used))" : "";
  return () => `${storage}${declarator}${kept} = {${runs.map(spell).join(", ")}};`;
}
