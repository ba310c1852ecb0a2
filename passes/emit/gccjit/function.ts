/** A function's body. */

import { bug } from "../../../ir/assert.ts";
import type { GuardedFunction } from "../../../ir/low/program.ts";
import { Frame } from "./frame.ts";
import type { Module } from "./module.ts";
import { buildStatement } from "./statements.ts";

/** Declares the function, and gives the means to build its body once everything else is declared. */
export function buildFunction(module: Module, routine: GuardedFunction): () => void {
  const { trees } = module;
  const { global, body } = routine;
  const span = global.kind === "Function" ? global.instance.def.span : null;
  trees.moveTo(span);
  const { handle } = module.defineFunction(routine);
  return () => {
    trees.moveTo(span);
    const frame = new Frame(module, routine, handle);
    receiveParameters(frame);
    for (const statement of body) buildStatement(frame, statement);
    const error = trees.jit.firstError(trees.context);
    if (error !== null) bug(`libgccjit refused ${module.symbols.of(global).linkName}: ${error}`);
  };
}

/** An aggregate arrives as a value, and the body wants its address. */
function receiveParameters(frame: Frame): void {
  const { jit, trees, module } = frame;
  const { parameters, convention } = frame.routine;
  const hidden = convention?.returnsAggregate ? 1 : 0;
  parameters.forEach(({ register }, index) => {
    const aggregate = convention?.aggregates[index];
    if (aggregate && index < hidden) frame.result = frame.newLocal(module.signatures.aggregate(aggregate), "result");
    const received =
      (index < hidden && frame.result) || jit.parameterAsLvalue(jit.parameterOf(frame.handle, index - hidden));
    if (aggregate) frame.store(frame.variable(register), trees.addressOf(received));
    else frame.registers.set(register.index, received);
  });
}
