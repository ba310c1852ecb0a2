/**
 * Turns locals into registers and slots, and places into addresses.
 *
 *     _2 = (*_1).b + _3.0          t4 = load i32 [r1 + 8]
 *                                  r2 = add t4, r3
 *
 * What depends on enums, wide pointers, intrinsics, numeric casts or conventions is left as a typed instruction, on
 * located values, for the pass that knows about it.
 */

import { bug } from "../../ir/assert.ts";
import type { Statement, Terminator } from "../../ir/instance/concrete.ts";
import { Instantiated, Located, type LocatedInstruction, type LocatedTerminator } from "../../ir/low/located.ts";
import { immediate } from "../../ir/low/operand.ts";
import { definePass } from "../pass.ts";
import { callInstance, callPointer } from "./calls.ts";
import { Code } from "./code.ts";
import { lowerAssembly } from "./places/assembly.ts";
import { assign } from "./places/assign.ts";
import { Locals } from "./places/locals.ts";
import { Locator } from "./places/locate.ts";
import { SourceMap } from "./places/source-map.ts";
import { read } from "./values.ts";

export const lowerPlaces = definePass({
  name: "lower-places",
  summary: "turns locals into registers and slots, and places into addresses",
  from: Instantiated,
  to: Located,
  run: ({ instance, body }, cx) => {
    const code = new Code<LocatedInstruction>(cx);
    const locals = new Locals(code, body);
    const locate = new Locator(code, locals);
    const sourceMap = cx.options.debugInfo ? new SourceMap(locals, instance) : null;
    const blocks = body.blocks.map((block, index) => {
      let terminator: LocatedTerminator = { kind: "Unreachable" };
      const instructions = code.collect(() => {
        if (index === 0) locals.emitPrologue();
        for (const statement of block.statements) {
          sourceMap?.mark(statement.span, statement);
          lowerStatement(locate, statement);
        }
        sourceMap?.mark(block.terminator.span, null);
        terminator = lowerTerminator(locate, block.terminator);
      });
      return { kind: "Block" as const, isCleanup: block.isCleanup, instructions, terminator };
    });
    return { kind: "Routine", instance, ...code.frame, blocks, inputs: locals.inputs, output: locals.output };
  },
});

function lowerStatement(locate: Locator, statement: Statement): void {
  if (statement.kind === "Assign") assign(locate, locate.place(statement.place), statement.value);
  else lowerAssembly(locate, statement);
}

function lowerTerminator(locate: Locator, terminator: Terminator): LocatedTerminator {
  const { code, locals } = locate;
  const { span } = terminator;
  switch (terminator.kind) {
    case "Goto":
      return { kind: "Jump", next: terminator.target };
    case "Branch": {
      const { condition, whenTrue, whenFalse } = terminator;
      return { kind: "Branch", condition: locate.scalar(condition), ifTrue: whenTrue, ifFalse: whenFalse };
    }
    case "Switch": {
      const { values, targets, otherwise } = terminator;
      const value = locate.scalar(terminator.operand);
      const cases = values.map((bits, index) => ({ bits: immediate(value.type, bits).bits, target: targets[index] }));
      return { kind: "Switch", value, cases, otherwise };
    }
    case "SwitchVariant": {
      const { place, variants, targets, otherwise } = terminator;
      return { kind: "SwitchVariant", value: locate.place(place), variants, targets, otherwise };
    }
    case "Call": {
      const { callee, target, unwind } = terminator;
      const operands = terminator.operands.map((operand) => locate.operand(operand));
      const site = { span, operands, destination: locate.place(terminator.destination), unwind };
      if (callee.kind === "Function") code.emit(callInstance(code.cx, callee.instance, site));
      else if (callee.type.kind !== "FunctionPointer") bug("a callee is neither an instance nor a function pointer");
      else code.emit(callPointer(code.cx, locate.scalar(callee), callee.type, site));
      return target === null ? { kind: "Unreachable" } : { kind: "Jump", next: target };
    }
    case "Return":
      return { kind: "Return", values: locals.output.kind === "Spread" ? read(code, locals.home(0)) : [] };
    case "Resume":
      return { kind: "Resume" };
    case "Abort":
      code.primitive({ kind: "Builtin", name: "abort" }, []);
      return { kind: "Unreachable" };
    case "Unreachable":
      return { kind: "Unreachable" };
  }
}
