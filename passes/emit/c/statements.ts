/** Each statement as C. */

import { immediate, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { BinaryOperator } from "../../../ir/low/operators.ts";
import type { GuardedStatement } from "../../../ir/low/program.ts";
import { binaryExpression, unaryExpression } from "./operators.ts";
import { accessType, primitiveStatement } from "./primitives.ts";
import type { Scope } from "./scope.ts";
import { lineDirective, literal } from "./spelling.ts";
import { parameterList } from "./unit.ts";

type Of<Kind> = Extract<GuardedStatement, { readonly kind: Kind }>;

/** The variable that says where the cleanup starts, and that for a result which C returns as an aggregate. */
export const PAD = "pad";
export const RESULT = "result";

export function writeStatement(scope: Scope, statement: GuardedStatement): void {
  switch (statement.kind) {
    case "Move":
      if (statement.value.kind !== "Undefined" || scope.unit.cx.options.optimization !== 0)
        scope.assign(statement.target, scope.bare(statement.value));
      break;
    case "Unary": {
      const { target, operator, value } = statement;
      scope.assign(target, unaryExpression(operator, value.type, target.type, scope.nested(value)));
      break;
    }
    case "Binary":
      scope.assign(statement.target, binary(scope, statement.operator, statement.left, statement.right));
      break;
    case "Select": {
      const { target, condition, ifTrue, ifFalse } = statement;
      scope.assign(target, `${scope.nested(condition)} ? ${scope.nested(ifTrue)} : ${scope.nested(ifFalse)}`);
      break;
    }
    case "Load":
      scope.assign(statement.target, memory(scope, statement.target.type, statement));
      break;
    case "Store":
      scope.line(`${memory(scope, statement.value.type, statement)} = ${scope.bare(statement.value)};`);
      break;
    case "Copy": {
      const { destination, source, size, mayOverlap } = statement;
      scope.line(`__builtin_${mayOverlap ? "memmove" : "memcpy"}(${list(scope, [destination, source, size])});`);
      break;
    }
    case "Fill":
      scope.line(`__builtin_memset(${list(scope, [statement.destination, statement.byte, statement.size])});`);
      break;
    case "Primitive": {
      const operands = statement.operands.map((operand) => ({ type: operand.type, text: scope.nested(operand) }));
      const results = statement.results.map((result) => ({ type: result.type, text: scope.variable(result) }));
      scope.line(primitiveStatement(statement.primitive, results, operands, scope.unit));
      break;
    }
    case "Call":
      scope.line(call(scope, statement));
      break;
    case "Line":
      scope.moveTo(lineDirective(statement.span));
      break;
    case "ChoosePad":
      scope.push(`  ${PAD} = ${statement.landingPad ?? 0};`);
      break;
    case "Label":
      scope.line(`L${statement.label}:;`, "");
      break;
    default:
      scope.line(transfer(scope, statement));
  }
}

const list = (scope: Scope, operands: readonly Operand[]): string =>
  operands.map((operand) => scope.bare(operand)).join(", ");

function binary(scope: Scope, operator: BinaryOperator, left: Operand, right: Operand): string {
  if (operator !== "offset" || right.kind !== "Immediate")
    return binaryExpression(operator, left.type, scope.nested(left), scope.nested(right));
  const bytes = BigInt.asIntN(scope.unit.cx.target.pointerBits, right.bits);
  return `${scope.nested(left)} ${bytes < 0n ? `- ${-bytes}` : `+ ${bytes}`}`;
}

/** The opposite of each order of integers, with the operands exchanged. Floats have none, because of NaN. */
const opposites: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "less-signed": "less-or-equal-signed",
  "less-or-equal-signed": "less-signed",
  "less-unsigned": "less-or-equal-unsigned",
  "less-or-equal-unsigned": "less-unsigned",
};

function condition(scope: Scope, operator: BinaryOperator, left: Operand, right: Operand, when: boolean): string {
  if (operator === "equal" || operator === "not-equal") {
    const isEqual = (operator === "equal") === when;
    if (right.kind === "Immediate" && right.bits === 0n) return isEqual ? `!${scope.nested(left)}` : scope.bare(left);
    return binary(scope, isEqual ? "equal" : "not-equal", left, right);
  }
  if (when) return binary(scope, operator, left, right);
  const opposite = opposites[operator];
  return opposite ? binary(scope, opposite, right, left) : `!(${binary(scope, operator, left, right)})`;
}

function memory(scope: Scope, type: MachineType, { address, offset, align }: Of<"Load" | "Store">): string {
  const isFolded = address.kind === "SlotAddress" || address.kind === "GlobalAddress";
  const base = scope.nested(isFolded ? { ...address, offset: address.offset + offset } : address);
  const pointer = isFolded || offset === 0 ? base : `(${base} + ${offset})`;
  return `*(${accessType(type, align, scope.unit.cx.target)}*)${pointer}`;
}

function call(scope: Scope, { results, callee, operands, convention }: Of<"Call">): string {
  const { unit } = scope;
  const prototype = unit.prototype(
    operands.map(({ type }) => type),
    results.map(({ type }) => type),
    convention,
  );
  const isDirect =
    callee.kind === "GlobalAddress" && callee.offset === 0 && unit.isDeclaredAs(callee.global, prototype);
  const name = isDirect
    ? unit.mention(callee.global)
    : `((${prototype.result} (*)(${parameterList(prototype)}))${scope.nested(callee)})`;
  const passed = operands.map((operand, index) => {
    const aggregate = convention?.aggregates[index];
    return aggregate ? `*(${unit.aggregateType(aggregate)}*)${scope.nested(operand)}` : scope.bare(operand);
  });
  if (convention?.returnsAggregate) return `${passed[0]} = ${name}(${passed.slice(1).join(", ")});`;
  const expression = `${name}(${passed.join(", ")})`;
  if (results.length < 2)
    return results.length === 0 ? `${expression};` : `${scope.variable(results[0])} = ${expression};`;
  const received = unit.resultType(results.map(({ type }) => type));
  scope.receivers.add(received);
  const receiver = `${received}v`;
  return `${receiver} = ${expression};${results.map((result, index) => ` ${scope.variable(result)} = ${receiver}._${index};`).join("")}`;
}

function transfer(
  scope: Scope,
  statement: Of<"Goto" | "GotoIf" | "Switch" | "Return" | "Resume" | "Unreachable">,
): string {
  switch (statement.kind) {
    case "Goto":
      return `goto L${statement.label};`;
    case "GotoIf": {
      const { operator, left, right, when, label } = statement;
      return `if (${condition(scope, operator, left, right, when)}) goto L${label};`;
    }
    case "Switch": {
      const { value, cases, otherwise } = statement;
      const arms = cases.map(({ bits, target }) => `case ${literal(immediate(value.type, bits))}: goto L${target}; `);
      return `switch (${scope.bare(value)}) { ${arms.join("")}default: goto L${otherwise}; }`;
    }
    case "Return": {
      const { values } = statement;
      scope.noteExit();
      if (scope.routine.convention?.returnsAggregate) return `return ${RESULT};`;
      if (values.length < 2) return values.length === 0 ? "return;" : `return ${scope.bare(values[0])};`;
      return `return (${scope.unit.resultType(scope.routine.results)}){${list(scope, values)}};`;
    }
    case "Resume":
      return "return;";
    case "Unreachable":
      return "__builtin_unreachable();";
  }
}
