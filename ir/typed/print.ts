/**
 * Prints the typed languages as Rust, with the type of every variable. What a language only records is in guillemets:
 * `v«* & unsize»` has three adjustments, and `«&»Some(x)` is a pattern that skips a reference.
 */

import type { Node, Root } from "../../nanopass/index.ts";
import type { Def } from "../def.ts";
import { declarations } from "../syntax/tables.ts";
import { showLiteral } from "../syntax/terminals.ts";
import { isRegion } from "../types/fold.ts";
import { showType } from "../types/show.ts";
import type { Type } from "../types/type.ts";
import { showVariable } from "../variable.ts";
import type { WithoutAdjustments } from "./elaborating.ts";
import { type Explicit, showCaptures, type WithCaptures } from "./explicit.ts";
import { Inferred } from "./inferred.ts";

type Typed = typeof Inferred | typeof WithoutAdjustments | typeof WithCaptures | typeof Explicit;
type Of<Sort extends "Expr" | "Pattern" | "Statement", L = Typed> = L extends Typed ? Node<L, Sort> : never;

const indented = (lines: readonly string[]): string =>
  lines.length === 0 ? "{}" : `{\n${lines.join("\n").replace(/^/gm, "    ")}\n}`;
const commas = (values: readonly Of<"Expr">[]): string => values.map(expression).join(", ");
const optional = (before: string, value: Of<"Expr"> | null): string => (value ? before + expression(value) : "");

export function printTyped({ def, parameters, result, value }: Root<typeof Inferred>): string {
  return `fn ${def}(${parameters.map(pattern).join(", ")}) -> ${showType(result)} ${braced(value)}`;
}

Inferred.printWith(printTyped);

function itemPath(def: Def, args: readonly Type[]): string {
  const shown = args.filter((argument) => !isRegion(argument)).map((argument) => showType(argument));
  const { parent } = def;
  const impl = parent?.kind === "Impl" ? declarations.find(parent) : null;
  const self = impl?.kind === "ImplDeclaration" && impl.self.kind === "PathType" ? impl.self.path : null;
  const owner = self?.kind === "ResolvedPath" ? self.segments.at(-1)?.name.name : null;
  const qualifier = parent?.kind === "Trait" || parent?.kind === "Enum" ? parent.name : owner;
  return `${qualifier ? `${qualifier}::` : ""}${def.name}${shown.length > 0 ? `::<${shown.join(", ")}>` : ""}`;
}

const functionPath = (type: Type): string =>
  type.kind === "FunctionItem" ? itemPath(type.def, type.args) : showType(type);

function variantOf(type: Type, variant: number) {
  const declaration = type.kind === "Adt" ? declarations.find(type.def) : null;
  return declaration?.kind === "DataDeclaration" ? declaration.variants[variant] : null;
}

const fieldName = (type: Type, variant: number, index: number): string =>
  variantOf(type, variant)?.fields[index].def.name ?? String(index);

/** `Name { field: part, rest }`, for a literal or a pattern. */
function record(type: Type, variant: number, parts: readonly (readonly [number, string])[], rest = ""): string {
  const fields = parts.map(([index, part]) => `${fieldName(type, variant, index)}: ${part}`);
  const inside = [...fields, ...(rest ? [rest] : [])].join(", ");
  const declared = variantOf(type, variant);
  const name = declared === null ? "tuple" : itemPath(declared.def, []);
  return inside === "" ? name : `${name} { ${inside} }`;
}

const braced = (value: Of<"Expr">): string =>
  value.kind === "Block" ? expression(value) : indented([expression(value)]);

const looseForms = /^(Binary|Logical|Assign|CompoundAssign|Cast|Let|Closure|Break|Return)$/;
const prefixForms = /^(Unary|Dereference|Borrow)$/;

/** The operand of a prefix or binary operator. */
const operand = (value: Of<"Expr">): string =>
  looseForms.test(value.kind) ? `(${expression(value)})` : expression(value);

/** What a field, an index or a call follows. */
const stem = (value: Of<"Expr">): string => (prefixForms.test(value.kind) ? `(${expression(value)})` : operand(value));

function adjustment(step: Node<typeof Inferred, "Adjustment">): string {
  if (step.kind !== "BorrowStep") return step.kind === "CoerceStep" ? step.coercion : "*";
  const { type } = step;
  return `&${type.kind === "Pointer" ? "raw" : ""}${"mutable" in type && type.mutable ? "mut" : ""}`;
}

function expression(node: Of<"Expr">): string {
  switch (node.kind) {
    case "Literal":
      return showLiteral(node.value);
    case "Local":
      return showVariable(node.variable);
    case "Static":
      return node.def.name;
    case "NamedConstant":
      return itemPath(node.def, node.args);
    case "ConstParameter":
      return showType(node.parameter);
    case "FunctionItem":
      return functionPath(node.type);
    case "ConstBlock":
      return `const ${braced(node.body)}`;
    case "Block": {
      const lines = [...node.statements.map(statement), ...(node.tail ? [expression(node.tail)] : [])];
      return `${node.label ? `${showVariable(node.label)}: ` : ""}${node.isUnsafe ? "unsafe " : ""}${indented(lines)}`;
    }
    case "Extended":
      return `extended(${expression(node.operand)})`;
    case "Tuple":
      return `(${commas(node.elements)}${node.elements.length === 1 ? "," : ""})`;
    case "Array":
      return `[${commas(node.elements)}]`;
    case "Repeat":
      return `[${expression(node.element)}; ${node.type.kind === "Array" ? showType(node.type.length) : "_"}]`;
    case "Construct": {
      const fields = node.fields.map(({ index, value }) => [index, expression(value)] as const);
      return record(node.type, node.variant, fields, optional("..", node.base));
    }
    case "NewBox":
      return `box(${expression(node.operand)})`;
    case "Call":
      return `${stem(node.callee)}(${commas(node.operands)})`;
    case "MethodCall":
      return `${stem(node.receiver)}.«${functionPath(node.method)}»(${commas(node.operands)})`;
    case "OverloadedCall":
      return `${stem(node.callee)}«${node.via ?? "closure"}»(${commas(node.operands)})`;
    case "Field":
      return `${stem(node.base)}.${fieldName(node.base.type, 0, node.index)}`;
    case "Index":
      return `${stem(node.base)}[${expression(node.index)}]`;
    case "Dereference":
      return `*${operand(node.operand)}`;
    case "Borrow":
      return `&${node.isRaw ? "raw " : ""}${node.mutable ? "mut " : node.isRaw ? "const " : ""}${operand(node.operand)}`;
    case "Unary":
      return node.operator + operand(node.operand);
    case "Binary":
    case "Logical":
      return `${operand(node.left)} ${node.operator} ${operand(node.right)}`;
    case "Assign":
      return `${operand(node.target)} = ${expression(node.value)}`;
    case "CompoundAssign":
      return `${operand(node.target)} ${node.operator}= ${expression(node.value)}`;
    case "Cast":
      return `${operand(node.operand)} as ${showType(node.type)}`;
    case "Adjusted":
      return `${stem(node.operand)}«${node.steps.map(adjustment).join(" ")}»`;
    case "Coerce":
      return `${node.coercion}::<${showType(node.type)}>(${expression(node.operand)})`;
    case "Let":
      return `let ${pattern(node.pattern)} = ${expression(node.scrutinee)}`;
    case "If":
      return `if ${expression(node.condition)} ${braced(node.consequent)}${optional(" else ", node.alternative)}`;
    case "Match": {
      const arms = node.arms.map(
        (arm) => `${pattern(arm.pattern)}${optional(" if ", arm.guard)} => ${expression(arm.body)},`,
      );
      return `match ${expression(node.scrutinee)} ${indented(arms)}`;
    }
    case "Loop":
      return `${showVariable(node.label)}: loop ${braced(node.body)}`;
    case "Break":
      return `break ${showVariable(node.label)}${optional(" ", node.value)}`;
    case "Continue":
      return `continue ${showVariable(node.label)}`;
    case "Return":
      return `return${optional(" ", node.value)}`;
    case "Closure":
    case "AsyncBlock": {
      const captures = "info" in node ? `${showCaptures(node.info)} ` : node.isMove ? "move " : "";
      const head = node.kind === "Closure" ? `|${node.parameters.map(pattern).join(", ")}|` : "async";
      return `${captures}${head} -> ${showType(node.result)} ${braced(node.body)}`;
    }
    case "Suspend":
      return "suspend";
    case "TaskContext":
      return "task_context";
    case "OffsetOf":
      return `offset_of!(${showType(node.container)}, ${node.path.join(".")})`;
    case "Assembly": {
      const operands = node.operands.map(
        ({ direction, register, input, output }) =>
          `${direction}${register ? `(${register})` : ""}${optional(" ", input)}${optional(" => ", output)}`,
      );
      return `asm!(${[JSON.stringify(node.template), ...operands].join(", ")})`;
    }
  }
}

function statement(node: Of<"Statement">): string {
  if (node.kind === "ExpressionStatement") return `${expression(node.value)};`;
  return `let ${pattern(node.pattern)}${optional(" = ", node.value)}${optional(" else ", node.otherwise)};`;
}

function pattern(node: Of<"Pattern">): string {
  switch (node.kind) {
    case "WildcardPattern":
      return "_";
    case "BindingPattern": {
      const prefix = (node.mutable ? "mut " : "") + (node.mode === "value" ? "" : `${node.mode} `);
      const subpattern = node.subpattern ? ` @ ${pattern(node.subpattern)}` : "";
      return `${prefix}${showVariable(node.variable)}: ${showType(node.type)}${subpattern}`;
    }
    case "ConstantPattern":
      return expression(node.value);
    case "RangePattern":
      return `${optional("", node.low)}${node.inclusive ? "..=" : ".."}${optional("", node.high)}`;
    case "VariantPattern": {
      const fields = new Map(node.fields.map((field) => [field.index, pattern(field.pattern)]));
      if (node.type.kind !== "Tuple") return record(node.type, node.variant, [...fields]);
      return `(${node.type.args.map((_, index) => fields.get(index) ?? "_").join(", ")})`;
    }
    case "SlicePattern": {
      const rest =
        node.rest === null ? [] : [node.rest.kind === "WildcardPattern" ? ".." : `${pattern(node.rest)} @ ..`];
      return `[${[...node.prefix.map(pattern), ...rest, ...node.suffix.map(pattern)].join(", ")}]`;
    }
    case "DereferencePattern":
      return `${node.type.kind !== "Reference" ? "box " : node.type.mutable ? "&mut " : "&"}${pattern(node.pattern)}`;
    case "PeeledPattern":
      return `«&»${pattern(node.pattern)}`;
    case "OrPattern":
      return `(${node.alternatives.map(pattern).join(" | ")})`;
  }
}
