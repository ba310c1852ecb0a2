/**
 * Gives the versions that phis join one register again. A version that is still read after a later one was assigned,
 * as happens when copies are propagated, is saved in a register of its own.
 *
 *     1: x2 = phi(0: x1, 1: x3)             1: old = x
 *        x3 = add x2, 1              =>        x = add old, 1
 *        store p, x2; jump 1                   store p, old; jump 1
 */

import { type Block, type Instruction, Low, type LowFunction } from "../../ir/low/low.ts";
import { type Operand, type Register, register } from "../../ir/low/operand.ts";
import { Ssa, type SsaFunction } from "../../ir/low/ssa.ts";
import { forEachOperand, forEachTarget, mapInstruction, mapTerminator, move } from "../../ir/low/traverse.ts";
import { definePass } from "../pass.ts";
import { predecessorsOf } from "./graph.ts";

/** For each register, the index of the one that stands for all the versions of its variable, or -1 if no phi joins it. */
function findVariables({ blocks, registerCount }: SsaFunction): Int32Array {
  const leaders = new Int32Array(registerCount).fill(-1);
  const leaderOf = (start: number): number => {
    if (leaders[start] < 0) leaders[start] = start;
    let index = start;
    for (; leaders[index] !== index; index = leaders[index]) leaders[index] = leaders[leaders[index]];
    return index;
  };
  for (const { phis } of blocks) {
    for (const { target, inputs } of phis) {
      const leader = leaderOf(target.index);
      for (const { value } of inputs) if (value !== null) leaders[leaderOf(value.index)] = leader;
    }
  }
  return leaders.map((leader, index) => (leader < 0 ? leader : leaderOf(index)));
}

/** The versions that are read at a place where they may not be the last one assigned. */
function findOutlived({ blocks }: SsaFunction, variables: Int32Array): Set<number> {
  const outlived = new Set<number>();
  if (blocks.every(({ phis }) => phis.length === 0)) return outlived;
  /** For each block, the last version that it assigns to each variable. */
  const assigned = blocks.map(() => new Map<number, number>());
  /** For each version, the blocks that expect to find it on entry. */
  const expectations = new Map<number, number[]>();
  let current = 0;
  const write = ({ index }: Register): void => {
    if (variables[index] >= 0) assigned[current].set(variables[index], index);
  };
  const read = (operand: Operand): void => {
    if (operand.kind !== "Register" || variables[operand.index] < 0) return;
    const { index } = operand;
    const version = assigned[current].get(variables[index]);
    if (version === undefined) expectations.get(index)?.push(current) ?? expectations.set(index, [current]);
    else if (version !== index) outlived.add(index);
  };
  for (; current < blocks.length; current++) {
    const { phis, instructions, terminator } = blocks[current];
    for (const { target } of phis) write(target);
    for (const instruction of instructions) {
      forEachOperand(instruction, read);
      forEachTarget(instruction, write);
    }
    forEachOperand(terminator, read);
  }

  const predecessors = predecessorsOf(blocks);
  const isVisited = new Int32Array(blocks.length).fill(-1);
  for (const [index, pending] of expectations) {
    for (let block = pending.pop(); block !== undefined && !outlived.has(index); block = pending.pop()) {
      if (isVisited[block] === index) continue;
      isVisited[block] = index;
      for (const before of predecessors[block]) {
        const version = assigned[before].get(variables[index]);
        if (version === undefined) pending.push(before);
        else if (version !== index) outlived.add(index);
      }
    }
  }
  return outlived;
}

function assignRegisters(input: SsaFunction, variables: Int32Array, outlived: ReadonlySet<number>): LowFunction {
  const shared = new Array<Register | undefined>(input.registerCount);
  const own = new Array<Register | undefined>(input.registerCount);
  let registerCount = 0;
  const ownOf = ({ type, index, name }: Register): Register => (own[index] ??= register(type, registerCount++, name));
  const define = (target: Register): Register => {
    const variable = variables[target.index];
    if (variable < 0) return ownOf(target);
    shared[variable] ??= register(target.type, registerCount++, target.name);
    return shared[variable];
  };
  const use = (operand: Operand): Operand =>
    operand.kind !== "Register" ? operand : outlived.has(operand.index) ? ownOf(operand) : define(operand);

  const parameters = input.parameters.map((parameter) => ({ ...parameter, register: define(parameter.register) }));
  const blocks = input.blocks.map((block): Block => {
    const instructions: Instruction[] = [];
    const save = (target: Register): void => {
      if (outlived.has(target.index)) instructions.push(move(ownOf(target), define(target)));
    };
    for (const { target } of block.phis) save(target);
    for (const original of block.instructions) {
      const instruction = mapInstruction(original, use, define);
      const isIdle =
        instruction.kind === "Move" &&
        (instruction.value === instruction.target || instruction.value.kind === "Undefined");
      if (!isIdle) instructions.push(instruction);
      if (outlived.size > 0) forEachTarget(original, save);
    }
    return { kind: "Block", instructions, terminator: mapTerminator(block.terminator, use, define) };
  });
  return { ...input, parameters, registerCount, blocks };
}

export const leaveSsa = definePass({
  name: "leave-ssa",
  summary: "gives the versions that phis join one register again",
  from: Ssa,
  to: Low,
  run(input) {
    const variables = findVariables(input);
    return assignRegisters(input, variables, findOutlived(input, variables));
  },
});
