/** Loans, and the actions on places that may be at odds with them. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import type { Place, Rvalue } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { forEachAccess, rootOf } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import type { Region } from "../regions/graph.ts";
import { type Depth, stepsOf } from "./overlap.ts";
import type { Point } from "./points.ts";

/** What one `Borrow` lends, for as long as its region lasts. */
export interface Loan {
  readonly point: number;
  readonly span: Span;
  readonly place: Place;
  readonly region: Region;
  readonly isMutable: boolean;
  /** Whether a closure or an `async` block captures by it. */
  readonly isCapture: boolean;
  /** A two-phase loan allows reading until the reference is first used, at this point; -1 if that never happens. */
  readonly activation: number | null;
}

export interface Action {
  /** `reserve` makes a two-phase loan. `replace` drops an old value, and `end` drops a local or ends its storage. */
  readonly kind: "read" | "borrow" | "reserve" | "borrow mutably" | "move" | "write" | "replace" | "end";
  readonly place: Place;
  readonly depth: Depth;
  readonly span: Span;
  /** The loan that the action makes or activates. */
  readonly loan?: Loan;
}

/** What lies behind a shared reference or a raw pointer does not depend on the place that holds it. */
function needsLoan(place: Place): boolean {
  const isCopied = ({ kind, base: { type } }: ReturnType<typeof stepsOf>[number]): boolean =>
    kind === "Dereference" && (type.kind === "Pointer" || (type.kind === "Reference" && !type.mutable));
  return rootOf(place) >= 0 && !stepsOf(place).some(isCopied);
}

export function loansOf({ locals }: BuiltBody, points: readonly Point[], regions: ReadonlyMap<Rvalue, Region>): Loan[] {
  const firstUses = new Map<number, number>();
  points.forEach(({ instruction }, point) => {
    forEachAccess(instruction, (place, access) => {
      const isUse = place.kind !== "Local" || (access !== "write" && access !== "result");
      if (isUse && !firstUses.has(rootOf(place))) firstUses.set(rootOf(place), point);
    });
  });
  return points.flatMap(({ instruction }, point) => {
    if (instruction.kind !== "Assign") return [];
    const { value, span, place: holder } = instruction;
    const region = regions.get(value);
    if (value.kind !== "Borrow" || region === undefined || !needsLoan(value.place)) return [];
    const isTemporary = holder.kind === "Local" && holder.local > 0 && locals[holder.local].name === null;
    const use = isTemporary ? firstUses.get(holder.local) : undefined;
    const user = use === undefined ? null : points[use].instruction;
    const isCapture =
      user?.kind === "Assign" && (user.value.type.kind === "Closure" || user.value.type.kind === "Coroutine");
    const isMutable = value.type.kind === "Reference" && value.type.mutable;
    const activation = isMutable && value.isTwoPhase ? (use ?? -1) : null;
    return { point, span, place: value.place, region, isMutable, isCapture, activation };
  });
}

/** The actions at each point. */
export function actionsOf({ locals, blocks }: BuiltBody, points: readonly Point[], loans: readonly Loan[]): Action[][] {
  const made = new Map(loans.map((loan) => [loan.point, loan]));
  const all = points.map(({ instruction }, point) => {
    const { span } = instruction;
    if (instruction.kind === "Mention") {
      return [{ kind: instruction.moves ? "move" : "read", place: instruction.place, depth: "deep", span } as const];
    }
    if (instruction.kind === "StorageDead") {
      return [
        {
          kind: "end",
          place: flow.local(instruction.local, locals[instruction.local].type),
          depth: "shallow",
          span,
        } as const,
      ];
    }
    const actions: Action[] = [];
    const loan = made.get(point);
    forEachAccess(instruction, (place, access) => {
      if (access === "borrow" || access === "borrow mutably") {
        actions.push({ kind: loan && loan.activation !== null ? "reserve" : access, place, depth: "deep", span, loan });
      } else if (access === "inspect") {
        actions.push({ kind: "read", place, depth: place.type.kind === "Slice" ? "length" : "shallow", span });
      } else if (access === "write" || access === "result") {
        actions.push({ kind: "write", place, depth: "shallow", span });
      } else if (instruction.kind === "Drop" && access === "drop") {
        const [first] = blocks[instruction.target].statements;
        actions.push({
          kind: first?.kind === "Assign" && first.place === place ? "replace" : "end",
          place,
          depth: "drop",
          span,
        });
      }
    });
    return actions;
  });
  return withActivations(all, loans);
}

function withActivations(actions: readonly (readonly Action[])[], loans: readonly Loan[]): Action[][] {
  const all = actions.map((here) => [...here]);
  for (const loan of loans) {
    const { activation, place, span } = loan;
    if (activation !== null && activation >= 0)
      all[activation].unshift({ kind: "borrow mutably", place, depth: "deep", span, loan });
  }
  return all;
}
