/**
 * Turns the values that cross a call into scalars, for calls and for the function's own parameters.
 *
 *     big = call f(pair, unit, array)          copy s1, array, 64
 *                                              call f(&big, pair.0, pair.1, s1)
 *
 * In Rust's convention a small value travels as its scalars, and any other by the address of memory that the callee may
 * change. In C's, a scalar travels as itself and anything else as an aggregate, which GCC is left to place.
 */

import { type Typed, Untyped, WithoutCasts } from "../../ir/low/located.ts";
import type { Aggregate, Convention, Parameter } from "../../ir/low/low.ts";
import { integerOfSize, isFloat, type MachineType, type Operand } from "../../ir/low/operand.ts";
import type { Stored, Value } from "../../ir/low/value.ts";
import type { Form } from "../../nanopass/index.ts";
import { attributeOfAbi } from "../../sema/abi.ts";
import { layoutOf } from "../../sema/layout.ts";
import { definePass } from "../pass.ts";
import { aggregateOf, promote, promotedType } from "./c-convention.ts";
import { conventionOf, isRustAbi } from "./calls.ts";
import { Code } from "./code.ts";
import { addressParameter, parametersFor } from "./parameters.ts";
import { partsOf } from "./parts.ts";
import { addressOf, copy, copyToMemory, newStored, read, scalarParts, spread, stored, write } from "./values.ts";

type Routine = Form<typeof Untyped, "Routine">;
type CallCode = Code<Form<typeof Untyped, "CallUntyped">>;

export const lowerConventions = definePass({
  name: "lower-conventions",
  summary: "passes arguments and results as Rust's or C's calling convention says",
  from: WithoutCasts,
  to: Untyped,
  rulesFor: (routine, cx) => {
    const code: CallCode = new Code(cx, routine);
    return {
      CallTyped: (call) => code.collect(() => lowerCall(code, call)),
      Routine: ({ instance, blocks, inputs, output }) => {
        const { abi, isVariadic } = conventionOf(cx, instance);
        if (isVariadic) cx.diagnostics.unsupported(instance.def.span, "defining a variadic function");
        const definition = isRustAbi(abi)
          ? defineForRust(code, inputs, output, blocks)
          : defineForC(code, abi, inputs, output, blocks);
        return { kind: "Routine", instance, ...definition, ...code.frame };
      },
    };
  },
});

const isWellAligned = (code: CallCode, value: Value): value is Stored =>
  value.kind === "Stored" && value.align >= layoutOf(code.cx, value.type).align;

function passByAddress(code: CallCode, value: Value): Operand[] {
  if (value.kind === "Stored" && value.metadata) return [addressOf(code, value), value.metadata];
  return [addressOf(code, isWellAligned(code, value) && value.isMoved ? value : copyToMemory(code, value))];
}

/** On i686 a lone float would come back through the x87, which changes a signalling NaN. Its bits are returned instead. */
function returnedInRust(code: CallCode, types: readonly MachineType[]): readonly MachineType[] {
  const isAtRisk = code.cx.target.architecture === "x86" && types.length === 1 && isFloat(types[0]);
  return isAtRisk && code.sizeOf(types[0]) <= 8 ? [integerOfSize(code.sizeOf(types[0]))] : types;
}

function lowerCall(code: CallCode, call: Typed<"CallTyped">): void {
  const { cx } = code;
  const { callee, destination, mayUnwind, unwind } = call;
  const isForC = !isRustAbi(call.abi);
  const operands: Operand[] = [];
  const aggregates: (Aggregate | null)[] = [];
  const push = (passed: readonly Operand[], aggregate: Aggregate | null): void => {
    for (const operand of passed) {
      operands.push(operand);
      aggregates.push(aggregate);
    }
  };

  const returned = isForC ? aggregateOf(cx, destination.type) : null;
  const isIndirect = returned !== null || partsOf(cx, destination.type) === null;
  const home = !isIndirect ? null : isWellAligned(code, destination) ? destination : newStored(code, destination.type);
  if (home) push([addressOf(code, home)], returned);
  let fixedCount = call.fixedCount === null ? null : operands.length;
  call.operands.forEach((value, index) => {
    const aggregate = isForC ? aggregateOf(cx, value.type) : null;
    if (aggregate !== null || partsOf(cx, value.type) === null) push(passByAddress(code, value), aggregate);
    else
      push(
        read(code, value).map((operand) => (isForC ? promote(code, operand, value.type) : operand)),
        null,
      );
    if (index < (call.fixedCount ?? 0)) fixedCount = operands.length;
  });

  const types = home ? [] : scalarParts(code, destination.type).map(({ type }) => type);
  const results = (isForC ? types.map(promotedType) : returnedInRust(code, types)).map((type) =>
    code.newRegister(type),
  );
  const convention = describe(
    aggregates,
    returned !== null,
    fixedCount,
    isForC ? attributeOfAbi(cx.target, call.abi) : null,
  );
  code.emit({ kind: "CallUntyped", results, callee, operands, convention, mayUnwind, unwind });
  const values = results.map((result, index) =>
    isForC ? code.resize(result, types[index], false) : code.reinterpret(result, types[index]),
  );
  if (home === null) write(code, destination, ...values);
  else if (home !== destination) copy(code, destination, home);
}

function describe(
  aggregates: readonly (Aggregate | null)[],
  returnsAggregate: boolean,
  fixedCount: number | null,
  attribute: string | null,
): Convention | null {
  const isPlain = fixedCount === null && attribute === null && aggregates.every((aggregate) => aggregate === null);
  return isPlain ? null : { aggregates, returnsAggregate, fixedCount, attribute };
}

type Definition = Pick<Routine, "parameters" | "results" | "convention" | "blocks">;

const resultsFor = (output: Value): MachineType[] =>
  output.kind === "Spread" ? output.pieces.map(({ operand }) => operand.type) : [];

function defineForRust(code: CallCode, inputs: readonly Value[], output: Value, blocks: Routine["blocks"]): Definition {
  const passed = output.kind === "Stored" ? [output, ...inputs] : inputs;
  const parameters = passed.flatMap((value) => parametersFor(code.cx, value));
  const natural = resultsFor(output);
  const results = returnedInRust(code, natural);
  const asResults = (values: readonly Operand[]) => values.map((value) => code.reinterpret(value, results[0]));
  return {
    parameters,
    results,
    convention: null,
    blocks: results === natural ? blocks : atReturns(code, blocks, asResults),
  };
}

/** `adapt` emits code before each return, and gives what is returned instead. */
function atReturns(
  code: CallCode,
  blocks: Routine["blocks"],
  adapt: (values: readonly Operand[]) => readonly Operand[],
): Routine["blocks"] {
  return blocks.map((block) => {
    if (block.terminator.kind !== "Return") return block;
    let { values } = block.terminator;
    const epilogue = code.collect(() => {
      values = adapt(values);
    });
    return { ...block, instructions: [...block.instructions, ...epilogue], terminator: { kind: "Return", values } };
  });
}

/** A narrow integer arrives as an `int`. */
function receivePromoted(code: CallCode, parameter: Parameter): Parameter {
  const { register: narrow } = parameter;
  if (promotedType(narrow.type) === narrow.type) return parameter;
  const register = code.newRegister(promotedType(narrow.type));
  code.move(narrow, code.resize(register, narrow.type, false));
  return { ...parameter, register };
}

/** The body keeps to Rust's convention. Code at its entry and before each return makes up the difference. */
function defineForC(
  code: CallCode,
  abi: string,
  inputs: readonly Value[],
  output: Value,
  blocks: Routine["blocks"],
): Definition {
  const parameters: Parameter[] = [];
  const aggregates: (Aggregate | null)[] = [];
  const receive = (value: Value, aggregate: Aggregate): Stored => {
    const home = value.kind === "Stored" ? value : stored(code, value.type, code.newRegister("ptr"));
    parameters.push(addressParameter(home));
    aggregates.push(aggregate);
    return home;
  };

  const returned = aggregateOf(code.cx, output.type);
  const resultHome = returned && receive(output, returned);
  const prologue = code.collect(() => {
    for (const input of inputs) {
      const aggregate = aggregateOf(code.cx, input.type);
      const home = aggregate && receive(input, aggregate);
      if (home === null) parameters.push(...parametersFor(code.cx, input).map((each) => receivePromoted(code, each)));
      else if (home !== input) copy(code, input, home);
      while (aggregates.length < parameters.length) aggregates.push(null);
    }
  });

  const [entry, ...rest] = atReturns(code, blocks, (values) => {
    if (resultHome === null) return values.map((value) => promote(code, value, output.type));
    if (output.kind === "Spread") copy(code, resultHome, spread(code, output.type, values));
    return [];
  });
  return {
    parameters,
    results: resultHome ? [] : resultsFor(output).map(promotedType),
    convention: describe(aggregates, returned !== null, null, attributeOfAbi(code.cx.target, abi)),
    blocks: [{ ...entry, instructions: [...prologue, ...entry.instructions] }, ...rest],
  };
}
