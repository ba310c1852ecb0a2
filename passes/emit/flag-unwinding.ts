/**
 * Expresses landing pads with no help from GCC. A function unwinds by returning with a thread-local flag set to the
 * exception, and its caller tests the flag.
 *
 *     invoke f() unwind L7          f(); if flag goto L8
 *     …                             …
 *     L7: drop(x)                   L8: exception = flag; flag = 0; drop(x)
 *     resume                        flag = exception; return
 *
 * Other code, such as the library's archive and C++, unwinds for real and knows of no flag. `personality.ts` converts
 * between the two. A function that such code may call, because it is exported or its address is taken, hands the
 * exception back to the unwinder instead of returning, and is exported so that it keeps a frame of its own.
 */

import {
  type Global,
  globalAddress,
  immediate,
  namedFunction,
  type Operand,
  type Register,
  register,
  undefinedValue,
} from "../../ir/low/operand.ts";
import {
  Gimple,
  type GimpleStatement,
  Guarded,
  type GuardedFunction,
  type GuardedStatement,
} from "../../ir/low/program.ts";
import { doublePanicFunction, unwindingFlag } from "../../ir/low/runtime.ts";
import type { Form, Root } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { identityOf } from "./identity.ts";
import { attachPersonality, personalityDefinitions } from "./personality.ts";

type GimpleFunction = Form<typeof Gimple, "Function">;
type Call = Extract<GimpleStatement, { readonly kind: "Call" | "Invoke" }>;

export const flagUnwinding = definePass({
  name: "flag-unwinding",
  summary: "turns unwinding into a flag that is tested after each call",
  from: Gimple,
  to: Guarded,
  run: (program, cx) => {
    const escaping = escapingFunctions(cx, program);
    const exports = [...program.exports];
    let usesFlag = false;
    const functions = program.functions.map((routine) => {
      const isOpen = escaping.has(identityOf(cx, routine.global));
      const lowering = new Lowering(routine, cx.target.pointerSize, isOpen);
      const lowered = lowering.finish();
      if (isOpen && lowering.mayUnwind) exports.push(routine.global);
      usesFlag ||= lowering.testsFlag;
      return lowered;
    });
    if (!usesFlag) return { ...program, functions };
    const { routine, data } = personalityDefinitions(cx);
    exports.push(...[routine, ...data].map(({ global }) => global));
    return { ...program, exports, functions: [...functions, routine], data: [...program.data, ...data] };
  },
});

/** The identities of what is exported, or is mentioned other than to be called. */
function escapingFunctions(cx: Context, { exports, functions, data }: Root<typeof Gimple>): Set<unknown> {
  const mentions = new Map<unknown, number>();
  const tally = (global: Global, change = 1): void => {
    const identity = identityOf(cx, global);
    mentions.set(identity, (mentions.get(identity) ?? 0) + change);
  };
  for (const global of exports) tally(global);
  for (const { allocation } of data) for (const { referent } of allocation.relocations) tally(referent);
  for (const { globals, body, cleanup } of functions) {
    for (const global of globals) tally(global);
    for (const statement of [...body, ...cleanup])
      if (isCall(statement) && statement.callee.kind === "GlobalAddress") tally(statement.callee.global, -1);
  }
  return new Set([...mentions].flatMap(([identity, count]) => (count > 0 ? [identity] : [])));
}

const isCall = (statement: GimpleStatement): statement is Call =>
  statement.kind === "Call" || statement.kind === "Invoke";

const flag = globalAddress(unwindingFlag);
const none = immediate("ptr", 0);
const trap: GuardedStatement[] = [
  { kind: "Primitive", results: [], primitive: { kind: "Builtin", name: "trap" }, operands: [] },
  { kind: "Unreachable" },
];

class Lowering {
  readonly #statements: GuardedStatement[] = [];
  /** The label of each place to go with the flag set: a landing pad, or one of the two ways out. */
  readonly #handlers = new Map<number | "leave" | "abort", number>();
  /** The cleanup's labels are raised by this, since it and the body may each have a copy of one block. */
  readonly #cleanupBase: number;
  readonly #exception: Register;
  #registerCount: number;

  constructor(
    private readonly routine: GimpleFunction,
    private readonly pointerSize: number,
    private readonly isOpen: boolean,
  ) {
    const labels = [...routine.body, ...routine.cleanup].map((each) => (each.kind === "Label" ? each.label : 0));
    this.#cleanupBase = labels.reduce((most, label) => Math.max(most, label), 0) + 1;
    this.#exception = register("ptr", routine.registerCount, "exception");
    this.#registerCount = routine.registerCount + 1;
  }

  get mayUnwind(): boolean {
    return this.#handlers.has("leave");
  }

  get testsFlag(): boolean {
    return this.#handlers.size > 0;
  }

  #handler(key: number | "leave" | "abort"): number {
    const label = this.#handlers.get(key) ?? 2 * this.#cleanupBase + this.#handlers.size;
    this.#handlers.set(key, label);
    return label;
  }

  #readFlag(target = register("ptr", this.#registerCount++)): Register {
    this.#statements.push({ kind: "Load", target, address: flag, offset: 0, align: this.pointerSize });
    return target;
  }

  #setFlag(value: Operand): void {
    this.#statements.push({ kind: "Store", address: flag, offset: 0, align: this.pointerSize, value });
  }

  #callForGood(name: string, ...operands: readonly Operand[]): void {
    const callee = namedFunction(name);
    this.#statements.push({ kind: "Call", results: [], callee, operands, convention: null, mayUnwind: false }, ...trap);
  }

  /** A call that cannot return needs no test. */
  #call(call: Call, isCleanup: boolean, diverges: boolean): void {
    const { results, callee, operands, convention, mayUnwind } = call;
    this.#statements.push({ kind: "Call", results, callee, operands, convention, mayUnwind });
    if (!mayUnwind && !isCleanup) return;
    const label = this.#handler(isCleanup ? "abort" : call.kind === "Invoke" ? call.landingPad : "leave");
    if (diverges) this.#statements.push({ kind: "Goto", label });
    else
      this.#statements.push({
        kind: "GotoIf",
        operator: "not-equal",
        left: this.#readFlag(),
        right: none,
        when: true,
        label,
      });
  }

  #lower(statements: readonly GimpleStatement[], base: number): void {
    statements.forEach((statement, index) => {
      if (isCall(statement)) this.#call(statement, base > 0, statements[index + 1]?.kind === "Unreachable");
      else if (statement.kind === "Resume") {
        this.#setFlag(this.#exception);
        this.#statements.push({ kind: "Goto", label: this.#handler("leave") });
      } else if (statement.kind === "Switch") {
        const cases = statement.cases.map(({ bits, target }) => ({ bits, target: base + target }));
        this.#statements.push({ ...statement, cases, otherwise: base + statement.otherwise });
      } else this.#statements.push("label" in statement ? { ...statement, label: base + statement.label } : statement);
    });
  }

  #handle(key: number | "leave" | "abort"): void {
    if (key === "abort") {
      this.#setFlag(none);
      this.#callForGood(doublePanicFunction);
    } else if (key !== "leave") {
      this.#readFlag(this.#exception);
      this.#setFlag(none);
      this.#statements.push({ kind: "Goto", label: this.#cleanupBase + key });
    } else if (this.isOpen) this.#callForGood("_Unwind_Resume", this.#readFlag());
    else this.#statements.push({ kind: "Return", values: this.routine.results.map(undefinedValue) });
  }

  finish(): GuardedFunction {
    const { routine } = this;
    this.#lower(routine.body, 0);
    this.#lower(routine.cleanup, this.#cleanupBase);
    for (const [key, label] of this.#handlers) {
      this.#statements.push({ kind: "Label", label });
      this.#handle(key);
    }
    const body = this.testsFlag ? [attachPersonality, ...this.#statements] : this.#statements;
    return { ...routine, registerCount: this.#registerCount, body, cleanup: [] };
  }
}
