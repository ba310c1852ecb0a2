/**
 * Fills an array with copies of one value: one by one if they are few, as bytes if they are all alike, else in a loop.
 *
 *     a = repeat x; 100          p = &a
 *                                L1: store [p], x; p = offset p, 4; branch p == &a+400, L2, L1
 */

import { Located, type Routine, type Typed, WithoutRepeats } from "../../ir/low/located.ts";
import { immediate, type Operand } from "../../ir/low/operand.ts";
import type { Stored, Value } from "../../ir/low/value.ts";
import type { Form, Node } from "../../nanopass/index.ts";
import { layoutOf } from "../../sema/layout.ts";
import { definePass } from "../pass.ts";
import { Code } from "./code.ts";
import { partsOf } from "./parts.ts";
import { addressOf, alignAfter, copy, project, read } from "./values.ts";

const MOST_SINGLE = 8;

type Block = Form<typeof WithoutRepeats, "Block">;
type Instruction = Node<typeof WithoutRepeats, "Instruction">;

export const lowerRepeats = definePass({
  name: "lower-repeats",
  summary: "fills arrays with copies of a value",
  from: Located,
  to: WithoutRepeats,
  run: (routine, cx) => {
    const code = new Code(cx, routine);
    const blocks = new Array<Block>(routine.blocks.length);
    routine.blocks.forEach((block, index) => {
      lowerBlock(code, block, index, blocks);
    });
    return { ...routine, ...code.frame, blocks };
  },
});

/** A loop ends the block that it stands in. It and the rest of that block become new blocks. */
function lowerBlock(code: Code, block: Routine["blocks"][number], index: number, blocks: Block[]): void {
  let [current, instructions] = [index, [] as Instruction[]];
  for (const instruction of block.instructions) {
    if (instruction.kind !== "Repeat") {
      instructions.push(instruction);
      continue;
    }
    let isFilled = false;
    instructions.push(
      ...code.collect(() => {
        isFilled = fillAtOnce(code, instruction);
      }),
    );
    if (isFilled) continue;
    const [loop, rest] = [blocks.length, blocks.length + 1];
    const { before, step, isDone } = fillInLoop(code, instruction);
    blocks[current] = {
      ...block,
      instructions: [...instructions, ...before],
      terminator: { kind: "Jump", next: loop },
    };
    blocks[loop] = {
      ...block,
      instructions: step,
      terminator: { kind: "Branch", condition: isDone, ifTrue: rest, ifFalse: loop },
    };
    blocks.length = rest + 1;
    [current, instructions] = [rest, []];
  }
  blocks[current] = { ...block, instructions };
}

/** Says whether it could. */
function fillAtOnce(code: Code, { array, element }: Typed<"Repeat">): boolean {
  const [total, size] = [array, element].map(({ type }) => layoutOf(code.cx, type).size);
  if (total <= MOST_SINGLE * size) {
    for (let offset = 0; offset < total; offset += size) copy(code, project(array, element.type, offset), element);
    return true;
  }
  const byte = uniformByte(code, element, size);
  if (byte)
    code.emit({ kind: "Fill", destination: addressOf(code, array), byte, size: code.word(total), align: array.align });
  return byte !== null;
}

/** The byte that a value consists of, if that is known to be so. */
function uniformByte(code: Code, element: Value, size: number): Operand | null {
  if (partsOf(code.cx, element.type) === null) return null;
  const operands = read(code, element);
  if (size === 1) return operands[0];
  const isZero = operands.every((operand) => operand.kind === "Immediate" && operand.bits === 0n);
  return isZero ? immediate("i8", 0) : null;
}

function fillInLoop(code: Code, { array, element }: Typed<"Repeat">) {
  const [total, size] = [array, element].map(({ type }) => layoutOf(code.cx, type).size);
  const [cursor, isDone] = [code.newRegister("ptr"), code.newRegister("i8")];
  const before = code.collect(() => code.move(cursor, addressOf(code, array)));
  const step = code.collect(() => {
    const next: Stored = {
      ...array,
      type: element.type,
      address: cursor,
      offset: 0,
      align: alignAfter(array.align, size),
    };
    copy(code, next, element);
    code.move(cursor, code.offset(cursor, size));
    code.move(isDone, code.test("equal", cursor, code.offset(array.address, array.offset + total)));
  });
  return { before, step, isDone };
}
