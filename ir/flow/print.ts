/** Prints graphs in the manner of rustc's MIR. */

import type { Def } from "../def.ts";
import { isRegion } from "../types/fold.ts";
import { showType } from "../types/show.ts";
import type { Type } from "../types/type.ts";
import type { BuiltBlock, BuiltBody, BuiltStatement, BuiltTerminator } from "./built.ts";
import { Flow, type FlowBody, type Operand, type Place, type Rvalue } from "./flow.ts";

type Printable = BuiltBody & Partial<Pick<FlowBody, "frame">>;

const indent = (text: string): string => text.replace(/^(?=.)/gm, "    ");

export function printGraph({ def, parameterCount, locals, blocks, frame }: Printable): string {
  const declared = locals.map(({ type, name }, index) => `_${index}: ${showType(type)}${name ? ` /* ${name} */` : ""}`);
  const lines = [
    ...declared.slice(parameterCount + 1).map((local) => `let ${local};`),
    ...(frame ? [`saves (${frame.saved.map((type) => showType(type)).join(", ")});`] : []),
    ...blocks.map(showBlock),
    ...(frame ? [`drop ${printGraph(frame.drop)}`] : []),
  ];
  const signature = `fn ${def}(${declared.slice(1, parameterCount + 1).join(", ")}) -> ${showType(locals[0].type)}`;
  return `${signature} {\n${indent(lines.join("\n"))}\n}`;
}

Flow.printWith(printGraph);

function showBlock({ isCleanup, statements, terminator }: BuiltBlock, index: number): string {
  const lines = [...statements.map(showStatement), showTerminator(terminator)];
  return `bb${index}${isCleanup ? " (cleanup)" : ""}:\n${indent(lines.join("\n"))}`;
}

export function showPlace(place: Place): string {
  if (place.kind === "Local") return `_${place.local}`;
  if (place.kind === "Static") return `${place.def}`;
  const base = showPlace(place.base);
  switch (place.kind) {
    case "Dereference":
      return `(*${base})`;
    case "Field":
      return isEnum(place.base.type) ? `(${base} as #${place.variant}).${place.index}` : `${base}.${place.index}`;
    case "Index":
      return `${base}[${showOperand(place.index)}]`;
    case "Element":
      return `${base}[${place.fromEnd ? "-" : ""}${place.offset}]`;
    case "Subslice":
      return `${base}[${place.prefix}..-${place.suffix}]`;
  }
}

const isEnum = (type: Type): boolean => type.kind === "Adt" && type.def.kind === "Enum";

function showPath(def: Def, args: readonly Type[]): string {
  const shown = args.filter((argument) => !isRegion(argument)).map((argument) => showType(argument));
  return `${def}${shown.length > 0 ? `::<${shown.join(", ")}>` : ""}`;
}

function showOperand(operand: Operand): string {
  const { type } = operand;
  switch (operand.kind) {
    case "Copy":
      return showPlace(operand.place);
    case "Move":
      return `move ${showPlace(operand.place)}`;
    case "Scalar":
      if (type.kind === "Bool") return String(operand.value === 1n);
      return `${type.kind === "Float" ? `0x${operand.value.toString(16)}` : operand.value}_${showType(type)}`;
    case "Bytes":
      return JSON.stringify(new TextDecoder().decode(operand.bytes));
    case "ZeroSized":
      return type.kind === "FunctionItem" ? showPath(type.def, type.args) : showType(type);
    case "NamedConstant":
      return `const ${showPath(operand.def, operand.args)}`;
    case "ConstParameter":
      return `const ${showType(operand.parameter)}`;
    case "Promoted":
      return `promoted ${printGraph(operand.body)}`;
    default:
      return showLaterOperand(operand);
  }
}

/** The languages that extend `Flow` add operands: functions, and constants with their values. */
function showLaterOperand(operand: { readonly type: Type; readonly instance?: object }): string {
  return operand.instance === undefined ? `const ${showType(operand.type)}` : `${operand.instance}`;
}

const showOperands = (operands: readonly Operand[]): string => operands.map(showOperand).join(", ");

function showRvalue(value: Rvalue): string {
  const { type } = value;
  switch (value.kind) {
    case "Use":
      return showOperand(value.operand);
    case "Borrow": {
      const mutable = "mutable" in type && type.mutable;
      const qualifier = type.kind === "Pointer" ? `raw ${mutable ? "mut" : "const"} ` : mutable ? "mut " : "";
      return `&${value.isTwoPhase ? "two-phase " : ""}${qualifier}${showPlace(value.place)}`;
    }
    case "Unary":
      return `${value.operator}${showOperand(value.operand)}`;
    case "Binary":
      return `${showOperand(value.left)} ${value.operator} ${showOperand(value.right)}`;
    case "Overflows":
      return `overflows(${showOperand(value.left)} ${value.operator} ${showOperand(value.right)})`;
    case "Cast":
      return `${showOperand(value.operand)} as ${showType(type)} (${value.conversion})`;
    case "Aggregate":
      if (type.kind === "Array") return `[${showOperands(value.fields)}]`;
      return `${type.kind === "Tuple" ? "" : showType(type)}${isEnum(type) ? `#${value.variant}` : ""}(${showOperands(value.fields)})`;
    case "Union":
      return `${showType(type)} { ${value.index}: ${showOperand(value.operand)} }`;
    case "Repeat":
      return `[${showOperand(value.element)}; ${showType(type.args[1])}]`;
    case "Length":
      return `length(${showPlace(value.place)})`;
    case "Discriminant":
      return `discriminant(${showPlace(value.place)})`;
    case "Measure":
      return `${value.quantity}_of(${showType(value.subject)})`;
    case "OffsetOf":
      return `offset_of(${showType(value.container)}, ${value.path.join(".")})`;
  }
}

function showStatement(statement: BuiltStatement): string {
  switch (statement.kind) {
    case "Assign":
      return `${showPlace(statement.place)} = ${showRvalue(statement.value)}`;
    case "Mention":
      return `mention ${statement.moves ? "move " : ""}${showPlace(statement.place)}`;
    case "FakeRead":
      return `fake read ${showPlace(statement.place)}`;
    case "Ascription": {
      const wanted = `${statement.part.kind === "Local" ? "" : "a part of "}${showType(statement.written)}`;
      return `ascribe ${showPlace(statement.place)} ${statement.isExact ? "as" : "below"} ${wanted}`;
    }
    case "Vacant":
      return `vacant _${statement.local}`;
    case "CallSite":
      return "call site";
    case "StorageLive":
      return `live _${statement.local}`;
    case "StorageDead":
      return `dead _${statement.local}`;
    case "Assembly": {
      const operands = statement.operands.map(({ direction, register, input, output }) =>
        [`${direction}(${register ?? ""})`, input && showOperand(input), output && `=> ${showPlace(output)}`]
          .filter(Boolean)
          .join(" "),
      );
      return `asm(${[JSON.stringify(statement.template), ...operands].join(", ")})`;
    }
  }
}

function showEdges({ target, unwind }: { readonly target: number | null; readonly unwind: number | null }): string {
  return `${target === null ? "" : ` -> bb${target}`}${unwind === null ? "" : `, unwind bb${unwind}`}`;
}

function showCases(cases: readonly unknown[], targets: readonly number[], otherwise: number): string {
  return `[${[...cases.map((value, index) => `${value}: bb${targets[index]}`), `else: bb${otherwise}`].join(", ")}]`;
}

function showTerminator(terminator: BuiltTerminator): string {
  switch (terminator.kind) {
    case "Goto":
      return `goto bb${terminator.target}`;
    case "Branch":
      return `if ${showOperand(terminator.condition)} -> bb${terminator.whenTrue} else bb${terminator.whenFalse}`;
    case "Switch":
      return `switch ${showOperand(terminator.operand)} ${showCases(terminator.values, terminator.targets, terminator.otherwise)}`;
    case "SwitchVariant": {
      const variants = terminator.variants.map((variant) => `#${variant}`);
      return `switch ${showPlace(terminator.place)} ${showCases(variants, terminator.targets, terminator.otherwise)}`;
    }
    case "Call": {
      const { destination, callee, operands } = terminator;
      return `${showPlace(destination)} = ${showOperand(callee)}(${showOperands(operands)})${showEdges(terminator)}`;
    }
    case "Drop":
      return `drop(${showPlace(terminator.place)})${showEdges(terminator)}`;
    case "Check":
      return `check(${showOperand(terminator.left)} ${terminator.operator} ${showOperand(terminator.right)})${showEdges(terminator)}`;
    case "Yield":
      return `yield -> bb${terminator.target}, abandon bb${terminator.abandon}`;
    default:
      return terminator.kind.toLowerCase();
  }
}
