/** The values of literals, and the ranges of integer types. */

import { bug } from "../../ir/assert.ts";
import type { Literal } from "../../ir/syntax/tokens.ts";
import type { IntegerType, Type } from "../../ir/types/type.ts";
import { floatLiteralBits } from "../../sema/constants.ts";
import type { Context } from "../../sema/context.ts";

export const widthOf = (cx: Context, type: IntegerType): number => type.bits ?? cx.target.pointerBits;

export const wrap = (cx: Context, value: bigint, type: IntegerType): bigint =>
  (type.signed ? BigInt.asIntN : BigInt.asUintN)(widthOf(cx, type), value);

/** The least and the greatest value of an integer type, of `char` or of `bool`. */
export function rangeOf(cx: Context, type: Type): readonly [bigint, bigint] {
  if (type.kind !== "Integer") return [0n, type.kind === "Bool" ? 1n : 0x10ffffn];
  const count = 1n << BigInt(widthOf(cx, type));
  return type.signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** A number, `bool` or `char`, written as in a `Scalar`. */
export function scalarOfLiteral(cx: Context, literal: Literal, type: Type, isNegated = false): bigint {
  switch (literal.kind) {
    case "Boolean":
    case "Character":
    case "Byte":
      return BigInt(literal.value);
    case "Integer":
    case "Float": {
      if (type.kind === "Integer" && literal.kind === "Integer") {
        return wrap(cx, isNegated ? -literal.value : literal.value, type);
      }
      if (type.kind !== "Float") return bug("a number has a type that is not numeric");
      const bits = floatLiteralBits(literal.kind === "Float" ? literal.digits : String(literal.value), type.bits);
      return isNegated ? bits | (1n << BigInt(type.bits - 1)) : bits;
    }
    default:
      return bug("a string is not a scalar");
  }
}

/** Null unless the literal is some kind of string. */
export function bytesOfLiteral(literal: Literal): Uint8Array | null {
  switch (literal.kind) {
    case "String":
      return new TextEncoder().encode(literal.value);
    case "ByteString":
      return literal.bytes;
    case "CString":
      return Uint8Array.from([...literal.bytes, 0]);
    default:
      return null;
  }
}
