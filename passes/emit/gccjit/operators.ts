/** The low operators as trees. Each has the type of its result, except that a test gives a `bool`. */

import type { MachineType } from "../../../ir/low/operand.ts";
import type { BinaryOperator, UnaryOperator } from "../../../ir/low/operators.ts";
import { type BinaryCode, type Rvalue, UnaryCode } from "./library.ts";
import type { Trees } from "./trees.ts";

const counters = { "count-ones": "popcount", "leading-zeros": "clz", "trailing-zeros": "ctz" } as const;

/** GCC counts in at most 64 bits. */
function count(trees: Trees, operator: keyof typeof counters, type: MachineType, value: Rvalue): Rvalue {
  const inWord = (word: Rvalue): Rvalue =>
    trees.convert(trees.builtin(`__builtin_${counters[operator]}ll`, word), "i32");
  const number = (bits: number): Rvalue => trees.integer("i32", bits);
  if (type !== "i128") {
    const added = operator === "leading-zeros" ? 64 - trees.sizeOf(type) * 8 : 0;
    return trees.binary("-", inWord(value), number(added));
  }
  const [high, low] = [trees.binary(">>", value, trees.integer(type, 64)), value].map((half) =>
    trees.convert(half, "i64"),
  );
  if (operator === "count-ones") return trees.binary("+", inWord(high), inWord(low));
  // The second half counts only if the first is zero.
  const [first, second] = operator === "leading-zeros" ? [high, low] : [low, high];
  const isEmpty = trees.compare("==", first, trees.integer("i64", 0));
  const chosen = trees.binary("|", first, trees.binary("*", second, trees.convert(isEmpty, "i64")));
  return trees.binary("+", inWord(chosen), trees.binary("*", number(64), trees.convert(isEmpty, "i32")));
}

export const expect = (trees: Trees, value: Rvalue, expected: boolean): Rvalue =>
  trees.convert(trees.builtin("__builtin_expect", value, trees.integer("i8", Number(expected))), "i8");

export function unaryTree(
  trees: Trees,
  operator: UnaryOperator,
  from: MachineType,
  to: MachineType,
  value: Rvalue,
): Rvalue {
  switch (operator) {
    case "not":
    case "negate":
      return trees.jit.unary(trees.context, trees.at, UnaryCode[operator === "not" ? "~" : "-"], trees.type(to), value);
    case "swap-bytes":
      return trees.convert(trees.builtin(`__builtin_bswap${trees.sizeOf(from) * 8}`, value), to);
    case "count-ones":
    case "leading-zeros":
    case "trailing-zeros":
      return count(trees, operator, from, value);
    case "likely":
    case "unlikely":
      return expect(trees, value, operator === "likely");
    case "non-zero":
      return value;
    case "sign-extend":
    case "signed-to-float":
      return trees.convert(trees.signed(value, from), to);
    case "float-to-signed":
      return trees.convert(trees.signed(value, to), to);
    case "reinterpret":
      return trees.bitcast(value, to);
    case "truncate":
    case "zero-extend":
    case "unsigned-to-float":
    case "float-to-unsigned":
    case "float-to-float":
      return trees.convert(value, to);
    default:
      return trees.refuse(`the operator \`${operator}\``);
  }
}

export function binaryTree(
  trees: Trees,
  operator: BinaryOperator,
  type: MachineType,
  left: Rvalue,
  right: Rvalue,
): Rvalue {
  const signed = (value: Rvalue): Rvalue => trees.signed(value, type);
  // Pointers into different objects may be ordered only as integers.
  const ordered = (value: Rvalue): Rvalue => (type === "ptr" ? trees.bitcast(value, trees.usize) : value);
  const plainly = (code: keyof typeof BinaryCode): Rvalue => trees.binary(code, left, trees.convert(right, type));
  const signedly = (code: keyof typeof BinaryCode): Rvalue =>
    trees.convert(trees.binary(code, signed(left), signed(right)), type);
  const overflows = (operation: string, as = (value: Rvalue) => value): Rvalue =>
    trees.builtin(`__builtin_${operation}_overflow_p`, as(left), as(right), as(trees.integer(type, 0)));
  switch (operator) {
    case "add":
      return plainly("+");
    case "subtract":
      return plainly("-");
    case "multiply":
      return plainly("*");
    case "divide-float":
    case "divide-unsigned":
      return plainly("/");
    case "remainder-unsigned":
      return plainly("%");
    case "divide-signed":
      return signedly("/");
    case "remainder-signed":
      return signedly("%");
    case "and":
      return plainly("&");
    case "or":
      return plainly("|");
    case "xor":
      return plainly("^");
    case "shift-left":
      return plainly("<<");
    case "shift-right-unsigned":
      return plainly(">>");
    case "shift-right-signed":
      return signedly(">>");
    case "offset":
      return trees.offset(left, trees.convert(right, trees.usize));
    case "equal":
      return trees.compare("==", left, right);
    case "not-equal":
      return trees.compare("!=", left, right);
    case "less-signed":
      return trees.compare("<", signed(left), signed(right));
    case "less-or-equal-signed":
      return trees.compare("<=", signed(left), signed(right));
    case "less-unsigned":
    case "less-float":
      return trees.compare("<", ordered(left), ordered(right));
    case "less-or-equal-unsigned":
    case "less-or-equal-float":
      return trees.compare("<=", ordered(left), ordered(right));
    case "add-overflows-signed":
      return overflows("add", signed);
    case "add-overflows-unsigned":
      return overflows("add");
    case "subtract-overflows-signed":
      return overflows("sub", signed);
    case "multiply-overflows-signed":
      return overflows("mul", signed);
    case "multiply-overflows-unsigned":
      return overflows("mul");
    default:
      return trees.refuse(`the operator \`${operator}\``);
  }
}
