/**
 * Replaces a slot whose address goes nowhere by one register for each of its scalars. That may free the slots whose
 * addresses it held, so it repeats.
 *
 *     p = &slot0
 *     store p+8, x          =>    a = x
 *     y = load slot0+8            y = a
 */

import { type Block, type Instruction, Low, type LowFunction } from "../../ir/low/low.ts";
import { immediate, type Operand, type Register, register } from "../../ir/low/operand.ts";
import { mapInstruction, mapTerminator, move } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { definePass } from "../pass.ts";
import { Definitions } from "./definitions.ts";
import { inReversePostorder } from "./graph.ts";
import { findPieces, type Piece, piecesWithin } from "./slot-pieces.ts";

/** Writes the address of a slot in place of each register that only ever holds it. */
function exposeAddresses(input: LowFunction, target: Target): LowFunction {
  const definitions = new Definitions(target, input);
  const remaining = input.blocks.map(({ instructions }) =>
    instructions.filter((instruction) => !definitions.learn(instruction)),
  );
  const blocks = input.blocks.map(
    ({ terminator }, index): Block => ({
      kind: "Block",
      instructions: remaining[index].map((instruction) => mapInstruction(instruction, definitions.resolve)),
      terminator: mapTerminator(terminator, definitions.resolve),
    }),
  );
  return { ...input, blocks };
}

interface HeldPiece extends Piece {
  readonly holder: Register;
}

const assign = (target: Register, value: Operand): Instruction =>
  target.type === value.type ? move(target, value) : { kind: "Unary", target, operator: "reinterpret", value };

const alignAt = (align: number, offset: number): number => (offset === 0 ? align : Math.min(align, offset & -offset));

function replaceSlots(input: LowFunction, cuts: readonly (readonly Piece[] | null)[]): LowFunction {
  let { registerCount } = input;
  const held = cuts.map((pieces, slot) =>
    pieces?.map(
      (piece): HeldPiece => ({ ...piece, holder: register(piece.type, registerCount++, input.slots[slot].name) }),
    ),
  );
  /** The pieces of a range, with offsets from its start. Undefined if it is in memory. */
  const piecesAt = (address: Operand, offset: number, size: number): HeldPiece[] | undefined => {
    const pieces = address.kind === "SlotAddress" ? held[address.slot] : undefined;
    const start = address.kind === "SlotAddress" ? address.offset + offset : 0;
    return (
      pieces &&
      piecesWithin(pieces, start, size)
        .map((piece) => ({ ...piece, offset: piece.offset - start }))
        .sort((a, b) => a.offset - b.offset)
    );
  };

  const replaceCopy = (copy: Extract<Instruction, { kind: "Copy" }>, size: number): Instruction[] | undefined => {
    const { destination, source, align } = copy;
    const [to, from] = [piecesAt(destination, 0, size), piecesAt(source, 0, size)];
    if (to && from) {
      const moves = to.map(({ holder }, index) => assign(holder, from[index].holder));
      const movesUp =
        destination.kind === "SlotAddress" && source.kind === "SlotAddress" && destination.offset > source.offset;
      return movesUp ? moves.reverse() : moves;
    }
    return (
      to?.map(({ holder, offset }) => ({
        kind: "Load",
        target: holder,
        address: source,
        offset,
        align: alignAt(align, offset),
      })) ??
      from?.map(({ holder, offset }) => ({
        kind: "Store",
        address: destination,
        offset,
        align: alignAt(align, offset),
        value: holder,
      }))
    );
  };

  const replace = (instruction: Instruction): Instruction[] | undefined => {
    switch (instruction.kind) {
      case "Load":
        return piecesAt(instruction.address, instruction.offset, 1)?.map(({ holder }) =>
          assign(instruction.target, holder),
        );
      case "Store":
        return piecesAt(instruction.address, instruction.offset, 1)?.map(({ holder }) =>
          assign(holder, instruction.value),
        );
      case "Copy":
        return instruction.size.kind === "Immediate"
          ? replaceCopy(instruction, Number(instruction.size.bits))
          : undefined;
      case "Fill": {
        const { destination, byte, size } = instruction;
        if (size.kind !== "Immediate" || byte.kind !== "Immediate") return undefined;
        const repeated = (count: number): bigint => (((1n << BigInt(count * 8)) - 1n) / 0xffn) * byte.bits;
        return piecesAt(destination, 0, Number(size.bits))?.map((piece) =>
          move(piece.holder, immediate(piece.type, repeated(piece.size))),
        );
      }
      default:
        return undefined;
    }
  };

  const blocks = input.blocks.map((block): Block => {
    const instructions: Instruction[] = [];
    for (const instruction of block.instructions) {
      const replacement = replace(instruction);
      if (replacement === undefined) instructions.push(instruction);
      else instructions.push(...replacement);
    }
    return { kind: "Block", instructions, terminator: block.terminator };
  });
  return { ...input, registerCount, blocks };
}

export const splitAggregates = definePass({
  name: "split-aggregates",
  summary: "replaces slots whose address goes nowhere by registers",
  from: Low,
  to: Low,
  optional: true,
  run(input, { target }) {
    if (input.slots.length === 0) return input;
    let current: LowFunction = { ...input, blocks: inReversePostorder(input.blocks) };
    for (;;) {
      current = exposeAddresses(current, target);
      const cuts = findPieces(current, target.pointerSize);
      if (cuts.every((pieces) => pieces === null || pieces.length === 0)) return current;
      current = replaceSlots(current, cuts);
      const mayFreeMore = cuts.includes(null) && cuts.some((pieces) => pieces?.some(({ type }) => type === "ptr"));
      if (!mayFreeMore) return current;
    }
  },
});
