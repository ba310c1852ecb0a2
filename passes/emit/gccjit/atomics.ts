/** Atomic operations, through those of GCC's builtins that are named for a size. They take integers only. */

import { integerOfSize, type Register } from "../../../ir/low/operand.ts";
import type { MemoryOrder, Primitive } from "../../../ir/low/operators.ts";
import type { Frame } from "./frame.ts";
import type { Rvalue } from "./library.ts";
import type { Typed } from "./primitives.ts";
import type { Trees } from "./trees.ts";

type Atomic = Extract<Primitive, { kind: "AtomicLoad" | "AtomicStore" | "AtomicUpdate" | "CompareExchange" }>;

/** GCC's `__ATOMIC_RELAXED` and its kin. */
const orders: Readonly<Record<MemoryOrder, number>> = { relaxed: 0, acquire: 2, release: 3, acqrel: 4, seqcst: 5 };

export const orderTree = (trees: Trees, order: MemoryOrder): Rvalue => trees.integer("i32", orders[order]);

export function buildAtomic(
  frame: Frame,
  primitive: Atomic,
  results: readonly Register[],
  operands: readonly Typed[],
): void {
  const { trees, jit } = frame;
  const { type } = operands[1] ?? results[0];
  const word = integerOfSize(trees.sizeOf(type));
  const [address, ...values] = operands.map(({ value }, index) =>
    index === 0 ? frame.hold(value, "ptr") : frame.hold(trees.bitcast(value, word), word),
  );
  const operate = (name: string, ...rest: readonly Rvalue[]): Rvalue =>
    trees.builtin(`__atomic_${name}_${trees.sizeOf(type)}`, address, ...rest);
  const give = (old: Rvalue): void =>
    frame.store(frame.variable(results[0]), trees.bitcast(trees.convert(old, word), type));
  const old = frame.newLocal(trees.type(word));
  const exchange = (next: Rvalue, isWeak: boolean, ...both: readonly MemoryOrder[]): Rvalue =>
    operate(
      "compare_exchange",
      trees.addressOf(old),
      next,
      trees.integer("i8", Number(isWeak)),
      ...both.map((order) => orderTree(trees, order)),
    );

  if (primitive.kind === "CompareExchange") {
    frame.store(old, values[0]);
    const succeeded = exchange(values[1], primitive.isWeak, primitive.success, primitive.failure);
    frame.store(frame.variable(results[1]), trees.convert(succeeded, "i8"));
    give(jit.read(old));
    return;
  }
  const order = orderTree(trees, primitive.order);
  if (primitive.kind !== "AtomicUpdate") {
    if (primitive.kind === "AtomicLoad") give(operate("load", order));
    else frame.evaluate(operate("store", values[0], order));
    return;
  }
  const { update } = primitive;
  if (!/max|min/.test(update)) {
    give(operate(update === "exchange" ? update : `fetch_${update}`, values[0], order));
    return;
  }
  const [again, done, chosen] = [frame.newBlock(), frame.newBlock(), frame.newLocal(trees.type(word))];
  const as = (value: Rvalue): Rvalue => (update.startsWith("u") ? value : trees.signed(value, word));
  frame.store(old, trees.convert(operate("load", orderTree(trees, "relaxed")), word));
  frame.enter(again);
  const staysOld = trees.compare(update.endsWith("max") ? ">" : "<", as(jit.read(old)), as(values[0]));
  frame.choose(chosen, staysOld, jit.read(old), values[0]);
  jit.branch(frame.leave(done), trees.at, exchange(jit.read(chosen), true, primitive.order, "relaxed"), done, again);
  give(jit.read(old));
}
