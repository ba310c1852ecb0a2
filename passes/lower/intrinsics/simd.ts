/** The portable vector intrinsics, one lane at a time. A vector lives in memory, as the array that it wraps. */

import { bug } from "../../../ir/assert.ts";
import { immediate, integerOfSize, isFloat, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { Value } from "../../../ir/low/value.ts";
import type { BinaryOperator } from "../../../ir/syntax/terminals.ts";
import type { Type } from "../../../ir/types/type.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { callMath, isSigned, operate } from "../arithmetic.ts";
import { addressOf, copy, inMemory, readAt, readScalar, scalarParts, write, writeAt } from "../values.ts";
import { math } from "./float.ts";
import { binary, countOnes, countZeros, reverseBits, saturating, swapBytes } from "./integer.ts";
import type { Intrinsic, IntrinsicCode, Intrinsics, ScalarOperation } from "./intrinsic.ts";

interface Lanes {
  readonly element: Type;
  readonly type: MachineType;
  readonly size: number;
  readonly count: number;
}

function lanesOf(code: IntrinsicCode, vector: Type): Lanes {
  const fields = layoutOf(code.cx, vector).variants[0]?.fields;
  const inner = fields ? fields[0].layout.type : vector;
  const element = inner.kind === "Array" ? inner.element : inner;
  const count = inner.kind === "Array" && inner.length.kind === "Value" ? Number(inner.length.value) : fields.length;
  const [{ type, size }] = scalarParts(code, element);
  return { element, type, size, count };
}

function readLanes(code: IntrinsicCode, vector: Value): Operand[] {
  const { type, size, count } = lanesOf(code, vector.type);
  return Array.from({ length: count }, (_, lane) => readAt(code, vector, lane * size, type));
}

function writeLanes(code: IntrinsicCode, vector: Value, compute: (lane: number, lanes: Lanes) => Operand): void {
  const lanes = lanesOf(code, vector.type);
  for (let lane = 0; lane < lanes.count; lane++) writeAt(code, vector, lane * lanes.size, compute(lane, lanes));
}

const hasSignedLanes = (code: IntrinsicCode, { type }: Value): boolean => isSigned(lanesOf(code, type).element);
const isSet = (code: IntrinsicCode, mask: Operand): Operand => code.test("less-signed", mask, immediate(mask.type, 0));

function laneAddress(code: IntrinsicCode, vector: Value, index: Operand): Operand {
  const bytes = code.scale(code.resize(index, code.usize, false), lanesOf(code, vector.type).size);
  return code.binary("offset", addressOf(code, inMemory(code, vector)), bytes);
}

/** A narrower result is extended by its sign, so that the -1 of a comparison fills its lane. */
const lanewise =
  (operation: ScalarOperation): Intrinsic =>
  (code, { operands, destination }) => {
    const vectors = operands.map((operand) => readLanes(code, operand));
    const signed = hasSignedLanes(code, operands[0]);
    writeLanes(code, destination, (lane, { type }) =>
      code.resize(
        operation(
          code,
          vectors.map((vector) => vector[lane]),
          signed,
        ),
        type,
        true,
      ),
    );
  };

const compare = (operator: BinaryOperator): Intrinsic =>
  lanewise((code, [left, right], signed) => code.unary("negate", operate(code, operator, left, right, signed)));

const extreme =
  (operator: "<" | ">"): ScalarOperation =>
  (code, [left, right], signed) =>
    isFloat(left.type)
      ? callMath(code, operator === "<" ? "fmin" : "fmax", [left, right])
      : code.select(operate(code, operator, left, right, signed), left, right);

/** An ordered reduction has a second operand, to start from. */
const reduce =
  (operation: ScalarOperation): Intrinsic =>
  (code, { operands: [vector, ...start], destination }) => {
    const signed = hasSignedLanes(code, vector);
    const terms = [...start.map((value) => readScalar(code, value)), ...readLanes(code, vector)];
    const result = terms.reduce((left, right) => operation(code, [left, right], signed));
    write(code, destination, destination.type.kind === "Bool" ? isSet(code, result) : result);
  };

const convert: Intrinsic = (code, { operands: [source], destination }) => {
  const values = readLanes(code, source);
  const from = lanesOf(code, source.type).element;
  writeLanes(code, destination, (lane, { type, element: to }) => {
    const target = code.newRegister(type);
    code.emit({ kind: "CastNumber", target, value: values[lane], from, to });
    return target;
  });
};

const shuffle: Intrinsic = (code, { operands: [first, second, indices], destination }) => {
  const { size, count } = lanesOf(code, first.type);
  const joined = code.newSlot(2 * count * size, size);
  [...readLanes(code, first), ...readLanes(code, second)].forEach((value, lane) => {
    code.emit({ kind: "Store", address: joined, offset: lane * size, align: size, value });
  });
  const chosen = readLanes(code, indices);
  writeLanes(code, destination, (lane, { type }) => {
    const bytes = code.scale(code.resize(chosen[lane], code.usize, false), size);
    return code.load(type, code.binary("offset", joined, bytes), 0, size);
  });
};

/** The integer type of a bit mask, which may also be an array of bytes, and the position of a lane's bit in it. */
function bitMask(code: IntrinsicCode, mask: Value, count: number): [MachineType, (lane: number) => Operand] {
  const type = integerOfSize(layoutOf(code.cx, mask.type).size) ?? bug("a bit mask has no integer type");
  return [type, (lane) => immediate(type, 1n << BigInt(code.cx.target.isBigEndian ? count - 1 - lane : lane))];
}

const toBitMask: Intrinsic = (code, { operands: [vector], destination }) => {
  const lanes = readLanes(code, vector);
  const [type, bitOf] = bitMask(code, destination, lanes.length);
  const bits = lanes.map((value, lane) => code.select(isSet(code, value), bitOf(lane), immediate(type, 0)));
  writeAt(
    code,
    destination,
    0,
    bits.reduce((left, right) => code.binary("or", left, right)),
  );
};

const selectByBitMask: Intrinsic = (code, { operands: [mask, ifTrue, ifFalse], destination }) => {
  const [first, second] = [readLanes(code, ifTrue), readLanes(code, ifFalse)];
  const [type, bitOf] = bitMask(code, mask, first.length);
  const bits = readAt(code, mask, 0, type);
  writeLanes(code, destination, (lane) =>
    code.select(
      code.test("equal", code.binary("and", bits, bitOf(lane)), immediate(type, 0)),
      second[lane],
      first[lane],
    ),
  );
};

const operators = {
  add: "+",
  sub: "-",
  mul: "*",
  div: "/",
  rem: "%",
  and: "&",
  or: "|",
  xor: "^",
  shl: "<<",
  shr: ">>",
} as const;
const comparisons = { eq: "==", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=" } as const;
const mathFunctions = {
  ...{ fabs: "fabs", fsqrt: "sqrt", fmin: "fmin", fmax: "fmax", fma: "fma", relaxed_fma: "fma" },
  ...{ ceil: "ceil", floor: "floor", round: "round", trunc: "trunc", fsin: "sin", fcos: "cos" },
  ...{ fexp: "exp", fexp2: "exp2", flog: "log", flog2: "log2", flog10: "log10" },
};

const family = <Detail>(details: Readonly<Record<string, Detail>>, make: (detail: Detail) => Intrinsic): Intrinsics =>
  Object.fromEntries(Object.entries(details).map(([name, detail]) => [`simd_${name}`, make(detail)]));

export const simdIntrinsics: Intrinsics = {
  ...family(operators, (operator) => lanewise(binary(operator))),
  ...family(comparisons, compare),
  ...family(mathFunctions, (name) => lanewise(math(name))),
  simd_neg: lanewise((code, [value]) => code.unary("negate", value)),
  simd_saturating_add: lanewise(saturating("+")),
  simd_saturating_sub: lanewise(saturating("-")),
  simd_bswap: lanewise(swapBytes),
  simd_bitreverse: lanewise(reverseBits),
  simd_ctpop: lanewise(countOnes),
  simd_ctlz: lanewise(countZeros("leading-zeros")),
  simd_cttz: lanewise(countZeros("trailing-zeros")),
  simd_select: lanewise((code, [mask, ifTrue, ifFalse]) => code.select(isSet(code, mask), ifTrue, ifFalse)),
  simd_reduce_add_ordered: reduce(binary("+")),
  simd_reduce_add_unordered: reduce(binary("+")),
  simd_reduce_mul_ordered: reduce(binary("*")),
  simd_reduce_mul_unordered: reduce(binary("*")),
  simd_reduce_and: reduce(binary("&")),
  simd_reduce_all: reduce(binary("&")),
  simd_reduce_or: reduce(binary("|")),
  simd_reduce_any: reduce(binary("|")),
  simd_reduce_xor: reduce(binary("^")),
  simd_reduce_min: reduce(extreme("<")),
  simd_reduce_max: reduce(extreme(">")),
  simd_cast: convert,
  simd_as: convert,
  simd_shuffle: shuffle,
  simd_bitmask: toBitMask,
  simd_select_bitmask: selectByBitMask,
  simd_extract: (code, { operands: [vector, index], destination }) => {
    const address = laneAddress(code, vector, readScalar(code, index));
    write(code, destination, code.load(lanesOf(code, vector.type).type, address, 0, 1));
  },
  simd_insert: (code, { operands: [vector, index, value], destination }) => {
    copy(code, destination, vector);
    const address = laneAddress(code, destination, readScalar(code, index));
    code.emit({ kind: "Store", address, offset: 0, align: 1, value: readScalar(code, value) });
  },
};
