/**
 * The low operators as C expressions. Each is given its operands ready to be nested, and has the type of its result,
 * except that one narrower than `int` may be an `int` with that value.
 */

import type { MachineType } from "../../../ir/low/operand.ts";
import type { BinaryOperator, UnaryOperator } from "../../../ir/low/operators.ts";
import { signedName, typeNames } from "./spelling.ts";

/** C computes these in a wider type, so each result must be cut back. */
const isNarrow = (type: MachineType): boolean => type === "i8" || type === "i16" || type === "f16";
const cut = (type: MachineType, text: string): string => (isNarrow(type) ? `(${typeNames[type]})(${text})` : text);

function countZeros(operator: "leading-zeros" | "trailing-zeros", type: MachineType, value: string): string {
  const isLeading = operator === "leading-zeros";
  const builtin = isLeading ? "__builtin_clz" : "__builtin_ctz";
  if (type === "i64") return `(u32)${builtin}ll(${value})`;
  if (type !== "i128")
    return `(u32)${builtin}(${value})${isLeading && type !== "i32" ? ` - ${type === "i8" ? 24 : 16}` : ""}`;
  const [high, low] = [`(u64)(${value} >> 64)`, `(u64)${value}`];
  const [first, second] = isLeading ? [high, low] : [low, high];
  return `${first} ? (u32)${builtin}ll(${first}) : 64u + ${builtin}ll(${second})`;
}

function reinterpret(from: MachineType, to: MachineType, value: string): string {
  if (from === to) return value;
  const bits =
    from[0] === "f"
      ? `(pun${from.slice(1)}){.value = ${value}}.bits`
      : from === "ptr" && to[0] === "f"
        ? `(usize)${value}`
        : value;
  if (to[0] === "f") return `(pun${to.slice(1)}){${bits}}.value`;
  return `(${typeNames[to]})${bits}`;
}

export function unaryExpression(operator: UnaryOperator, from: MachineType, to: MachineType, value: string): string {
  const name = typeNames[to];
  switch (operator) {
    case "not":
      return cut(to, `~${value}`);
    case "negate":
      return cut(to, `-${value}`);
    case "swap-bytes":
      return `(${name})__builtin_bswap${from.slice(1)}(${value})`;
    case "count-ones":
      return from === "i128" ? `count_ones(${value} >> 64) + count_ones(${value})` : `count_ones(${value})`;
    case "leading-zeros":
    case "trailing-zeros":
      return countZeros(operator, from, value);
    case "likely":
    case "unlikely":
      return `(u8)__builtin_expect(${value}, ${Number(operator === "likely")})`;
    case "non-zero":
      return value;
    case "sign-extend":
    case "signed-to-float":
      return `(${name})(${signedName(from)})${value}`;
    case "float-to-signed":
      return `(${name})(${signedName(to)})${value}`;
    case "reinterpret":
      return reinterpret(from, to, value);
    case "truncate":
    case "zero-extend":
    case "unsigned-to-float":
    case "float-to-unsigned":
    case "float-to-float":
      return `(${name})${value}`;
  }
}

export function binaryExpression(operator: BinaryOperator, type: MachineType, left: string, right: string): string {
  const [name, signed] = [typeNames[type], signedName(type)];
  const signedly = (symbol: string): string => `(${signed})${left} ${symbol} (${signed})${right}`;
  // Pointers into different objects may be ordered only as integers.
  const unsignedly = (symbol: string): string =>
    type === "ptr" ? `(usize)${left} ${symbol} (usize)${right}` : `${left} ${symbol} ${right}`;
  const overflows = (operation: string, as: string): string =>
    `__builtin_${operation}_overflow_p((${as})${left}, (${as})${right}, (${as})0)`;
  switch (operator) {
    case "add":
      return cut(type, `${left} + ${right}`);
    case "subtract":
      return cut(type, `${left} - ${right}`);
    case "multiply":
      return cut(type, `${type === "i16" ? "(u32)" : ""}${left} * ${right}`);
    case "divide-float":
      return cut(type, `${left} / ${right}`);
    case "divide-unsigned":
      return `${left} / ${right}`;
    case "remainder-unsigned":
      return `${left} % ${right}`;
    case "divide-signed":
      return `(${name})(${signedly("/")})`;
    case "remainder-signed":
      return `(${name})(${signedly("%")})`;
    case "and":
      return `${left} & ${right}`;
    case "or":
      return `${left} | ${right}`;
    case "xor":
      return `${left} ^ ${right}`;
    case "shift-left":
      return cut(type, `${left} << ${right}`);
    case "shift-right-unsigned":
      return `${left} >> ${right}`;
    case "shift-right-signed":
      return `(${name})((${signed})${left} >> ${right})`;
    case "offset":
      return `${left} + (isize)${right}`;
    case "equal":
      return `${left} == ${right}`;
    case "not-equal":
      return `${left} != ${right}`;
    case "less-signed":
      return signedly("<");
    case "less-or-equal-signed":
      return signedly("<=");
    case "less-unsigned":
    case "less-float":
      return unsignedly("<");
    case "less-or-equal-unsigned":
    case "less-or-equal-float":
      return unsignedly("<=");
    case "add-overflows-signed":
      return overflows("add", signed);
    case "add-overflows-unsigned":
      return overflows("add", name);
    case "subtract-overflows-signed":
      return overflows("sub", signed);
    case "multiply-overflows-signed":
      return overflows("mul", signed);
    case "multiply-overflows-unsigned":
      return overflows("mul", name);
  }
}
