/** Finds the slots that can live in registers, and how to cut each into scalars. */

import type { Instruction, LowFunction } from "../../ir/low/low.ts";
import { integerOfSize, type MachineType, type Operand, sizeOfType } from "../../ir/low/operand.ts";
import { forEachOperand } from "../../ir/low/traverse.ts";

export interface Piece {
  readonly offset: number;
  readonly size: number;
  readonly type: MachineType;
}

/** In words, the longest `Copy` or `Fill` that may be cut up. */
const copyLimit = 48;
/** The most loads that a `Copy` out of memory may turn into. One between registers adds no work. */
const loadLimit = 20;

class Usage {
  /** Its address is used other than to read or write a fixed part of it. */
  escapes = false;
  /** By offset. */
  readonly pieces = new Map<number, Piece>();
  /** The parts that are copied or filled as bytes. */
  readonly ranges: { readonly offset: number; readonly size: number }[] = [];

  constructor(readonly size: number) {}

  /** The piece that holds the byte at `offset`. None is longer than 16 bytes. */
  pieceAround(offset: number): Piece | undefined {
    for (let start = offset; start > offset - 16; start--) {
      const piece = this.pieces.get(start);
      if (piece !== undefined) return start + piece.size > offset ? piece : undefined;
    }
    return undefined;
  }

  isFree(offset: number, size: number): boolean {
    for (let inside = offset + 1; inside < offset + size; inside++) if (this.pieces.has(inside)) return false;
    return offset >= 0 && offset + size <= this.size && this.pieceAround(offset) === undefined;
  }

  /** Tells whether the piece was new and had room. */
  offer(piece: Piece): boolean {
    const isFree = this.isFree(piece.offset, piece.size);
    if (isFree) this.pieces.set(piece.offset, piece);
    return isFree;
  }

  /** Whether a range starts and ends between pieces. */
  isCleanCut(offset: number, size: number): boolean {
    return [offset, offset + size].every((at) => (this.pieceAround(at)?.offset ?? at) === at);
  }
}

/** A copy from one slot to another: two parts that should be cut alike. */
interface Link {
  readonly ends: readonly [Part, Part];
  readonly size: number;
}

interface Part {
  readonly usage: Usage;
  readonly offset: number;
}

export const piecesWithin = <P extends Piece>(pieces: Iterable<P>, offset: number, size: number): P[] =>
  [...pieces].filter((piece) => piece.offset >= offset && piece.offset < offset + size);

function survey(input: LowFunction, pointerSize: number): { usages: Usage[]; links: Link[] } {
  const usages = input.slots.map(({ size }) => new Usage(size));
  const links: Link[] = [];
  const escape = (operand: Operand): void => {
    if (operand.kind === "SlotAddress") usages[operand.slot].escapes = true;
  };
  const access = (address: Operand, offset: number, type: MachineType): void => {
    if (address.kind !== "SlotAddress") return;
    const piece = { offset: address.offset + offset, size: sizeOfType(type, pointerSize), type };
    const usage = usages[address.slot];
    if (usage.pieces.get(piece.offset)?.size !== piece.size && !usage.offer(piece)) usage.escapes = true;
  };
  const cover = (address: Operand, size: number): Part | null => {
    if (address.kind !== "SlotAddress") return null;
    const { offset, slot } = address;
    if (offset < 0 || offset + size > usages[slot].size || size > copyLimit * pointerSize) escape(address);
    usages[slot].ranges.push({ offset, size });
    return { usage: usages[slot], offset };
  };
  const visit = (instruction: Instruction): void => {
    if (instruction.kind === "Load") access(instruction.address, instruction.offset, instruction.target.type);
    else if (instruction.kind === "Store") {
      access(instruction.address, instruction.offset, instruction.value.type);
      escape(instruction.value);
    } else if (instruction.kind === "Copy" && instruction.size.kind === "Immediate") {
      const size = Number(instruction.size.bits);
      const [to, from] = [cover(instruction.destination, size), cover(instruction.source, size)];
      if (to && from) links.push({ ends: [to, from], size });
      else if (size > loadLimit * pointerSize) escape(instruction.destination);
    } else if (
      instruction.kind === "Fill" &&
      instruction.size.kind === "Immediate" &&
      instruction.byte.kind === "Immediate"
    )
      cover(instruction.destination, Number(instruction.size.bits));
    else forEachOperand(instruction, escape);
  };
  for (const { instructions, terminator } of input.blocks) {
    instructions.forEach(visit);
    forEachOperand(terminator, escape);
  }
  return { usages, links };
}

/** Gives each end of a copy the pieces of the other, where it has room for them. */
function sharePieces(links: readonly Link[]): void {
  const share = (from: Part, to: Part, size: number): boolean =>
    !to.usage.escapes &&
    piecesWithin(from.usage.pieces.values(), from.offset, size)
      .filter((piece) => piece.offset + piece.size <= from.offset + size)
      .map((piece) => to.usage.offer({ ...piece, offset: piece.offset - from.offset + to.offset }))
      .includes(true);
  for (let hasChanged = true, order = links; hasChanged; order = order.toReversed()) {
    hasChanged = false;
    for (const { ends, size } of order) {
      if (share(ends[0], ends[1], size)) hasChanged = true;
      if (share(ends[1], ends[0], size)) hasChanged = true;
    }
  }
}

/** Bytes that are only ever copied are held in integers, each as wide as its alignment allows. */
function coverGaps(usage: Usage, pointerSize: number): void {
  for (const { offset, size } of usage.ranges.toSorted((a, b) => a.size - b.size)) {
    for (let at = offset; at < offset + size; at++) {
      if (usage.pieceAround(at) !== undefined) continue;
      let width = pointerSize;
      while (at % width !== 0 || at + width > offset + size || !usage.isFree(at, width)) width /= 2;
      usage.offer({ offset: at, size: width, type: integerOfSize(width) });
    }
  }
}

const shapeOf = ({ usage, offset }: Part, size: number): string =>
  piecesWithin(usage.pieces.values(), offset, size)
    .map((piece) => piece.offset - offset)
    .sort((a, b) => a - b)
    .join();

/** For each slot its pieces, or null if it must stay in memory. Both ends of a copy are cut alike, if both are cut. */
export function findPieces(input: LowFunction, pointerSize: number): (readonly Piece[] | null)[] {
  const { usages, links } = survey(input, pointerSize);
  sharePieces(links);
  for (const usage of usages) {
    // A large value that is only ever moved whole is moved best as bytes.
    if (usage.pieces.size === 0 && usage.size > 4 * pointerSize) usage.escapes = true;
    if (usage.escapes) continue;
    coverGaps(usage, pointerSize);
    usage.escapes = usage.ranges.some(({ offset, size }) => !usage.isCleanCut(offset, size));
  }
  for (const { ends, size } of links) {
    const [to, from] = ends;
    if (from.usage.escapes && piecesWithin(to.usage.pieces.values(), to.offset, size).length > loadLimit)
      to.usage.escapes = true;
    if (!to.usage.escapes && !from.usage.escapes && shapeOf(to, size) !== shapeOf(from, size))
      from.usage.escapes = true;
  }
  return usages.map(({ escapes, pieces }) => (escapes ? null : [...pieces.values()]));
}
