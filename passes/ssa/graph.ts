/** The edges between blocks. */

import { reversePostorder } from "../../ir/flow/edges.ts";
import type { Block, Terminator } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";

export const jump = (next: number): Terminator => ({ kind: "Jump", next });
export const unreachable: Terminator = { kind: "Unreachable" };

/** Each appears once. */
export function successorsOf(terminator: Terminator): readonly number[] {
  switch (terminator.kind) {
    case "Jump":
      return [terminator.next];
    case "Branch":
      return terminator.ifTrue === terminator.ifFalse ? [terminator.ifTrue] : [terminator.ifTrue, terminator.ifFalse];
    case "Switch":
      return [...new Set(terminator.cases.map(({ target }) => target)).add(terminator.otherwise)];
    case "Invoke":
      return [terminator.next, terminator.unwind];
    default:
      return [];
  }
}

export function mapSuccessors(terminator: Terminator, rename: (block: number) => number): Terminator {
  switch (terminator.kind) {
    case "Jump":
      return jump(rename(terminator.next));
    case "Branch":
      return { ...terminator, ifTrue: rename(terminator.ifTrue), ifFalse: rename(terminator.ifFalse) };
    case "Switch": {
      const cases = terminator.cases.map(({ bits, target }) => ({ bits, target: rename(target) }));
      return { ...terminator, cases, otherwise: rename(terminator.otherwise) };
    }
    case "Invoke":
      return { ...terminator, next: rename(terminator.next), unwind: rename(terminator.unwind) };
    default:
      return terminator;
  }
}

/** Where a branch or switch goes, if `resolve` makes its operand a constant. */
export function decidedSuccessor(terminator: Terminator, resolve: (operand: Operand) => Operand): number | null {
  if (terminator.kind !== "Branch" && terminator.kind !== "Switch") return null;
  const tested = resolve(terminator.kind === "Branch" ? terminator.condition : terminator.value);
  if (tested.kind !== "Immediate") return null;
  if (terminator.kind === "Branch") return tested.bits === 0n ? terminator.ifFalse : terminator.ifTrue;
  return terminator.cases.find(({ bits }) => bits === tested.bits)?.target ?? terminator.otherwise;
}

export function predecessorsOf(blocks: readonly Block[]): number[][] {
  const predecessors = blocks.map((): number[] => []);
  for (let index = 0; index < blocks.length; index++)
    for (const next of successorsOf(blocks[index].terminator)) predecessors[next].push(index);
  return predecessors;
}

/** The reachable blocks, renumbered so that only an edge which closes a loop leads to a block that is not later. */
export function inReversePostorder(blocks: readonly Block[]): readonly Block[] {
  if (blocks.length === 1) return blocks;
  const order = reversePostorder(blocks.length, (index) => successorsOf(blocks[index].terminator));
  if (order.length === blocks.length && order.every((index, position) => index === position)) return blocks;
  const positions = new Int32Array(blocks.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  const rename = (index: number): number => positions[index];
  return order.map((index) => ({
    kind: "Block",
    instructions: blocks[index].instructions,
    terminator: mapSuccessors(blocks[index].terminator, rename),
  }));
}

/** Holds 1 for each block that runs only while unwinding. */
export function cleanupBlocks(blocks: readonly Block[]): Uint8Array {
  const isCleanup = new Uint8Array(blocks.length);
  const pending: number[] = [];
  for (const { terminator } of blocks) if (terminator.kind === "Invoke") pending.push(terminator.unwind);
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    if (isCleanup[index] === 0) pending.push(...successorsOf(blocks[index].terminator));
    isCleanup[index] = 1;
  }
  return isCleanup;
}
