/** Expressions and statements as Rust. */

import type { Attribute } from "../attribute.ts";
import type { Expr, Syntax } from "../nodes.ts";
import { Precedence } from "../precedence.ts";
import type { FormatCount, FormatPlaceholder, Surface } from "../surface.ts";
import type { Identifier } from "../tokens.ts";
import { quoteString, showLiteral, showName } from "./literals.ts";
import {
  endsWith,
  parenthesized,
  precedenceOf,
  printHead,
  printLeft,
  printOptional,
  printRight,
  printScrutinee,
  printStatementExpression,
} from "./parentheses.ts";
import { type Forms, NEWLINE, type Print, when } from "./printer.ts";
import { printBinder, printTuple, printTypeWithoutPlus } from "./types.ts";

const labelled = (label: Identifier | null): string => (label === null ? "" : `${showName(label)}: `);
const target = (label: Identifier | null): string => (label === null ? "" : ` ${showName(label)}`);

const printJumpValue = (value: Expr | null, print: Print): string =>
  value === null ? "" : ` ${printOptional(value, Precedence.Jump, print)}`;

/** A dot after a number would join it. */
function printReceiver(receiver: Expr, print: Print, member = ""): string {
  const text = printLeft(receiver, Precedence.Postfix, print);
  return text.endsWith(".") || (receiver.kind === "Literal" && /^\d/.test(member)) ? `${text} ` : text;
}

function printInfix(expression: Syntax<"Binary" | "Logical">, print: Print): string {
  const { operator, left, right } = expression;
  const precedence = precedenceOf(expression);
  // After a type, `<` would open its arguments.
  const startsArguments = (operator === "<" || operator === "<<") && endsWith(left, ({ kind }) => kind === "Cast");
  const minimum = startsArguments
    ? Precedence.Postfix
    : precedence === Precedence.Comparison
      ? precedence + 1
      : precedence;
  return `${printLeft(left, minimum, print)} ${operator} ${printRight(right, precedence + 1, print)}`;
}

export function printBlock(
  { label, isUnsafe, statements }: Syntax<"Block">,
  print: Print,
  attributes: readonly Attribute[] = [],
): string {
  const lines = [...print.inner(attributes), ...statements.map((statement) => print(statement))];
  return `${labelled(label)}${when(isUnsafe, "unsafe ")}${print.braces(lines)}`;
}

const printMatch = (
  { scrutinee, arms }: Syntax<"Match">,
  print: Print,
  attributes: readonly Attribute[] = [],
): string =>
  `match ${printHead(scrutinee, print)} ${print.braces([...print.inner(attributes), ...arms.map((arm) => print(arm))])}`;

/** `printInner` serves what has no place for inner attributes. */
function printAttributed(
  { attributes, inner }: Syntax<"Attributed">,
  print: Print,
  printInner: (inner: Expr) => string,
): string {
  if (inner.kind === "Block") return print.outer(attributes) + printBlock(inner, print, attributes);
  return print.outer(attributes) + (inner.kind === "Match" ? printMatch(inner, print, attributes) : printInner(inner));
}

function showPlaceholder(placeholder: FormatPlaceholder): string {
  const { argument, fill, alignment, sign, alternate, zeroPad, width, precision, debugHex, trait } = placeholder;
  const count = (value: FormatCount): string => ("literal" in value ? `${value.literal}` : `${value.argument}$`);
  const flags = `${fill ?? ""}${alignment ?? ""}${sign ?? ""}${when(alternate, "#")}${when(zeroPad, "0")}`;
  const options = `${flags}${width ? count(width) : ""}${precision ? `.${count(precision)}` : ""}${debugHex ?? ""}${trait}`;
  return `{${argument}${when(options !== "", ":")}${options}}`;
}

type Sorts = "Expr" | "Statement" | "FieldValue" | "Arm" | "AssemblyOperand" | "Constant";

export const expressionForms: Forms<typeof Surface, Sorts> = {
  Constant: ({ value }, print) => print(value),
  Literal: ({ span, value }, print) => print.spellings.get(span) ?? showLiteral(value),
  PathExpression: ({ path }, print) => print(path, true),
  Block: (block, print) => printBlock(block, print),
  ConstBlock: ({ body }, print) => `const ${print(body)}`,
  AsyncBlock: ({ isMove, body }, print) => `async ${when(isMove, "move ")}${print(body)}`,
  TryBlock: ({ body }, print) => `try ${print(body)}`,
  Tuple: ({ elements }, print) => printTuple(elements, print),
  Array: ({ elements }, print) => `[${print.list(elements)}]`,
  Repeat: ({ element, length }, print) => `[${print(element)}; ${print(length)}]`,
  StructLiteral: ({ path, fields, hasRest, base }, print) => {
    const parts = [
      ...fields.map((field) => print(field)),
      ...(hasRest || base ? [`..${print.after("", base).replace(/^\./, " .")}`] : []),
    ];
    return `${print(path, true)} ${parts.length === 0 ? "{}" : `{ ${parts.join(", ")} }`}`;
  },
  FieldValue: ({ attributes, name, isShorthand, value }, print) =>
    `${print.outer(attributes)}${when(!isShorthand, `${showName(name)}: `)}${print(value)}`,
  Call: ({ callee, operands }, print) =>
    `${callee.kind === "Field" ? `(${print(callee)})` : printLeft(callee, Precedence.Postfix, print)}(${print.list(operands)})`,
  MethodCall: ({ receiver, method, operands }, print) =>
    `${printReceiver(receiver, print)}.${print(method, true)}(${print.list(operands)})`,
  Field: ({ base, name }, print) => `${printReceiver(base, print, name.name)}.${showName(name)}`,
  Index: ({ base, index }, print) => `${printLeft(base, Precedence.Postfix, print)}[${print(index)}]`,
  Try: ({ operand }, print) => `${printLeft(operand, Precedence.Postfix, print)}?`,
  Await: ({ operand }, print) => `${printReceiver(operand, print)}.await`,
  Dereference: ({ operand }, print) => `*${printRight(operand, Precedence.Prefix, print)}`,
  Borrow: ({ isRaw, mutable, operand }, print) =>
    `&${when(isRaw, "raw ")}${mutable ? "mut " : when(isRaw, "const ")}${printRight(operand, Precedence.Prefix, print)}`,
  Unary: ({ operator, operand }, print) => `${operator}${printRight(operand, Precedence.Prefix, print)}`,
  Binary: printInfix,
  Logical: printInfix,
  Assign: ({ target, value }, print) => `${printLeft(target, Precedence.Or, print)} = ${print(value)}`,
  CompoundAssign: ({ operator, target, value }, print) =>
    `${printLeft(target, Precedence.Or, print)} ${operator}= ${print(value)}`,
  Cast: ({ operand, type }, print) =>
    `${printLeft(operand, Precedence.Cast, print)} as ${printTypeWithoutPlus(type, print)}`,
  Range: ({ low, high, inclusive }, print) => {
    const start = low === null ? "" : printLeft(low, Precedence.Or, print);
    const end = high === null ? "" : printOptional(high, Precedence.Or, print);
    return `${start}${when(start.endsWith("."), " ")}${inclusive ? "..=" : ".."}${when(end.startsWith("."), " ")}${end}`;
  },
  Let: ({ pattern, scrutinee }, print) => `let ${print(pattern)} = ${printScrutinee(scrutinee, print)}`,
  If: ({ condition, consequent, alternative }, print) =>
    `if ${printHead(condition, print)} ${print(consequent)}${print.after(" else ", alternative)}`,
  Match: (match, print) => printMatch(match, print),
  Arm: ({ attributes, pattern, guard, body }, print) =>
    `${print.outer(attributes)}${print(pattern)}${print.after(" if ", guard)} => ${printStatementExpression(body, print)}${when(body.kind !== "Block" || body.isUnsafe, ",")}`,
  Loop: ({ label, body }, print) => `${labelled(label)}loop ${print(body)}`,
  While: ({ label, condition, body }, print) => `${labelled(label)}while ${printHead(condition, print)} ${print(body)}`,
  For: ({ label, pattern, iterable, body }, print) =>
    `${labelled(label)}for ${print(pattern)} in ${printHead(iterable, print)} ${print(body)}`,
  Break: ({ label, value }, print) => `break${target(label)}${printJumpValue(value, print)}`,
  Continue: ({ label }) => `continue${target(label)}`,
  Return: ({ value }, print) => `return${printJumpValue(value, print)}`,
  Closure: ({ binder, isAsync, isMove, parameters, result, body }, print) =>
    `${printBinder(binder, print)}${when(isAsync, "async ")}${when(isMove, "move ")}|${print.list(parameters)}|${print.after(" -> ", result)} ${print(body)}`,
  Underscore: () => "_",
  Parenthesized: ({ inner }, print) => `(${print(inner)})`,
  Attributed: (node, print) => printAttributed(node, print, (inner) => printRight(inner, Precedence.Prefix, print)),
  MacroExpression: ({ call }, print) => print(call),
  OffsetOf: ({ container, fields }, print) =>
    `builtin # offset_of(${print(container)}, ${fields.map(showName).join(".")})`,
  FormatArguments: ({ pieces, operands }, print) => {
    const text = pieces.map((piece) =>
      typeof piece === "string" ? piece.replace(/[{}]/g, "$&$&") : showPlaceholder(piece),
    );
    return `format_args!(${[quoteString(text.join("")), ...operands.map((operand) => print(operand))].join(", ")})`;
  },
  Assembly: ({ template, operands, clobberAbis, options }, print) => {
    const clobbers = clobberAbis.map((abi) => `clobber_abi(${quoteString(abi)})`);
    return `asm!(${[quoteString(template), ...operands.map((operand) => print(operand)), ...clobbers, `options(${options.join(", ")})`].join(", ")})`;
  },
  AssemblyOperand: ({ direction, register, input, output }, print) => {
    const values = [
      ...(input ? [print(input)] : []),
      ...(direction.endsWith("out") ? [output ? print(output) : "_"] : []),
    ];
    return `${direction}${when(register !== null, `(${register})`)} ${values.join(" => ")}`;
  },

  LetStatement: ({ attributes, pattern, type, value, otherwise }, print) => {
    const head = `let ${parenthesized(print(pattern), pattern.kind === "OrPattern")}${print.after(": ", type)}`;
    const text = print.after("", value);
    const initializer = parenthesized(text, otherwise !== null && (text.endsWith("}") || value?.kind === "Logical"));
    return `${print.outer(attributes, NEWLINE)}${head}${when(value !== null, ` = ${initializer}`)}${print.after(" else ", otherwise)};`;
  },
  ExpressionStatement: ({ value, hasSemicolon }, print) => {
    const plain = (inner: Expr): string => printStatementExpression(inner, print);
    return (
      (value.kind === "Attributed" ? printAttributed(value, print, plain) : plain(value)) + when(hasSemicolon, ";")
    );
  },
  ItemStatement: ({ item }, print) => print(item),
  MacroStatement: ({ attributes, call, hasSemicolon }, print) =>
    `${print.outer(attributes, NEWLINE)}${print(call)}${when(hasSemicolon, ";")}`,
};
