/** The portable vector intrinsics, on GCC's vector types where C has an operator, and otherwise one lane at a time. */

import { bug } from "../../../ir/assert.ts";
import {
  floatOfSize,
  immediate,
  integerOfSize,
  isFloat,
  type MachineType,
  type Operand,
} from "../../../ir/low/operand.ts";
import type { Value } from "../../../ir/low/value.ts";
import type { BinaryOperator } from "../../../ir/syntax/terminals.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { isSigned, operate } from "../arithmetic.ts";
import { copy, readAt, readScalar, write, writeAt } from "../values.ts";
import { extreme, math } from "./float.ts";
import { binary, countOnes, countZeros, reverseBits, saturating, swapBytes } from "./integer.ts";
import type { Intrinsic, IntrinsicCode, Intrinsics, ScalarOperation } from "./intrinsic.ts";
import {
  asVector,
  constantLanes,
  hasSignedLanes,
  isSet,
  laneAddress,
  lanesOf,
  readLanes,
  vectorAddress,
  writeLanes,
} from "./lanes.ts";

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

/** Only these depend on the sign. The others must not be given one, since they wrap. */
const signedOperators = new Set(["/", "%", ">>", "<", "<=", ">", ">="]);

const wholeVector =
  (operator: BinaryOperator, otherwise: Intrinsic): Intrinsic =>
  (code, call) => {
    const { operands, destination } = call;
    const [lanes, result] = [lanesOf(code, operands[0].type), lanesOf(code, destination.type)];
    const vector = asVector(lanes, signedOperators.has(operator) && isSigned(lanes.element));
    if (vector === null || result.size !== lanes.size || (operator === "%" && isFloat(lanes.type)))
      otherwise(code, call);
    else
      code.primitive(
        { kind: "Lanewise", operator, vector },
        [destination, ...operands].map((value) => vectorAddress(code, value)),
      );
  };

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
  const vector = asVector({ ...lanesOf(code, first.type), type: integerOfSize(size) ?? "ptr" }, false);
  const known = constantLanes(code, indices);
  if (vector !== null && known?.length === count) {
    const addresses = [destination, first, second].map((value) => vectorAddress(code, value));
    code.primitive({ kind: "Shuffle", vector, indices: known }, addresses);
    return;
  }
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

/** The top bit of every lane at once, where the processor has an instruction for that. */
function signBits(code: IntrinsicCode, mask: Value): Operand | null {
  const { size, count } = lanesOf(code, mask.type);
  if (
    !code.cx.target.features.includes("sse2") ||
    (size * count !== 16 && size * count !== 32) ||
    size === 2 ||
    size === 16
  )
    return null;
  const vector = { lane: size === 1 ? "i8" : floatOfSize(size), signed: false, count: 16 / size } as const;
  const address = vectorAddress(code, mask);
  const bitsAt = (start: Operand): Operand => code.primitive({ kind: "SignBits", vector }, [start], "i32")[0];
  if (count === vector.count) return bitsAt(address);
  // A function that does not ask for AVX may have such a vector too, so it is taken in halves.
  const high = bitsAt(code.binary("offset", address, code.word(16)));
  return code.binary("or", bitsAt(address), code.binary("shift-left", high, immediate("i32", vector.count)));
}

const toBitMask: Intrinsic = (code, { operands: [vector], destination }) => {
  const atOnce = signBits(code, vector);
  if (atOnce) return writeAt(code, destination, 0, code.resize(atOnce, bitMask(code, destination, 0)[0], false));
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
  fabs: "fabs",
  fsqrt: "sqrt",
  fma: "fma",
  relaxed_fma: "fma",
  ceil: "ceil",
  floor: "floor",
  round: "round",
  trunc: "trunc",
  fsin: "sin",
  fcos: "cos",
  fexp: "exp",
  fexp2: "exp2",
  flog: "log",
  flog2: "log2",
  flog10: "log10",
};

const family = <Detail>(details: Readonly<Record<string, Detail>>, make: (detail: Detail) => Intrinsic): Intrinsics =>
  Object.fromEntries(Object.entries(details).map(([name, detail]) => [`simd_${name}`, make(detail)]));

export const simdIntrinsics: Intrinsics = {
  ...family(operators, (operator) => wholeVector(operator, lanewise(binary(operator)))),
  ...family(comparisons, (operator) => wholeVector(operator, compare(operator))),
  ...family(mathFunctions, (name) => lanewise(math(name))),
  simd_fmin: lanewise(extreme("<")),
  simd_fmax: lanewise(extreme(">")),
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
