/** Calls, jumps and returns. */

import type { GuardedStatement } from "../../../ir/low/program.ts";
import type { Frame } from "./frame.ts";
import type { Rvalue } from "./library.ts";
import { binaryTree, expect } from "./operators.ts";

type Of<Kind> = Extract<GuardedStatement, { readonly kind: Kind }>;

export function buildCall(frame: Frame, { results, callee, operands, convention }: Of<"Call">): void {
  const { trees, jit, module } = frame;
  const resultTypes = results.map(({ type }) => type);
  const signature = module.signatures.of(
    operands.map(({ type }) => type),
    resultTypes,
    convention,
  );
  const symbol = callee.kind === "GlobalAddress" && callee.offset === 0 ? module.symbols.of(callee.global) : null;
  const declared = symbol?.kind === "function" ? module.function(symbol, signature) : null;
  const copies = operands.map((operand, index) => {
    const aggregate = convention?.aggregates[index];
    return aggregate && trees.pointee(frame.value(operand), module.signatures.aggregate(aggregate));
  });
  const passed = copies.map((copy, index) => (copy ? jit.read(copy) : frame.value(operands[index])));
  if (convention?.returnsAggregate) passed.shift();
  const call =
    declared?.signature === signature
      ? jit.call(trees.context, trees.at, declared.handle, passed.length, passed)
      : jit.callPointer(
          trees.context,
          trees.at,
          trees.cast(frame.value(callee), signature.pointer),
          passed.length,
          passed,
        );

  if (convention?.returnsAggregate && copies[0]) frame.store(copies[0], call);
  else if (results.length === 0) frame.evaluate(call);
  else if (results.length === 1) frame.store(frame.variable(results[0]), call);
  else {
    const { type, fields } = module.signatures.results(resultTypes);
    const receiver = frame.receiver(type);
    frame.store(receiver, call);
    results.forEach((result, index) => {
      frame.store(
        frame.variable(result),
        trees.convert(jit.read(jit.member(receiver, trees.at, fields[index])), result.type),
      );
    });
  }
}

function buildReturn(frame: Frame, values: readonly Rvalue[]): void {
  const { trees, jit, module } = frame;
  let [result]: readonly (Rvalue | undefined)[] = frame.result ? [jit.read(frame.result)] : values;
  if (values.length > 1) {
    const { type, fields, fieldTypes } = module.signatures.results(frame.routine.results);
    const members = values.map((value, index) => trees.cast(value, fieldTypes[index]));
    result = jit.structValue(trees.context, trees.at, type, members.length, fields, members);
  }
  if (result === undefined) jit.returnNothing(frame.leave(), trees.at);
  else jit.return(frame.leave(), trees.at, result);
}

function buildSwitch(frame: Frame, { value, cases, otherwise }: Of<"Switch">): void {
  const { trees, jit } = frame;
  const { type } = value;
  // A case must be a literal, and libgccjit has none of more than 64 bits.
  if (type === "i128" || cases.length === 0) {
    const held = frame.hold(frame.value(value), type);
    for (const { bits, target } of cases)
      frame.jumpIf(trees.compare("==", held, trees.constant({ type, bits })), frame.label(target));
    jit.jump(frame.leave(), trees.at, frame.label(otherwise));
    return;
  }
  const arms = cases.map(({ bits, target }) => {
    const literal = trees.integer(type, bits);
    return jit.case(trees.context, literal, literal, frame.label(target));
  });
  const tested = frame.value(value);
  jit.switch(frame.leave(), trees.at, tested, frame.label(otherwise), arms.length, arms);
}

function buildBranch(frame: Frame, branch: Of<"GotoIf">): void {
  const { trees, jit } = frame;
  const { operator, left, right, when, label } = branch;
  let test = binaryTree(trees, operator, left.type, frame.value(left), frame.value(right));
  const isTaken = frame.predictions.get(branch);
  if (isTaken !== undefined) test = trees.compare("!=", expect(trees, test, isTaken === when), trees.integer("i8", 0));
  const [target, next] = [frame.label(label), frame.newBlock()];
  jit.branch(frame.leave(next), trees.at, test, when ? target : next, when ? next : target);
}

export function buildTransfer(
  frame: Frame,
  statement: Of<"Goto" | "GotoIf" | "Switch" | "Return" | "Unreachable">,
): void {
  const { trees, jit } = frame;
  switch (statement.kind) {
    case "Goto":
      jit.jump(frame.leave(), trees.at, frame.label(statement.label));
      break;
    case "GotoIf":
      buildBranch(frame, statement);
      break;
    case "Switch":
      buildSwitch(frame, statement);
      break;
    case "Return":
      buildReturn(frame, statement.values.map(frame.value));
      break;
    case "Unreachable": {
      // Every block needs an end, even one that is never reached.
      frame.evaluate(trees.builtin("__builtin_unreachable"));
      const block = frame.leave();
      jit.jump(block, trees.at, block);
    }
  }
}
