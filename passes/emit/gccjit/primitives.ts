/** The primitives, through GCC's builtins and `asm`. */

import type { MachineType, Register } from "../../../ir/low/operand.ts";
import type { Primitive } from "../../../ir/low/operators.ts";
import { END_OF_PROLOGUE } from "../names.ts";
import { buildAtomic, orderTree } from "./atomics.ts";
import type { Constrained, Frame } from "./frame.ts";
import type { Lvalue, Rvalue } from "./library.ts";
import { buildLanewise, buildShuffle, signBits } from "./vectors.ts";

/** An operand, already a tree. */
export interface Typed {
  readonly value: Rvalue;
  readonly type: MachineType;
}

type Assembly = Omit<Extract<Primitive, { kind: "Assembly" }>, "kind">;

const instruction = (template: string, ...inputs: readonly string[]): Assembly => ({
  template,
  outputs: [],
  inputs,
  clobbers: ["memory"],
});

/** libgccjit 12 lacks the builtins of particular processors. These are simple enough to write out. */
const processorBuiltins: Readonly<Record<string, Assembly | undefined>> = {
  ia32_pause: instruction("pause"),
  ia32_lfence: instruction("lfence"),
  ia32_mfence: instruction("mfence"),
  ia32_sfence: instruction("sfence"),
  ia32_clflush: instruction("clflush (%0)", "r"),
  ia32_rdtsc: { template: "rdtsc; shl $32, %%rdx; or %%rdx, %0", outputs: ["=a"], inputs: [], clobbers: ["dx", "cc"] },
};

export function buildPrimitive(
  frame: Frame,
  primitive: Primitive,
  results: readonly Register[],
  operands: readonly Typed[],
): void {
  const { trees } = frame;
  const values = operands.map(({ value }) => value);
  const give = (value: Rvalue): void =>
    results.length === 0
      ? frame.evaluate(value)
      : frame.store(frame.variable(results[0]), trees.convert(value, results[0].type));
  const what = `the operation \`${primitive.kind}\``;
  switch (primitive.kind) {
    case "Math":
    case "Builtin": {
      const written = processorBuiltins[primitive.name];
      if (written) buildAssembly(frame, written, results, operands);
      else give(trees.builtin(`__builtin_${primitive.name}`, ...values));
      break;
    }
    case "CompareBytes":
      give(trees.builtin("__builtin_memcmp", ...values));
      break;
    case "VolatileLoad":
    case "VolatileStore":
      buildVolatile(frame, primitive.align, results, operands);
      break;
    case "AtomicLoad":
    case "AtomicStore":
    case "AtomicUpdate":
    case "CompareExchange":
      buildAtomic(frame, primitive, results, operands);
      break;
    case "Fence":
      give(
        trees.builtin(
          `__atomic_${primitive.isSingleThread ? "signal" : "thread"}_fence`,
          orderTree(trees, primitive.order),
        ),
      );
      break;
    case "Lanewise":
      buildLanewise(frame, primitive.operator, primitive.vector, values);
      break;
    case "Shuffle":
      buildShuffle(frame, primitive.vector, primitive.indices, values);
      break;
    case "VectorBuiltin":
      trees.refuse(`the processor intrinsic \`${primitive.name}\``);
      break;
    case "SignBits":
      give(signBits(frame, primitive.vector, values[0]));
      break;
    case "Variables":
      if (trees.cx.options.optimization === 0) frame.assembly(END_OF_PROLOGUE, [], [], []);
      break;
    case "Assembly":
      buildAssembly(frame, primitive, results, operands);
      break;
    default:
      trees.refuse(what);
  }
}

/**
 * libgccjit 12 forgets that a pointer is to something volatile. An access between two empty `asm` statements, which may
 * read and write all memory and use the value, can be neither moved, merged nor dropped.
 */
function buildVolatile(
  frame: Frame,
  align: number,
  [result]: readonly (Register | undefined)[],
  [cell, given]: readonly Typed[],
): void {
  const address = frame.hold(cell.value, "ptr");
  const written = given && frame.hold(given.value, given.type);
  frame.assembly("", [], [["r", address]], ["memory"]);
  if (result) frame.store(frame.variable(result), frame.trees.load(address, result.type, align));
  else frame.storeAt(address, given.type, align, written);
  frame.assembly("", [], [["g", result ? frame.jit.read(frame.variable(result)) : address]], ["memory"]);
}

/** A constraint such as `r{r8}` names a register, which GCC grants only to a variable that is declared to be in it. */
function buildAssembly(
  frame: Frame,
  assembly: Assembly,
  results: readonly Register[],
  operands: readonly Typed[],
): void {
  const { trees, jit } = frame;
  const pin = (constraint: string, type: MachineType): Constrained<Lvalue> | null => {
    const [, wanted, register] = /^(=?&?\w)\{(\w+)\}$/.exec(constraint) ?? [];
    if (register === undefined) return null;
    const variable = frame.newLocal(trees.type(type));
    jit.setRegister(variable, register);
    return [wanted, variable];
  };
  // All inputs are computed first, since computing one may use the register of another.
  const values = operands.map(({ value, type }, index) =>
    /^[XS]$/.test(assembly.inputs[index]) ? value : frame.hold(value, type),
  );
  const inputs = assembly.inputs.map((constraint, index): Constrained<Rvalue> => {
    const pinned = pin(constraint, operands[index].type);
    if (pinned) frame.store(pinned[1], values[index]);
    return pinned ? [pinned[0], jit.read(pinned[1])] : [constraint, values[index]];
  });
  const pinned = assembly.outputs.map((constraint, index) => pin(constraint, results[index].type));
  const outputs = pinned.map(
    (output, index): Constrained<Lvalue> => output ?? [assembly.outputs[index], frame.variable(results[index])],
  );
  frame.assembly(assembly.template, outputs, inputs, assembly.clobbers);
  pinned.forEach((output, index) => {
    if (output) frame.store(frame.variable(results[index]), jit.read(output[1]));
  });
}
