/**
 * Where real unwinding meets the flag. The unwinder asks each frame's *personality* routine what to do, and a function
 * that tests the flag has this one:
 *
 *     if the flag is clear: set it to the exception, and have the call that is under way return
 *     if it is set: this very frame has just handed the exception back, so clear it and pass on
 *
 * While the flag carries a panic, the unwinder's own record of it is empty, since the flag finds a second panic itself.
 */

import { plainAllocation } from "../../ir/constant.ts";
import { globalAddress, immediate, type Operand } from "../../ir/low/operand.ts";
import type { Datum, GuardedFunction, GuardedStatement } from "../../ir/low/program.ts";
import { currentPanic, PANIC_CLASS, personalityFunction, unwindingFlag } from "../../ir/low/runtime.ts";
import type { Context } from "../../sema/context.ts";
import { Code } from "../lower/code.ts";

/** From the Itanium C++ ABI and DWARF. */
const CLEANUP_PHASE = 2;
const INSTALL_CONTEXT = 7;
const CONTINUE_UNWIND = 8;
const RELATIVE_ADDRESS = 0x1b;

/** It holds for the whole function that it ends up in, so it survives inlining. */
export const personalityDirective = `.cfi_personality ${RELATIVE_ADDRESS}, ${personalityFunction.name}`;

export const attachPersonality: GuardedStatement = {
  kind: "Primitive",
  results: [],
  operands: [],
  primitive: {
    kind: "Assembly",
    template: personalityDirective,
    outputs: [],
    inputs: [],
    clobbers: [],
  },
};

export function personalityDefinitions(cx: Context): { routine: GuardedFunction; data: Datum[] } {
  const align = cx.target.pointerSize;
  const code = new Code<GuardedStatement>(cx);
  const inputs = (["i32", "i32", "i64", "ptr", "ptr"] as const).map((type) => code.newRegister(type));
  const [, actions, exceptionClass, exception] = inputs;
  const [flag, current, none] = [globalAddress(unwindingFlag), globalAddress(currentPanic), immediate("ptr", 0)];
  const store = (address: Operand, value: Operand): void =>
    code.emit({ kind: "Store", address, offset: 0, align, value });
  const verdict = (number: number): Operand => immediate("i32", number);

  const body = code.collect(() => {
    const phase = code.binary("and", actions, verdict(CLEANUP_PHASE));
    code.emit({ kind: "GotoIf", operator: "equal", left: phase, right: verdict(0), when: true, label: 0 });
    const isArriving = code.test("equal", code.load("ptr", flag, 0, align), none);
    const isPanic = code.test("equal", exceptionClass, immediate("i64", PANIC_CLASS));
    store(flag, code.select(isArriving, exception, none));
    store(current, code.select(isPanic, code.select(isArriving, none, exception), code.load("ptr", current, 0, align)));
    code.emit({
      kind: "Return",
      values: [code.select(isArriving, verdict(INSTALL_CONTEXT), verdict(CONTINUE_UNWIND))],
    });
    code.emit({ kind: "Label", label: 0 });
    code.emit({ kind: "Return", values: [verdict(CONTINUE_UNWIND)] });
  });
  const globals = [unwindingFlag, currentPanic];
  const parameters = inputs.map((register) => ({ register, isRestrict: false, isNonNull: false }));
  const head = { global: personalityFunction, parameters, results: ["i32" as const], convention: null };
  const allocation = { ...plainAllocation(new Uint8Array(align), align), isMutable: true };
  return {
    routine: { kind: "Function", ...head, ...code.frame, globals, body, cleanup: [] },
    data: globals.map((global) => ({ kind: "Datum", global, allocation })),
  };
}
