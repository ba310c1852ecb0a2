/** Vector operations. libgccjit 12 can neither compare vectors nor reach a processor's builtins, so these go lane by lane. */

import { integerOfSize, isFloat } from "../../../ir/low/operand.ts";
import type { Vector } from "../../../ir/low/operators.ts";
import type { Frame } from "./frame.ts";
import { BinaryCode, ComparisonCode, type Rvalue } from "./library.ts";

const isIn = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => Object.hasOwn(table, key);

export function buildLanewise(
  frame: Frame,
  operator: string,
  { lane, signed, count }: Vector,
  addresses: readonly Rvalue[],
): void {
  const { trees } = frame;
  const size = trees.sizeOf(lane);
  const mask = integerOfSize(size);
  const [destination, ...sources] = addresses.map((address) => frame.hold(address, "ptr"));
  for (let offset = 0; offset < count * size; offset += size) {
    const [left, right] = sources.map((source) => {
      const value = trees.load(trees.offset(source, offset), lane, 1);
      return signed && !isFloat(lane) ? trees.signed(value, lane) : value;
    });
    const target = trees.offset(destination, offset);
    if (isIn(ComparisonCode, operator)) {
      const holds = trees.convert(trees.compare(operator, left, right), mask);
      frame.storeAt(target, mask, 1, trees.binary("-", trees.integer(mask, 0), holds));
    } else if (isIn(BinaryCode, operator))
      frame.storeAt(target, lane, 1, trees.convert(trees.binary(operator, left, right), lane));
    else trees.refuse(`the operator \`${operator}\` on vectors`);
  }
}

export function buildShuffle(
  frame: Frame,
  { lane, count }: Vector,
  indices: readonly number[],
  addresses: readonly Rvalue[],
): void {
  const { trees } = frame;
  const size = trees.sizeOf(lane);
  const [destination, left, right] = addresses.map((address) => frame.hold(address, "ptr"));
  const chosen = indices.map((index) =>
    frame.hold(trees.load(trees.offset(index < count ? left : right, (index % count) * size), lane, 1), lane),
  );
  for (const [index, value] of chosen.entries()) frame.storeAt(trees.offset(destination, index * size), lane, 1, value);
}

/** On x86, one instruction gathers the top bit of each lane. */
export function signBits(frame: Frame, { lane }: Vector, address: Rvalue): Rvalue {
  const { trees, jit } = frame;
  const vector = trees.typeFor("vector", () => jit.aligned(jit.vectorType(trees.type("i8"), 16), 1));
  const bits = frame.newLocal(trees.type("i32"));
  const instruction = lane === "i8" ? "pmovmskb" : lane === "f32" ? "movmskps" : "movmskpd";
  frame.assembly(`${instruction} %1, %0`, [["=r", bits]], [["x", jit.read(trees.pointee(address, vector))]], []);
  return jit.read(bits);
}
