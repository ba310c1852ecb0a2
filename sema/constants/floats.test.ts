import test from "ava";
import fc from "fast-check";
import {
  compareFloats,
  floatArithmetic,
  floatLiteralBits,
  floatToInteger,
  integerToFloat,
  resizeFloat,
} from "./floats.ts";

const bits64 = (value) => (Number.isNaN(value) ? 0x7ff8n << 48n : new BigUint64Array(Float64Array.of(value).buffer)[0]);
const bits32 = (value) => BigInt(Number.isNaN(value) ? 0x7fc00000 : new Uint32Array(Float32Array.of(value).buffer)[0]);
const double = fc.oneof(fc.double(), fc.double({ min: -9, max: 9 }), fc.constantFrom(0, -0, 1, -1, Infinity, NaN));
const holds = (t, ...parts) => t.notThrows(() => fc.assert(fc.property(...parts), { numRuns: 1000 }));

test("arithmetic agrees with the hardware", (t) => {
  holds(t, double, double, (a, b) =>
    Object.entries({ "+": a + b, "-": a - b, "*": a * b, "/": a / b, "%": a % b }).every(
      ([operator, result]) => floatArithmetic(operator, bits64(a), bits64(b), 64) === bits64(result),
    ),
  );
});

test("comparison agrees with the hardware", (t) => {
  holds(t, double, double, (a, b) => {
    const order = compareFloats(bits64(a), bits64(b), 64);
    return order < 0 === a < b && (order === 0) === (a === b);
  });
});

test("conversions round to nearest", (t) => {
  holds(t, double, (a) => resizeFloat(bits64(a), 64, 32) === bits32(a));
  holds(t, fc.bigInt(), (a) => integerToFloat(a, 64) === bits64(Number(a)));
});

test("a conversion to an integer truncates and saturates", (t) => {
  const converted = [-2.9, 2.9, 300, -Infinity, NaN].map((value) => floatToInteger(bits64(value), 64, -128n, 127n));
  t.deepEqual(converted, [-2n, 2n, 127n, -128n, 0n]);
});

test("a literal is rounded once, to its own width", (t) => {
  holds(t, fc.nat(), fc.nat(), fc.integer({ min: -340, max: 320 }), (whole, fraction, exponent) => {
    const text = `${whole}.${fraction}e${exponent}`;
    return floatLiteralBits(text, 64) === bits64(Number(text));
  });
  t.is(floatLiteralBits("1.000_000_059_604_644_775_390_626", 32), 0x3f800001n);
  t.is(floatLiteralBits("65519.9", 16), 0x7bffn);
  t.is(floatLiteralBits("1e999999999", 128), 0x7fffn << 112n);
});
