/**
 * Rejects the use of a value that may be uninitialised (E0381) or moved (E0382), a second assignment to an immutable
 * variable (E0384), and a move out of a place that cannot be left empty (E0507, E0508, E0509).
 *
 *     let a = make();
 *     if c { consume(a) }
 *     consume(a)                 E0382
 */

import { Built, type BuiltBody } from "../../ir/flow/built.ts";
import { successors } from "../../ir/flow/edges.ts";
import type { Place } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import { forEachAccess, forEachAccessOfBlock, type Instruction, rootOf } from "../../ir/flow/places.ts";
import type { Span } from "../../ir/span.ts";
import type { Context } from "../../sema/context.ts";
import { describeType } from "../../sema/describe.ts";
import { isTrusted } from "../../sema/trust.ts";
import { defineCheck } from "../pass.ts";
import { solveForward } from "./moves/dataflow.ts";
import { describePlace } from "./moves/describe.ts";
import { checkSized, type Mention, obstacleToMoving, reportImmovable } from "./moves/immovable.ts";
import { isUnion, MovePaths, piecesOf } from "./moves/move-paths.ts";

export const checkMoves = defineCheck({
  name: "check-moves",
  summary: "rejects the use of moved and uninitialised values, and moves out of borrowed places",
  language: Built,
  run: (body, cx) => {
    if (!isTrusted(body.def)) new MoveChecker(cx, body).check();
  },
});

// A path's bit says that it may have been moved. The next two: that it may never have been assigned, or may have been.
const unassigned = (mask: bigint): bigint => mask << 1n;
const assigned = (mask: bigint): bigint => mask << 2n;

/** The fields of a union share one life, so they are moved and assigned as one. */
function unitOf(place: Place): Place {
  if (place.kind === "Local" || place.kind === "Static") return place;
  const base = unitOf(place.base);
  return base !== place.base || isUnion(base.type) ? base : place;
}

/** Those that are declared without a value, and the immutable ones that are assigned in more than one place. */
function variablesInDoubt({ locals, blocks, parameterCount }: BuiltBody): Set<number> {
  const doubtful = new Set<number>();
  const isAssigned = new Uint8Array(locals.length).fill(1, 0, parameterCount + 1);
  for (const block of blocks) {
    for (const statement of block.statements) if (statement.kind === "Vacant") doubtful.add(statement.local);
    forEachAccessOfBlock(block, (place, access) => {
      if (
        place.kind !== "Local" ||
        (access !== "write" && access !== "result") ||
        locals[place.local]?.mutable !== false
      )
        return;
      if (isAssigned[place.local] === 1) doubtful.add(place.local);
      isAssigned[place.local] = 1;
    });
  }
  return doubtful;
}

/** An index may pick any element, so the whole of its array must be there. */
const outermostIndexed = (place: Place): Place | null =>
  place.kind === "Local" || place.kind === "Static"
    ? null
    : (outermostIndexed(place.base) ?? (place.kind === "Index" ? place.base : null));

class MoveChecker {
  readonly #paths = new MovePaths(3);
  /** What each move takes away. Those that are not allowed take nothing. */
  readonly #moves = new Map<Instruction, { readonly mask: bigint; readonly place: Place }>();
  /** The moves and the unassigned locals that an error has told of. */
  readonly #blamed = new Set<Instruction | number>();
  readonly #refused: Mention[] = [];
  #facts = 0n;
  /** The block being checked. It is null until the facts are all known. */
  #block: number | null = null;

  constructor(
    readonly cx: Context,
    readonly body: BuiltBody,
  ) {}

  check(): void {
    const { body } = this;
    const moves = this.#findMoves();
    for (const move of moves)
      this.#moves.set(move, { mask: this.#paths.maskOf(unitOf(move.place)), place: move.place });
    let initial = 0n;
    for (const [local, { mask }] of this.#paths.roots) {
      initial |= local >= 1 && local <= body.parameterCount ? assigned(mask) : unassigned(mask);
    }
    const starts = solveForward(body, initial, (block, facts, send) => {
      this.#run(block, facts);
      for (const next of successors(body.blocks[block].terminator))
        if (!body.blocks[next].isCleanup) send(next, this.#facts);
    });
    starts.forEach((facts, block) => {
      this.#block = block;
      if (facts !== undefined) this.#run(block, facts);
    });
    reportImmovable(this.cx, body, this.#refused);
  }

  /** Follows the variables that may lack a value or get a second one, and the other locals that are taken apart. */
  #findMoves(): Mention[] {
    const { locals, blocks } = this.body;
    const follow = (local: number): void => this.#paths.follow(flow.local(local, locals[local].type));
    for (const local of variablesInDoubt(this.body)) follow(local);
    return blocks.flatMap(({ statements }) =>
      statements.flatMap((statement) => {
        if (statement.kind !== "Mention" || !statement.moves || obstacleToMoving(this.cx, statement.place)) return [];
        if (statement.place.kind !== "Local" || locals[statement.place.local]?.name) follow(rootOf(statement.place));
        for (const piece of piecesOf(unitOf(statement.place))) this.#paths.add(piece);
        return statement;
      }),
    );
  }

  #run(block: number, facts: bigint): void {
    const { statements, terminator } = this.body.blocks[block];
    this.#facts = facts;
    for (const statement of statements) this.#step(statement);
    this.#step(terminator);
  }

  #step(instruction: Instruction): void {
    if (instruction.kind === "StorageLive") {
      const mask = this.#paths.roots.get(instruction.local)?.mask ?? 0n;
      if (mask !== 0n) this.#facts = (this.#facts & ~(mask | assigned(mask))) | unassigned(mask);
    } else if (instruction.kind === "FakeRead") {
      if (instruction.needsValue) this.#use(instruction, instruction.place, true);
    } else if (instruction.kind === "Mention") {
      this.#use(instruction, instruction.place, true);
      if (instruction.moves && this.#block !== null)
        checkSized(this.cx, this.body, instruction.place, instruction.span);
      const move = this.#moves.get(instruction);
      if (move !== undefined) this.#facts |= move.mask;
      else if (instruction.moves && this.#block !== null) this.#refused.push(instruction);
    } else {
      forEachAccess(instruction, (place, access) => {
        if (access === "write" || access === "result") this.#assign(instruction, place);
        else if (access === "inspect" || access.startsWith("borrow"))
          this.#use(instruction, place, access !== "inspect");
      });
    }
  }

  #assign(instruction: Instruction, target: Place): void {
    const place = target.kind === "Field" && isUnion(target.base.type) ? target.base : target;
    const mask = this.#paths.maskOf(place);
    if (place.kind === "Local") {
      const { name, mutable, span } = this.body.locals[place.local];
      if (this.#block !== null && place === target && !mutable && (this.#facts & assigned(mask)) !== 0n) {
        this.cx.diagnostics.error(
          instruction.span,
          "E0384",
          `\`${name}\` is immutable, so it cannot be assigned twice`,
          {
            secondary: [{ span, message: "declared here" }],
            help: `declare it as \`mut ${name}\``,
          },
        );
      }
    } else if (place.kind !== "Static") this.#use(instruction, place.base, place.kind === "Index");
    if (mask !== 0n) this.#facts = (this.#facts & ~(mask | unassigned(mask))) | assigned(mask);
  }

  /** A use of the whole also needs each of its parts to be there. */
  #use(instruction: Instruction, place: Place, isWhole: boolean): void {
    const path = this.#block === null ? undefined : this.#paths.nearest(place);
    if (path === undefined) return;
    const whole = outermostIndexed(place) ?? (isWhole ? place : null);
    const needed = path.bit | (whole === null ? 0n : this.#paths.maskOf(whole));
    if ((this.#facts & needed) !== 0n) this.#reportMoved(instruction, place, this.#facts & needed);
    else if ((this.#facts & unassigned(path.bit)) !== 0n)
      this.#reportUnassigned(instruction.span, rootOf(place), (this.#facts & assigned(path.bit)) !== 0n);
  }

  #reportUnassigned(use: Span, local: number, isSometimesAssigned: boolean): void {
    if (this.#blamed.has(local)) return;
    this.#blamed.add(local);
    const { name, span } = this.body.locals[local];
    const state = isSometimesAssigned ? "may be uninitialized" : "is uninitialized";
    this.cx.diagnostics.error(use, "E0381", `\`${name}\` is used here, but ${state}`, {
      secondary: [{ span, message: "declared here without a value" }],
    });
  }

  #reportMoved(use: Instruction, place: Place, missing: bigint): void {
    const culprit = this.#moveBefore(use, missing);
    const moved = this.#moves.get(culprit)?.place ?? place;
    if (this.#blamed.has(culprit)) return;
    this.#blamed.add(culprit);
    const what = describePlace(this.cx, this.body, moved);
    this.cx.diagnostics.error(use.span, "E0382", `use of ${what} after it was moved`, {
      ...(culprit === use
        ? { label: "moved here, in an earlier round of the loop" }
        : { label: "used here", secondary: [{ span: culprit.span, message: "moved here" }] }),
      notes: [`it is moved because ${describeType(this.cx, moved.type)} is not \`Copy\``],
    });
  }

  /** The nearest move of one of the `missing` paths, on a way that leads to `use`. */
  #moveBefore(use: Instruction, missing: bigint): Instruction {
    const { blocks } = this.body;
    const takes = (statement: Instruction): boolean => ((this.#moves.get(statement)?.mask ?? 0n) & missing) !== 0n;
    const predecessors = blocks.map((): number[] => []);
    blocks.forEach(({ terminator }, block) => {
      for (const next of successors(terminator)) predecessors[next].push(block);
    });
    const start = this.#block ?? 0;
    const own: readonly Instruction[] = [...blocks[start].statements, blocks[start].terminator];
    let found = own.slice(0, own.indexOf(use)).findLast(takes);
    const earlier = new Set(predecessors[start]);
    for (const block of earlier) {
      found ??= blocks[block].statements.findLast(takes);
      for (const predecessor of predecessors[block]) earlier.add(predecessor);
    }
    return found ?? use;
  }
}
