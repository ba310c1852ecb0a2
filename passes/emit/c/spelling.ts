/** How C spells types, numbers and strings. */

import type { Immediate, MachineType } from "../../../ir/low/operand.ts";
import type { Span } from "../../../ir/span.ts";
import type { Target } from "../../../sema/target.ts";

export const typeNames: Readonly<Record<MachineType, string>> = {
  i8: "u8",
  i16: "u16",
  i32: "u32",
  i64: "u64",
  i128: "u128",
  f16: "f16",
  f32: "f32",
  f64: "f64",
  f128: "f128",
  ptr: "ptr",
};

/** The signed type for an integer. */
export const signedName = (type: MachineType): string => (type === "ptr" ? "isize" : type);

const unaligned = (...names: readonly string[]): string =>
  names.map((name) => `typedef ${name} __attribute__((aligned(1))) unaligned_${name};`).join("\n");

const floatBits = (bits: number): string => `typedef union { u${bits} bits; f${bits} value; } pun${bits};`;

/** Offsets and the bytes of constants are in the text, so it has its meaning on one target only. */
export const targetCheck = ({ macro, pointerSize, triple }: Target): string =>
  `#if !defined ${macro} || __SIZEOF_POINTER__ != ${pointerSize}\n#error "this C was written for ${triple}"\n#endif`;

export const prelude = `typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned u32;
typedef unsigned long long u64;
typedef signed char i8;
typedef short i16;
typedef int i32;
typedef long long i64;
typedef __UINTPTR_TYPE__ usize;
typedef __INTPTR_TYPE__ isize;
typedef float f32;
typedef double f64;
typedef char *ptr;
${floatBits(32)}
${floatBits(64)}
${unaligned("u16", "u32", "u64", "f32", "f64", "ptr")}
#ifdef __SIZEOF_INT128__
typedef unsigned __int128 u128;
typedef __int128 i128;
${unaligned("u128")}
#endif
#ifdef __FLT128_MAX__
typedef _Float128 f128;
${unaligned("f128")}
#ifdef __SIZEOF_INT128__
${floatBits(128)}
#endif
#endif
#ifdef __FLT16_MAX__
typedef _Float16 f16;
${floatBits(16)}
${unaligned("f16")}
#endif
/* GCC knows this for a population count. Its builtin would be a call on a processor without the instruction. */
static inline u32 count_ones(u64 bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}`;

const view = new DataView(new ArrayBuffer(8));

/** The shortest decimal that gives the same double. An `f32` is exactly a double, so it survives as well. */
function finiteFloat({ type, bits }: Immediate): string | null {
  if (type !== "f32" && type !== "f64") return null;
  view.setBigUint64(0, bits);
  const value = type === "f32" ? view.getFloat32(4) : view.getFloat64(0);
  if (!Number.isFinite(value)) return null;
  const digits = String(Math.abs(value));
  const literal = `${digits}${/[.e]/.test(digits) ? "" : ".0"}${type === "f32" ? "f" : ""}`;
  return value < 0 || Object.is(value, -0) ? `(-${literal})` : literal;
}

function integer(type: MachineType, bits: bigint): string {
  const digits = bits < 65536n ? String(bits) : `0x${bits.toString(16)}`;
  if (type === "i8" || type === "i16") return digits;
  if (type === "i32") return `${digits}u`;
  if (type === "i64") return `${digits}ull`;
  const low = integer("i64", BigInt.asUintN(64, bits));
  return bits >> 64n === 0n ? `(u128)${low}` : `((u128)${integer("i64", bits >> 64n)} << 64 | ${low})`;
}

export function literal(value: Immediate): string {
  const { type, bits } = value;
  if (type === "ptr") return `(ptr)${bits}ul`;
  if (type[0] === "i") return integer(type, bits);
  const width = type.slice(1);
  return finiteFloat(value) ?? `(pun${width}){${integer(width === "128" ? "i128" : "i64", bits)}}.value`;
}

/** A question mark is escaped because of trigraphs. */
const escapedBytes = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte === 10) return "\\n";
  return byte >= 32 && byte < 127 && !'"\\?'.includes(character) ? character : `\\${byte.toString(8).padStart(3, "0")}`;
});

export function bytesLiteral(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += escapedBytes[byte];
  return `"${text}"`;
}

export const stringLiteral = (text: string): string =>
  /^[\w$.]*$/.test(text) ? `"${text}"` : bytesLiteral(Buffer.from(text));

/** Code from a macro is placed at the macro's call. */
export function lineDirective({ callSite: { file, start } }: Span): string {
  return `#line ${file.positionOf(start).line} ${stringLiteral(file.path)}`;
}
