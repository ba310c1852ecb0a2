/**
 * Writes the code, before a loop, that finds for how many rounds its tests are sure to go the usual way. It follows the
 * first round without its effects, and knows each value that is the same in every round or changes by a constant.
 */

import type { Instruction } from "../../../ir/low/low.ts";
import { immediate, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { BinaryOperator } from "../../../ir/low/operators.ts";
import type { GraphCode } from "../../lower/graph-code.ts";

/** A value that is `first + slope * round`, wrapping. */
export interface Linear {
  /** Equal keys mean equal values. */
  readonly key: string;
  readonly type: MachineType;
  readonly slope: bigint;
  /** Emits the code for the value in the first round, when that is first asked for. */
  first(): Operand;
}

/** Bytes from `start` to `end` past an address. */
interface Area {
  readonly base: Linear;
  start: number;
  end: number;
}

/** Below this the guard costs more than it saves. */
const FEWEST_ROUNDS = 8;

const magnitude = (slope: bigint): bigint => (slope < 0n ? -slope : slope);

type Load = Extract<Instruction, { kind: "Load" }>;
const keyOfLoad = ({ target, offset }: Load, base: Linear): string => `load ${target.type} ${base.key} ${offset}`;

export class Guard {
  /** Null until some test limits the rounds. */
  rounds: Operand | null = null;
  readonly #known = new Map<string, Linear>();
  readonly #written: Area[] = [];
  /** What has been read and not yet compared with the last area written, and what has. */
  #unchecked = new Map<string, Area>();
  readonly #read: Area[] = [];

  /** `fallback` is where to go if the first round is unusual. */
  constructor(
    readonly code: GraphCode,
    readonly fallback: number,
  ) {}

  value(key: string, type: MachineType, slope: bigint, emit: () => Operand): Linear {
    let first: Operand | undefined;
    const value = this.#known.get(key) ?? { key: `#${this.#known.size}`, type, slope, first: () => (first ??= emit()) };
    this.#known.set(key, value);
    return value;
  }

  hasLoaded(load: Load, base: Linear): boolean {
    return this.#known.has(keyOfLoad(load, base));
  }

  #integer(value: Operand): Operand {
    return value.type === "ptr" ? this.code.reinterpret(value, this.code.usize) : value;
  }

  #difference(high: Operand, low: Operand): Operand {
    return this.code.binary("subtract", this.#integer(high), this.#integer(low));
  }

  /** The rounds may not outnumber the steps of that slope that fit in a distance. */
  #limit(distance: Operand, slope: bigint): void {
    const { code } = this;
    const bytes = code.resize(distance, code.usize, false);
    const steps = magnitude(slope) === 1n ? bytes : code.binary("divide-unsigned", bytes, code.word(magnitude(slope)));
    if (this.rounds === null)
      code.require(code.test("less-or-equal-unsigned", code.word(FEWEST_ROUNDS), steps), this.fallback);
    this.rounds =
      this.rounds === null ? steps : code.select(code.test("less-unsigned", steps, this.rounds), steps, this.rounds);
  }

  /** Limits the rounds to those in which a value does not wrap. */
  keepInRange({ first, type, slope }: Linear, isSigned: boolean): void {
    const size = this.code.sizeOf(type);
    const least = isSigned ? 1n << BigInt(size * 8 - 1) : 0n;
    const bound = immediate(type === "ptr" ? this.code.usize : type, slope > 0n ? least - 1n : least);
    this.#limit(slope > 0n ? this.#difference(bound, first()) : this.#difference(first(), bound), slope);
  }

  /** Makes sure of a test, if it can. One side at least must be steady. */
  ensure(operator: BinaryOperator, left: Linear, right: Linear, outcome: boolean): boolean {
    const slope = left.slope - right.slope;
    const isOrder = /^less.*signed$/.test(operator);
    const isDifferent = operator === (outcome ? "not-equal" : "equal");
    if ((left.slope !== 0n && right.slope !== 0n) || (slope !== 0n && !isOrder && !isDifferent)) return false;
    this.require(this.code.binary(operator, left.first(), right.first(), "i8"), outcome);
    if (slope === 0n) return true;
    // Two values that differ, or are in order, stay so until they meet. If they draw apart, they do until one wraps.
    if (isOrder && slope > 0n !== outcome)
      this.keepInRange(left.slope === 0n ? right : left, !operator.endsWith("unsigned"));
    else
      this.#limit(
        slope > 0n ? this.#difference(right.first(), left.first()) : this.#difference(left.first(), right.first()),
        slope,
      );
    return true;
  }

  require(condition: Operand, outcome: boolean): void {
    this.code.require(outcome ? condition : this.code.binary("xor", condition, immediate("i8", 1)), this.fallback);
  }

  /** Loads from a steady address once, and makes sure that no store of the loop changes what is there. */
  load(load: Load, base: Linear): Linear {
    const {
      target: { type },
      offset,
      align,
    } = load;
    const isNew = !this.hasLoaded(load, base);
    const value = this.value(keyOfLoad(load, base), type, 0n, () => this.code.load(type, base.first(), offset, align));
    if (!isNew) return value;
    const area = { base, start: offset, end: offset + this.code.sizeOf(type) };
    for (const written of this.#written) this.#separate(area, written);
    const whole = this.#unchecked.get(base.key) ?? area;
    this.#unchecked.set(base.key, {
      base,
      start: Math.min(whole.start, area.start),
      end: Math.max(whole.end, area.end),
    });
    value.first();
    return value;
  }

  /** The store's size must be no more than a slope that is not zero. */
  store(base: Linear, offset: number, size: number): void {
    const written = { base, start: offset, end: offset + size };
    this.#read.push(...this.#unchecked.values());
    this.#unchecked = new Map();
    for (const area of this.#read) this.#separate(area, written);
    this.#written.push(written);
  }

  #separate(read: Area, written: Area): void {
    const { code } = this;
    const gap = this.#difference(written.base.first(), read.base.first());
    const plus = (bytes: number): Operand => code.binary("add", gap, code.word(bytes));
    const span = read.end - read.start + (written.end - written.start) - 1;
    code.require(
      code.test("less-or-equal-unsigned", code.word(span), plus(written.end - 1 - read.start)),
      this.fallback,
    );
    const { slope } = written.base;
    if (slope > 0n) this.#limit(code.unary("negate", plus(written.start - read.start)), slope);
    else if (slope < 0n) this.#limit(plus(written.start - read.end), slope);
  }
}
