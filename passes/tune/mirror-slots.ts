/**
 * Keeps in registers the parts of a slot that a loop reads, such as the pointer and length of a local `Vec`. Its address
 * has been lent to `drop` or to the function that grows it, so GCC must think that any store may change it. Here the
 * whole program is known, and a callee that does not keep the address can change the slot only while it runs.
 *
 *     grow(&v)                                grow(&v); data = load v+8
 *     loop { p = load v+8; store p, x }  =>   loop { p = data; store p, x }
 *
 * Stores still go to the slot as well, so it is always right for callees and cleanups.
 */

import type { Block, Instruction, LowFunction, Terminator } from "../../ir/low/low.ts";
import { type Operand, type Register, register, sizeOfType, slotAddress } from "../../ir/low/operand.ts";
import { forEachOperand, move } from "../../ir/low/traverse.ts";
import { cleanupBlocks, inReversePostorder, successorsOf } from "../ssa/graph.ts";
import { Captures } from "./captures.ts";
import { loopsOf } from "./loops/loops.ts";
import { defineTuning } from "./tune.ts";

interface Mirror {
  readonly slot: number;
  readonly offset: number;
  readonly size: number;
  readonly align: number;
  readonly holder: Register;
}

/** With more, the loads after each call would cost more than those that are saved. */
const MOST_MIRRORS = 3;

export const mirrorSlots = defineTuning({
  name: "mirror-slots",
  summary: "keeps in registers the parts of lent slots that loops read",
  rewriterFor: (cx, { functions }) => {
    const captures = new Captures(functions);
    return (routine) => {
      const loops = routine.slots.length === 0 ? [] : loopsOf(routine.blocks);
      if (loops.length === 0) return routine;
      const exposures = exposuresOf(routine, captures);
      const mirrors = chooseMirrors(
        routine,
        new Set(loops.flatMap(({ blocks }) => blocks)),
        exposures,
        cx.target.pointerSize,
      );
      return mirrors.length === 0 ? routine : withMirrors(routine, mirrors, exposures, cx.target.pointerSize);
    };
  },
});

/** Tells whether other code may know a slot's address by the end of a block. */
type Exposures = (slot: number, block: number) => boolean;

function exposuresOf({ blocks, slots }: LowFunction, captures: Captures): Exposures {
  const exposed = slots.map(() => new Set<number>());
  const isComplete = new Uint8Array(slots.length);
  const isSlot = ({ kind }: Operand): boolean => kind === "SlotAddress";
  blocks.forEach(({ instructions, terminator }, index) => {
    const expose = (operand: Operand): void =>
      void (operand.kind === "SlotAddress" && exposed[operand.slot].add(index));
    for (const node of [...instructions, terminator]) captures.forEachKept(node, expose, isSlot);
  });
  return (slot, block) => {
    const reached = exposed[slot];
    if (!isComplete[slot])
      for (const index of reached) for (const next of successorsOf(blocks[index].terminator)) reached.add(next);
    isComplete[slot] = 1;
    return reached.has(block);
  };
}

function chooseMirrors(
  routine: LowFunction,
  inLoops: ReadonlySet<number>,
  isExposed: Exposures,
  pointerSize: number,
): Mirror[] {
  const bySlot = new Map<number, Map<number, Omit<Mirror, "holder"> & { readonly type: Register["type"] }>>();
  for (const block of inLoops) {
    for (const load of routine.blocks[block].instructions) {
      if (load.kind !== "Load" || load.address.kind !== "SlotAddress" || isExposed(load.address.slot, block)) continue;
      const { slot } = load.address;
      const { type } = load.target;
      const [offset, size] = [load.address.offset + load.offset, sizeOfType(type, pointerSize)];
      if (offset < 0 || offset + size > routine.slots[slot].size) continue;
      bySlot.set(slot, (bySlot.get(slot) ?? new Map()).set(offset, { slot, offset, size, align: load.align, type }));
    }
  }
  // A temporary that a loop fills by a call or a copy is read once for each time, and gains nothing.
  for (const block of inLoops) {
    const { instructions, terminator } = routine.blocks[block];
    for (const node of [...instructions, terminator]) {
      const filled =
        node.kind === "Copy"
          ? node.destination
          : "callee" in node && node.results.length === 0
            ? node.operands[0]
            : null;
      if (filled?.kind === "SlotAddress" && routine.slots[filled.slot].name === "") bySlot.delete(filled.slot);
    }
  }
  return [...bySlot.values()]
    .flatMap((parts) => (parts.size > MOST_MIRRORS ? [] : [...parts.values()]))
    .map((part, index) => ({
      ...part,
      holder: register(part.type, routine.registerCount + index, routine.slots[part.slot].name),
    }));
}

function withMirrors(
  routine: LowFunction,
  mirrors: readonly Mirror[],
  isExposed: Exposures,
  pointerSize: number,
): LowFunction {
  const bySlot = new Map<number, Mirror[]>();
  for (const mirror of mirrors) bySlot.set(mirror.slot, [...(bySlot.get(mirror.slot) ?? []), mirror]);
  const mirrorsAt = (address: Operand | null): readonly Mirror[] =>
    (address?.kind === "SlotAddress" && bySlot.get(address.slot)) || [];
  const reload = ({ slot, offset, align, holder }: Mirror): Instruction => ({
    kind: "Load",
    target: holder,
    address: slotAddress(slot),
    offset,
    align,
  });
  const reloadsAfter = (node: Instruction | Terminator): Instruction[] => {
    if (node.kind === "Copy" || node.kind === "Fill") return mirrorsAt(node.destination).map(reload);
    const lent = new Set<Mirror>();
    if ("callee" in node) forEachOperand(node, (operand) => mirrorsAt(operand).forEach(lent.add, lent));
    return [...lent].map(reload);
  };

  const rewrite = (instruction: Instruction, block: number): Instruction[] => {
    if (instruction.kind !== "Load" && instruction.kind !== "Store") return [instruction, ...reloadsAfter(instruction)];
    const { address } = instruction;
    if (address.kind !== "SlotAddress" || !bySlot.has(address.slot) || isExposed(address.slot, block))
      return [instruction];
    const { type } = instruction.kind === "Load" ? instruction.target : instruction.value;
    const start = address.offset + instruction.offset;
    const touched = mirrorsAt(address).filter(
      ({ offset, size }) => offset < start + sizeOfType(type, pointerSize) && start < offset + size,
    );
    const same = touched.find(({ offset, holder }) => offset === start && holder.type === type);
    if (instruction.kind === "Load") return [same ? move(instruction.target, same.holder) : instruction];
    return [
      instruction,
      ...touched.map((mirror) => (mirror === same ? move(mirror.holder, instruction.value) : reload(mirror))),
    ];
  };

  const isCleanup = cleanupBlocks(routine.blocks);
  const added: Block[] = [];
  const blocks = routine.blocks.map((block, index): Block => {
    if (isCleanup[index]) return block;
    const instructions = block.instructions.flatMap((instruction) => rewrite(instruction, index));
    const { terminator } = block;
    const reloads = reloadsAfter(terminator);
    if (terminator.kind !== "Invoke" || reloads.length === 0) return { ...block, instructions };
    added.push({ kind: "Block", instructions: reloads, terminator: { kind: "Jump", next: terminator.next } });
    return {
      kind: "Block",
      instructions,
      terminator: { ...terminator, next: routine.blocks.length + added.length - 1 },
    };
  });
  return {
    ...routine,
    registerCount: routine.registerCount + mirrors.length,
    blocks: inReversePostorder([...blocks, ...added]),
  };
}
