/** Runs concrete graphs. Nothing unwinds: a panic ends the evaluation. */

import { bug } from "../../ir/assert.ts";
import type { ConcreteBody, Terminator } from "../../ir/instance/concrete.ts";
import type { Instance } from "../../ir/instance.ts";
import { hasAttribute, resolvedBodies } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import { langItem, langNameOf } from "../lang-items.ts";
import { resolveInstance } from "../traits.ts";
import { numberOf, scalarOf } from "./arithmetic.ts";
import { Call } from "./call.ts";
import { runIntrinsic } from "./intrinsics.ts";
import { type Frame, Location, type Machine, nothing, type Value } from "./machine.ts";
import { Address, bitsOf, fault } from "./memory.ts";
import { locate, operandValue, reserve, wordOf, write } from "./operands.ts";
import { compute } from "./rvalues.ts";

/** The functions that start a panic are not run, since formatting is not `const`. */
function interceptPanic(call: Call): void {
  const { machine, instance } = call;
  const panic = (message: string): never => fault(`it panicked: ${message}`);
  if (hasAttribute(instance.def, "rustc_const_panic_str"))
    panic(machine.text(machine.dereference(call.pointee(0), call.subjectType)));
  switch (langNameOf(instance.def)) {
    case "panic":
    case "begin_panic":
      panic(machine.text(call.pointee(0)));
      break;
    case "panic_bounds_check":
      panic(`index out of bounds: the length is ${call.bits(1)} but the index is ${call.bits(0)}`);
      break;
    case "panic_fmt":
      invoke(call.redirect(resolveInstance(machine.cx, langItem(machine.cx, "const_panic_fmt"), [])));
  }
}

/** `const_eval_select(arguments, at_compile_time, at_run_time)` calls the first function. */
function selectCompileTime({ machine, values, types, output }: Call): Call {
  const callee = types[1].kind === "FunctionItem" ? types[1] : fault("`const_eval_select` needs a function item");
  const [tuple, layout] = [machine.inMemory(values[0], types[0]), machine.layout(types[0])];
  const spread = types[0].args.map((_, index) => machine.field(tuple, layout, 0, index));
  return new Call(machine, resolveInstance(machine.cx, callee.def, callee.args), spread, types[0].args, output);
}

function invoke(call: Call): Value {
  const { machine, instance, values } = call;
  const { kind, def } = instance;
  if (kind === "Intrinsic") {
    const result = def.name === "const_eval_select" ? invoke(selectCompileTime(call)) : runIntrinsic(call);
    if (result !== undefined) return result;
  }
  if (call.output.kind === "Never") interceptPanic(call);
  const needsSource = def.kind === "Function" && (kind === "Item" || kind === "Intrinsic");
  if (kind === "Virtual" || (needsSource && resolvedBodies.find(def) === undefined))
    fault(`\`${def}\` cannot be called at compile time`);
  const frame = run(machine, machine.cx.lowering.instanceBody(machine.cx, instance), values);
  for (const [index, local] of frame.locals.entries())
    if (index > 0 && local instanceof Location && local.at instanceof Address) local.at.region.isLive = false;
  return frame.locals[0] ?? nothing;
}

function calleeOf(machine: Machine, frame: Frame, { callee }: Terminator & { kind: "Call" }): Instance {
  if (callee.kind === "Function") return callee.instance;
  const pointer = wordOf(machine, frame, callee);
  const referent = pointer instanceof Address ? pointer.region.referent : null;
  return referent?.kind === "Function" ? referent.instance : fault("a pointer to no function is called");
}

/** The next block, or null to return. */
function follow(machine: Machine, frame: Frame, terminator: Terminator): number | null {
  switch (terminator.kind) {
    case "Goto":
      return terminator.target;
    case "Branch":
      return wordOf(machine, frame, terminator.condition) === 0n ? terminator.whenFalse : terminator.whenTrue;
    case "Switch": {
      const { operand, values, targets, otherwise } = terminator;
      const number = numberOf(bitsOf(wordOf(machine, frame, operand)), scalarOf(machine.layout(operand.type)));
      return targets[values.indexOf(number)] ?? otherwise;
    }
    case "SwitchVariant": {
      const { place, variants, targets, otherwise } = terminator;
      const variant = machine.variantAt(locate(machine, frame, place), machine.layout(place.type));
      return targets[variants.indexOf(variant)] ?? otherwise;
    }
    case "Call": {
      const { operands, destination, target } = terminator;
      const values = operands.map((operand) => operandValue(machine, frame, operand));
      const types = operands.map((operand): Type => operand.type);
      const result = invoke(new Call(machine, calleeOf(machine, frame, terminator), values, types, destination.type));
      write(machine, frame, destination, result);
      return target ?? fault("a function that cannot return has returned");
    }
    case "Return":
      return null;
    case "Abort":
      return fault("it aborted");
    case "Unreachable":
      return fault("it reached code that is marked unreachable");
    case "Resume":
      return bug("a constant is unwinding");
  }
}

const BYTES_PER_STEP = 256;

/** Runs a body to its end, and gives its frame, whose locals are all still live. */
export function run(machine: Machine, body: ConcreteBody, parameters: readonly Value[]): Frame {
  const caller = machine.frame;
  const depth = (caller?.depth ?? 0) + 1;
  if (depth > machine.limits.depth) fault(`its calls nest more than ${machine.limits.depth} deep`);
  const frame: Frame = { body, caller, depth, locals: [undefined], size: caller?.size ?? 0, span: body.span };
  for (const [index, value] of parameters.entries()) {
    const layout = machine.layout(body.locals[index + 1].type);
    reserve(frame, layout.size);
    frame.locals.push(value instanceof Location ? machine.duplicate(value, layout) : value);
  }
  frame.locals.length = body.locals.length;
  machine.frame = frame;
  for (let block: number | null = 0; block !== null; ) {
    const { statements, terminator }: ConcreteBody["blocks"][number] = body.blocks[block];
    for (const statement of statements) {
      frame.span = statement.span;
      if (statement.kind === "Assembly") fault("assembly cannot be run at compile time");
      const { place } = statement;
      const value = compute(machine, frame, statement.value);
      // A new array may be large, so it becomes its variable's memory without being copied.
      if (statement.value.kind === "Repeat" && place.kind === "Local" && frame.locals[place.local] === undefined) {
        reserve(frame, machine.layout(place.type).size);
        frame.locals[place.local] = value;
      } else write(machine, frame, place, value);
    }
    frame.span = terminator.span;
    if (++machine.steps + machine.memory.traffic / BYTES_PER_STEP > machine.limits.steps)
      fault("it takes too long; if it does end, add `#[allow(long_running_const_eval)]`");
    block = follow(machine, frame, terminator);
  }
  machine.frame = caller;
  return frame;
}
