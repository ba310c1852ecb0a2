/**
 * Expresses landing pads as C can: one cleanup for the whole function, which runs however the function is left, and a
 * variable that says where it starts. GCC turns that variable back into exception edges, so nothing runs until a panic.
 *
 *     invoke f() unwind L7          pad = L7; f()
 *     return                        pad = none; return
 */

import { Gimple, type GimpleStatement, Guarded, type GuardedStatement } from "../../ir/low/program.ts";
import { definePass } from "../pass.ts";

export const lowerUnwinding = definePass({
  name: "lower-unwinding",
  summary: "turns landing pads into one guarded cleanup for each function",
  from: Gimple,
  to: Guarded,
  run: (program) => ({
    ...program,
    functions: program.functions.map((routine) => ({
      ...routine,
      body: choosePads(routine.body, routine.cleanup.length > 0),
      cleanup: choosePads(routine.cleanup, false),
    })),
  }),
});

function choosePads(statements: readonly GimpleStatement[], isGuarded: boolean): GuardedStatement[] {
  const result: GuardedStatement[] = [];
  // Undefined after a label, where control may come from anywhere.
  let chosen: number | null | undefined = null;
  const choose = (landingPad: number | null): void => {
    if (isGuarded && landingPad !== chosen) result.push({ kind: "ChoosePad", landingPad });
    chosen = landingPad;
  };
  for (const statement of statements) {
    if (statement.kind === "Invoke") {
      const { landingPad, ...call } = statement;
      choose(landingPad);
      result.push({ ...call, kind: "Call" });
      continue;
    }
    if (statement.kind === "Label") chosen = undefined;
    else if (statement.kind === "Return" || (statement.kind === "Call" && statement.mayUnwind)) choose(null);
    result.push(statement);
  }
  return result;
}
