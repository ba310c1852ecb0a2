/** A function's definition. Its cleanup is a nested function, always inlined, that GCC calls when `pad` leaves scope. */

import type { MachineType } from "../../../ir/low/operand.ts";
import type { GuardedFunction, GuardedStatement } from "../../../ir/low/program.ts";
import { noSpan } from "../../../ir/span.ts";
import { registerName } from "../names.ts";
import { comment } from "./heading.ts";
import { Scope } from "./scope.ts";
import { lineDirective, typeNames } from "./spelling.ts";
import { PAD, RESULT, writeStatement } from "./statements.ts";
import { type UnitWriter, withConvention } from "./unit.ts";

export function writeFunction(unit: UnitWriter, routine: GuardedFunction): string {
  const scope = new Scope(unit, routine);
  const write = (statements: readonly GuardedStatement[]): string[] => {
    scope.lines = [];
    for (const statement of statements) writeStatement(scope, statement);
    return scope.lines;
  };
  const body = write(routine.body);
  scope.isInCleanup = true;
  const cleanup = write(routine.cleanup);
  const { head, entry } = writeHead(unit, routine);
  const opening = [`${head} {`, ...[...entry, ...declareVariables(scope)].map((line) => `  ${line}`)];
  const { global } = routine;
  const span = global.kind === "Function" ? global.instance.def.span : noSpan;
  // For a debugger, all that comes before the body is on the function's first line.
  const start = unit.cx.options.debugInfo
    ? [lineDirective(span), opening.join(" "), ...guard(scope, cleanup, `${lineDirective(span)}\n`)]
    : [...opening, ...guard(scope, cleanup, "")];
  const title = unit.cx.options.isStandalone && global.kind === "Function" ? [comment(String(global.instance))] : [];
  return [...title, ...start, ...body, scope.atExit("}")].join("\n");
}

/** Without optimisation GCC keeps every other variable in memory. */
const scalarStorage = ({ cx: { options } }: UnitWriter): string => (options.optimization === 0 ? "register " : "");

/** An aggregate arrives as a value, and the body wants its address. */
function writeHead(
  unit: UnitWriter,
  { global, parameters, results, convention }: GuardedFunction,
): { head: string; entry: string[] } {
  const symbol = unit.symbols.of(global);
  const entry: string[] = [];
  let result = unit.resultType(results);
  const declared = parameters.flatMap(({ register, isRestrict }, index) => {
    const name = registerName(register);
    const aggregate = convention?.aggregates[index];
    if (!aggregate)
      return [`${scalarStorage(unit)}${typeNames[register.type]}${isRestrict ? " restrict" : ""} ${name}`];
    const type = unit.aggregateType(aggregate);
    if (index > 0 || !convention.returnsAggregate) {
      entry.push(`ptr ${name} = (ptr)&${name}v;`);
      return [`${type} ${name}v`];
    }
    result = type;
    entry.push(`${type} ${RESULT};`, `ptr ${name} = (ptr)&${RESULT};`);
    return [];
  });
  const isHinted = symbol.inlining === "hint" || symbol.inlining === "always";
  const storage = unit.isLocal(symbol) ? (isHinted ? "static inline " : "static ") : "";
  return {
    head: `${storage}${withConvention(result, convention)} ${symbol.identifier}(${declared.join(", ") || "void"})`,
    entry,
  };
}

function declareVariables(scope: Scope): string[] {
  const { parameters, slots } = scope.routine;
  for (const { register } of parameters) scope.registers.delete(register.index);
  const byType = new Map<MachineType, string[]>();
  for (const register of scope.registers.values()) {
    const names = byType.get(register.type) ?? [];
    byType.set(register.type, names);
    names.push(registerName(register));
  }
  return [
    ...[...byType].map(([type, names]) => `${scalarStorage(scope.unit)}${typeNames[type]} ${names.join(", ")};`),
    ...[...scope.receivers].map((type) => `${type} ${type}v;`),
    ...[...scope.slots].map(
      (slot) => `_Alignas(${slots[slot].align}) char ${scope.slotName(slot)}[${slots[slot].size}];`,
    ),
    ...[...scope.slotsInCleanup].map((slot) => `ptr ${scope.slotName(slot)}p = ${scope.slotName(slot)};`),
  ];
}

function guard(scope: Scope, cleanup: readonly string[], position: string): string[] {
  if (cleanup.length === 0) return [];
  const { body } = scope.routine;
  const pads = new Set(body.map((statement) => (statement.kind === "ChoosePad" ? statement.landingPad : null)));
  const arms = [...pads].map((pad) => (pad === null ? "" : `case ${pad}: goto L${pad}; `));
  return [
    scope.atExit("  inline __attribute__((always_inline)) void cleanup(int *start) {"),
    scope.atExit(`    switch (*start) { ${arms.join("")}default: return; }`),
    ...cleanup.map((line) => (line.startsWith("#") ? line : `  ${line}`)),
    scope.atExit("  }"),
    scope.atExit(`  int ${PAD} __attribute__((cleanup(cleanup)));`),
    `${position}  ${PAD} = 0;`,
  ];
}
