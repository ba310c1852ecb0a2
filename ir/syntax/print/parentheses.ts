/** Where an expression needs parentheses that its tree does not have, as after a macro has put it together. */

import type { Expr } from "../nodes.ts";
import { infixPrecedence, isBlockLike, Precedence } from "../precedence.ts";
import type { Print } from "./printer.ts";

export function precedenceOf(expression: Expr): number {
  switch (expression.kind) {
    case "Closure":
    case "Return":
    case "Break":
    case "Continue":
      return Precedence.Jump;
    case "Assign":
    case "CompoundAssign":
      return Precedence.Assignment;
    case "Range":
      return Precedence.Range;
    case "Binary":
    case "Logical":
      return infixPrecedence.get(expression.operator) ?? Precedence.Jump;
    case "Cast":
      return Precedence.Cast;
    case "Attributed":
      return expression.attributes[0]?.isInner ? Precedence.Postfix : Precedence.Prefix;
    case "Unary":
    case "Dereference":
    case "Borrow":
    case "Let":
      return Precedence.Prefix;
    default:
      return Precedence.Postfix;
  }
}

/** The operand that the expression's text starts with. */
function leftOperand(expression: Expr): Expr | null {
  switch (expression.kind) {
    case "Binary":
    case "Logical":
      return expression.left;
    case "Assign":
    case "CompoundAssign":
      return expression.target;
    case "Range":
      return expression.low;
    case "Cast":
    case "Try":
    case "Await":
      return expression.operand;
    case "Call":
      return expression.callee;
    case "MethodCall":
      return expression.receiver;
    case "Field":
    case "Index":
      return expression.base;
    default:
      return null;
  }
}

/** The operand that the expression's text ends with. */
function rightOperand(expression: Expr): Expr | null {
  switch (expression.kind) {
    case "Binary":
    case "Logical":
      return expression.right;
    case "Assign":
    case "CompoundAssign":
    case "Return":
    case "Break":
      return expression.value;
    case "Range":
      return expression.high;
    case "Unary":
    case "Dereference":
    case "Borrow":
      return expression.operand;
    case "Let":
      return expression.scrutinee;
    case "Closure":
      return expression.body;
    case "Attributed":
      return expression.inner;
    default:
      return null;
  }
}

/** Whether the expression starts with its operator, and takes all that follows: `return a`, `|x| a`, `..a`. */
const isOpen = (expression: Expr): boolean =>
  precedenceOf(expression) === Precedence.Jump || (expression.kind === "Range" && expression.low === null);

export function endsWith(expression: Expr, test: (last: Expr) => boolean): boolean {
  if (test(expression)) return true;
  const last = rightOperand(expression);
  if (last === null) return false;
  const isBare = isOpen(last) || precedenceOf(last) >= precedenceOf(expression);
  return isBare && endsWith(last, test);
}

export const parenthesized = (text: string, isNeeded: boolean): string => (isNeeded ? `(${text})` : text);

/** An operand with an operator after it. */
export const printLeft = (operand: Expr, minimum: number, print: Print): string =>
  parenthesized(print(operand), precedenceOf(operand) < minimum || endsWith(operand, isOpen));

export const printRight = (operand: Expr, minimum: number, print: Print): string =>
  parenthesized(print(operand), precedenceOf(operand) < minimum && !isOpen(operand));

/** Only some tokens are taken for the start of an operand that may be left out, and `_` is not among them. */
export const printOptional = (operand: Expr, minimum: number, print: Print): string =>
  startsWith(operand, ({ kind }) => kind === "Underscore")
    ? `(${print(operand)})`
    : printRight(operand, minimum, print);

/** Whether a struct literal, or the lack of an operand, would let the expression run into a block after it. */
function swallowsBlock(expression: Expr): boolean {
  if (expression.kind === "StructLiteral") return true;
  // A jump's value is parsed without the head's restrictions, so it is safe only if it is closed at both ends.
  if (expression.kind === "Return" || expression.kind === "Break") return expression.value?.kind !== "Tuple";
  if (expression.kind === "Let") return false;
  const last = rightOperand(expression);
  if (expression.kind === "Range" && last !== null && startsWith(last, (first) => first.kind === "Block")) return true;
  return [leftOperand(expression), last].some((operand) => operand !== null && swallowsBlock(operand));
}

export function startsWith(expression: Expr, test: (first: Expr) => boolean): boolean {
  const first = leftOperand(expression);
  return test(expression) || (first !== null && startsWith(first, test));
}

/** The head of an `if`, `while`, `for` or `match`. */
export const printHead = (head: Expr, print: Print): string => parenthesized(print(head), swallowsBlock(head));

export const printScrutinee = (scrutinee: Expr, print: Print): string =>
  parenthesized(
    print(scrutinee),
    precedenceOf(scrutinee) < Precedence.Comparison || endsWith(scrutinee, isOpen) || swallowsBlock(scrutinee),
  );

/** A statement would end after a block at its start, unless a `.` or `?` follows. */
export function printStatementExpression(expression: Expr, print: Print): string {
  const endsEarly = (part: Expr): boolean => {
    const first = leftOperand(part);
    if (first === null || ["MethodCall", "Field", "Try", "Await"].includes(part.kind)) return false;
    return isBlockLike(first) || (first.kind === "MacroExpression" && first.call.delimiter === "{");
  };
  return parenthesized(print(expression), startsWith(expression, endsEarly));
}
