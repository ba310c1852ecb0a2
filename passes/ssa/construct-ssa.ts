/**
 * Gives each assignment a register of its own, and joins them with phis where a variable is live. After Cytron et al.,
 * "Efficiently Computing Static Single Assignment Form and the Control Dependence Graph".
 *
 *     0: x = 1; branch c 1 2            0: x1 = 1; branch c 1 2
 *     1: x = 2; jump 2            =>    1: x2 = 2; jump 2
 *     2: return x                       2: x3 = phi(0: x1, 1: x2); return x3
 */

import { type Block, Low, type LowFunction } from "../../ir/low/low.ts";
import { type Operand, type Register, register, undefinedValue } from "../../ir/low/operand.ts";
import { type Input, Ssa, type SsaBlock, type SsaFunction } from "../../ir/low/ssa.ts";
import { forEachOperand, forEachTarget, mapInstruction, mapTerminator, move } from "../../ir/low/traverse.ts";
import { definePass } from "../pass.ts";
import { Dominators } from "./dominators.ts";
import { inReversePostorder, jump, predecessorsOf, successorsOf } from "./graph.ts";

/** Parameters and the results of an `Invoke` arrive in registers of their own, so that no phi joins them. */
function isolateArrivals(input: LowFunction): LowFunction {
  let { registerCount } = input;
  const fresh = ({ type, name }: Register): Register => register(type, registerCount++, name);
  const parameters = input.parameters.map((parameter) => ({ ...parameter, register: fresh(parameter.register) }));
  const arrivals = parameters.map((parameter, index) => move(input.parameters[index].register, parameter.register));
  const blocks = [...input.blocks];
  blocks[0] = { ...blocks[0], instructions: arrivals.concat(blocks[0].instructions) };
  for (let index = 0; index < input.blocks.length; index++) {
    const { instructions, terminator } = blocks[index];
    if (terminator.kind !== "Invoke") continue;
    const results = terminator.results.map(fresh);
    const moves = terminator.results.map((result, position) => move(result, results[position]));
    const next = blocks.push({ kind: "Block", instructions: moves, terminator: jump(terminator.next) }) - 1;
    blocks[index] = { kind: "Block", instructions, terminator: { ...terminator, results, next } };
  }
  return { ...input, parameters, registerCount, blocks: inReversePostorder(blocks) };
}

interface Variable {
  readonly register: Register;
  readonly writers: number[];
  /** The blocks that read it before they write it. */
  readonly readers: number[];
}

function variablesOf({ blocks, registerCount }: LowFunction): readonly (Variable | undefined)[] {
  const variables = new Array<Variable | undefined>(registerCount).fill(undefined);
  let current = 0;
  const variableOf = (register: Register): Variable =>
    (variables[register.index] ??= { register, writers: [], readers: [] });
  const read = (operand: Operand): void => {
    if (operand.kind !== "Register") return;
    const { writers, readers } = variableOf(operand);
    if (writers.at(-1) !== current && readers.at(-1) !== current) readers.push(current);
  };
  const write = (target: Register): void => {
    const { writers } = variableOf(target);
    if (writers.at(-1) !== current) writers.push(current);
  };
  for (; current < blocks.length; current++) {
    for (const instruction of blocks[current].instructions) {
      forEachOperand(instruction, read);
      forEachTarget(instruction, write);
    }
    forEachOperand(blocks[current].terminator, read);
    forEachTarget(blocks[current].terminator, write);
  }
  return variables;
}

/** The variables that need a phi, for each block. */
function placePhis(input: LowFunction, predecessors: readonly number[][], dominators: Dominators): Register[][] {
  const joined = input.blocks.map((): Register[] => []);
  // Each holds, for each block, the index of the last variable of which it was true.
  const [writes, isLive, isVisited] = [0, 1, 2].map(() => new Int32Array(joined.length).fill(-1));
  for (const variable of variablesOf(input)) {
    if (variable === undefined || variable.readers.length === 0) continue;
    const { register, writers, readers } = variable;
    if (writers.length <= 1 && readers.every((reader) => dominators.strictlyDominates(writers[0] ?? 0, reader)))
      continue;
    const { index } = register;
    for (const block of writers) writes[block] = index;
    for (let block = readers.pop(); block !== undefined; block = readers.pop()) {
      if (isLive[block] === index) continue;
      isLive[block] = index;
      for (const before of predecessors[block]) if (writes[before] !== index) readers.push(before);
    }
    for (let block = writers.pop(); block !== undefined; block = writers.pop()) {
      for (const join of dominators.frontiers[block]) {
        if (isVisited[join] === index || isLive[join] !== index) continue;
        isVisited[join] = index;
        joined[join].push(register);
        writers.push(join);
      }
    }
  }
  return joined;
}

function rename(input: LowFunction, joined: readonly Register[][], children: readonly number[][]): SsaFunction {
  const versions = new Array<Register | null>(input.registerCount).fill(null);
  const shadowed: { readonly index: number; readonly version: Register | null }[] = [];
  let registerCount = 0;
  const use = (operand: Operand): Operand =>
    operand.kind === "Register" ? (versions[operand.index] ?? undefinedValue(operand.type)) : operand;
  const define = ({ type, index, name }: Register): Register => {
    const version = register(type, registerCount++, name);
    shadowed.push({ index, version: versions[index] });
    versions[index] = version;
    return version;
  };
  const parameters = input.parameters.map((parameter) => ({ ...parameter, register: define(parameter.register) }));
  const inputs = joined.map((variables) => variables.map((): Input[] => []));
  const renameBlock = ({ instructions, terminator }: Block, from: number): SsaBlock => {
    const renamed: SsaBlock = {
      kind: "Block",
      phis: joined[from].map((variable, position) => ({
        kind: "Phi",
        target: define(variable),
        inputs: inputs[from][position],
      })),
      instructions: instructions.map((instruction) => mapInstruction(instruction, use, define)),
      terminator: mapTerminator(terminator, use, define),
    };
    for (const next of successorsOf(terminator))
      for (const [position, { index }] of joined[next].entries())
        inputs[next][position].push({ from, value: versions[index] });
    return renamed;
  };

  const blocks = new Array<SsaBlock>(input.blocks.length);
  // A complemented entry marks the end of a subtree, and says how many definitions were in force before it.
  const pending = [0];
  for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
    if (entry < 0) {
      for (const { index, version } of shadowed.splice(~entry).reverse()) versions[index] = version;
    } else {
      if (pending.length > 0 && pending[pending.length - 1] >= 0) pending.push(~shadowed.length);
      blocks[entry] = renameBlock(input.blocks[entry], entry);
      for (const child of children[entry]) pending.push(child);
    }
  }
  return { ...input, parameters, registerCount, blocks };
}

export const constructSsa = definePass({
  name: "construct-ssa",
  summary: "gives each assignment its own register, and joins them with phis",
  from: Low,
  to: Ssa,
  run(original) {
    const input = isolateArrivals(original);
    if (input.blocks.length === 1) return rename(input, [[]], [[]]);
    const predecessors = predecessorsOf(input.blocks);
    const dominators = new Dominators(predecessors);
    return rename(input, placePhis(input, predecessors, dominators), dominators.children);
  },
});
