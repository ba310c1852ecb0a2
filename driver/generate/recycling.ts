/**
 * The default allocator of an optimised program: the system's, behind a list of freed blocks for each small size.
 *
 * Rust says how large a block is when it frees it, so to reuse one takes a few instructions. Every block is still one of
 * `malloc`'s own. The lists have no lock, so they serve only while the C library says that there is one thread.
 */

import { plainAllocation } from "../../ir/constant.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import { globalAddress, immediate, type MachineType, namedFunction, type Operand } from "../../ir/low/operand.ts";
import { singleThreadedFlag } from "../../ir/low/runtime.ts";
import { GraphCode } from "../../passes/lower/graph-code.ts";
import { inReversePostorder } from "../../passes/ssa/graph.ts";
import type { Context } from "../../sema/context.ts";
import { perContext } from "../../sema/query.ts";

/** Sizes are rounded up to 8, 24, 40 and so on, which are what the GNU C library's blocks hold anyway. */
const STEP = 16;
const SMALLEST = 8;
const LISTS = 33;
const LARGEST = SMALLEST + (LISTS - 1) * STEP;
/** In bytes. Past this, freed blocks go back to the system. */
const MOST_KEPT = 32 << 20;
/** A request this large empties the lists, so that the system can merge their blocks and hand them out in order again. */
const FLUSHING_SIZE = 64 << 10;

/** The state holds the head of each list, then the number of bytes in them all, then a zero. */
const KEPT = LISTS * STEP;
const ZERO = KEPT + SMALLEST;

const stateOf = perContext(() =>
  globalAddress({
    kind: "Memory",
    allocation: { ...plainAllocation(new Uint8Array(ZERO + 1), STEP), isMutable: true },
  }),
);

class Recycler extends GraphCode {
  readonly #word = this.cx.target.pointerSize;
  readonly #state = stateOf(this.cx);

  store(address: Operand, offset: number, value: Operand): void {
    this.emit({ kind: "Store", address, offset, align: this.#word, value });
  }

  call(name: string, operands: readonly Operand[], ...types: MachineType[]): Operand[] {
    const results = types.map((type) => this.newRegister(type));
    this.emit({ kind: "Call", results, callee: namedFunction(name), operands, convention: null, mayUnwind: false });
    return results;
  }

  /** Returns from the function, and goes on in `next`. */
  give(values: readonly Operand[], next?: number): void {
    this.finish({ kind: "Return", values }, next);
  }

  requireSmall(size: Operand, align: Operand, otherwise: number): void {
    this.require(this.test("less-or-equal-unsigned", size, this.word(LARGEST)), otherwise);
    this.require(this.test("less-or-equal-unsigned", align, this.word(this.#word)), otherwise);
  }

  /** A C library that lacks the flag leaves its address null. */
  requireOneThread(otherwise: number): void {
    const address = globalAddress(singleThreadedFlag);
    const isKnown = this.test("not-equal", address, immediate("ptr", 0));
    const flag = this.load("i8", this.select(isKnown, address, this.offset(this.#state, ZERO)), 0, 1);
    this.require(this.unary("likely", this.test("not-equal", flag, immediate("i8", 0))), otherwise);
  }

  /** The list for a small size, and the size of its blocks. */
  classOf(size: Operand): { list: Operand; rounded: Operand } {
    const offset = this.binary("and", this.binary("add", size, this.word(STEP - SMALLEST - 1)), this.word(-STEP));
    return {
      list: this.binary("offset", this.#state, offset),
      rounded: this.binary("add", offset, this.word(SMALLEST)),
    };
  }

  /** The number of bytes that would be kept after a change. */
  kept(change: "add" | "subtract", size: Operand): Operand {
    return this.binary(change, this.load(this.usize, this.#state, KEPT, this.#word), size);
  }

  allocate(size: Operand, align: Operand, otherwise: number): void {
    const [fresh, large] = [this.newBlock(), this.newBlock()];
    this.requireSmall(size, align, large);
    const { list, rounded } = this.classOf(size);
    this.requireOneThread(fresh);
    const block = this.load("ptr", list, 0, this.#word);
    this.require(this.unary("likely", this.test("not-equal", block, immediate("ptr", 0))), fresh);
    this.store(list, 0, this.load("ptr", block, 0, this.#word));
    this.store(this.#state, KEPT, this.kept("subtract", rounded));
    this.give([block], fresh);
    this.give(this.call("__rdl_alloc", [rounded, align], "ptr"), large);
    this.require(this.test("less-or-equal-unsigned", this.word(FLUSHING_SIZE), size), otherwise);
    this.flush(otherwise);
  }

  /** Gives every kept block back, and goes on in `done`. */
  flush(done: number): void {
    this.requireOneThread(done);
    this.require(this.test("not-equal", this.kept("add", this.word(0)), this.word(0)), done);
    this.store(this.#state, KEPT, this.word(0));
    const [list, again, emptied] = [this.newRegister("ptr"), this.newBlock(), this.newBlock()];
    this.move(list, this.#state);
    this.finish({ kind: "Jump", next: again }, again);
    const block = this.load("ptr", list, 0, this.#word);
    this.require(this.test("not-equal", block, immediate("ptr", 0)), emptied);
    this.store(list, 0, this.load("ptr", block, 0, this.#word));
    this.call("__rdl_dealloc", [block, this.word(SMALLEST), this.word(1)]);
    this.finish({ kind: "Jump", next: again }, emptied);
    this.move(list, this.offset(list, STEP));
    const condition = this.test("equal", list, this.offset(this.#state, KEPT));
    this.finish({ kind: "Branch", condition, ifTrue: done, ifFalse: again }, done);
  }

  release(block: Operand, size: Operand, align: Operand, otherwise: number): void {
    this.requireSmall(size, align, otherwise);
    this.requireOneThread(otherwise);
    const { list, rounded } = this.classOf(size);
    const kept = this.kept("add", rounded);
    this.require(this.test("less-or-equal-unsigned", kept, this.word(MOST_KEPT)), otherwise);
    this.store(this.#state, KEPT, kept);
    this.store(block, 0, this.load("ptr", list, 0, this.#word));
    this.store(list, 0, block);
    this.give([], otherwise);
  }

  /** Allocates a small block, and fills it unless that fails. */
  allocateThen(size: Operand, align: Operand, otherwise: number, fill: (block: Operand) => void): void {
    const failed = this.newBlock();
    this.requireSmall(size, align, otherwise);
    const [block] = this.call("__rust_alloc", [size, align], "ptr");
    this.require(this.test("not-equal", block, immediate("ptr", 0)), failed);
    fill(block);
    this.give([block], failed);
    this.give([block], otherwise);
  }
}

/** Each handles the small blocks, and goes to `otherwise` with the rest. */
const recipes: ReadonlyMap<string, (code: Recycler, inputs: readonly Operand[], otherwise: number) => void> = new Map([
  ["__rust_alloc", (code, [size, align], otherwise) => code.allocate(size, align, otherwise)],
  ["__rust_dealloc", (code, [block, size, align], otherwise) => code.release(block, size, align, otherwise)],
  [
    "__rust_alloc_zeroed",
    (code, [size, align], otherwise) =>
      code.allocateThen(size, align, otherwise, (destination) =>
        code.emit({ kind: "Fill", destination, byte: immediate("i8", 0), size, align: 1 }),
      ),
  ],
  [
    "__rust_realloc",
    (code, [source, oldSize, align, newSize], otherwise) =>
      code.allocateThen(newSize, align, otherwise, (destination) => {
        const size = code.select(code.test("less-unsigned", oldSize, newSize), oldSize, newSize);
        // GCC would expand a bounded `memcpy` in line, slowly.
        code.emit({ kind: "Copy", destination, source, size, align: 1, mayOverlap: true });
        code.call("__rust_dealloc", [source, oldSize, align]);
      }),
  ],
]);

/** Null unless `name` is one of the allocator's functions, in an optimised executable. `system` is what it falls back on. */
export function recyclingShim(
  cx: Context,
  name: string,
  system: string,
  inputs: readonly MachineType[],
  results: readonly MachineType[],
): LowFunction | null {
  const { optimization, crateType, backend } = cx.options;
  const recipe = recipes.get(name);
  if (recipe === undefined || (optimization !== 2 && optimization !== 3) || crateType !== "bin" || backend !== "c")
    return null;
  const code = new Recycler(cx);
  const registers = inputs.map((type) => code.newRegister(type));
  recipe(code, registers, code.newBlock());
  code.give(code.call(system, registers, ...results));
  const parameters = registers.map((register) => ({ register, isRestrict: false, isNonNull: false }));
  return {
    kind: "Function",
    global: { kind: "Named", name },
    parameters,
    results,
    convention: null,
    ...code.frame,
    blocks: inReversePostorder(code.blocks),
  };
}
