/** Tells of conflicts with loans. */

import type { Details, Label } from "../../../ir/diagnostic.ts";
import type { BuiltBody } from "../../../ir/flow/built.ts";
import { isIndirect, rootOf } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import { describePlace } from "../../flow/moves/describe.ts";
import type { Regions } from "../regions/regions.ts";
import type { Conflict, Facts } from "./conflicts.ts";
import type { Effect } from "./liveness.ts";
import type { Loan } from "./loans.ts";
import { stepsOf } from "./overlap.ts";

export class Reporter {
  /** One action, or one loan that lasts too long, gives one error. */
  readonly #reported = new Set<Span>();

  constructor(
    readonly regions: Regions,
    readonly body: BuiltBody,
    readonly facts: Facts,
    readonly effects: readonly Effect[],
  ) {}

  report(conflict: Conflict): void {
    const { loan, action } = conflict;
    if (action.kind === "end") {
      this.#reportEnd(conflict);
      return;
    }
    const what = describePlace(this.regions.cx, this.body, action.place);
    const [code, message] = this.#describe(conflict, what);
    const how = loan.isMutable ? "mutably borrowed here" : "borrowed here";
    const origin = loan.span === action.span ? [] : [{ span: loan.span, message: how }];
    this.#error(action.span, code, message, { secondary: [...origin, ...this.#explain(conflict)] });
  }

  #error(span: Span, code: string, message: string, details: Details): void {
    if (!this.#reported.has(span)) this.regions.cx.diagnostics.error(span, code, message, details);
    this.#reported.add(span);
  }

  /** A closure that writes through an immutable `&mut` variable borrows it in a way that has error codes of its own. */
  #isUnique(loan: Loan | undefined): boolean {
    return (
      loan?.isCapture === true &&
      loan.isMutable &&
      (isIndirect(loan.place) || !this.body.locals[rootOf(loan.place)].mutable)
    );
  }

  #describe({ loan, action }: Conflict, what: string): [string, string] {
    switch (action.kind) {
      case "read":
        return ["E0503", `cannot use ${what} while it is mutably borrowed`];
      case "move":
        return ["E0505", `cannot move ${what} while it is borrowed`];
      case "write":
      case "replace":
        return ["E0506", `cannot assign to ${what} while it is borrowed`];
    }
    const [isHeld, isWanted] = [this.#isUnique(loan), this.#isUnique(action.loan)];
    if (isWanted)
      return [isHeld ? "E0524" : "E0500", `this closure needs ${what} to itself, but it is already borrowed`];
    if (isHeld) return ["E0501", `cannot borrow ${what} while a closure has it to itself`];
    if (action.kind === "borrow") return ["E0502", `cannot borrow ${what} while it is mutably borrowed`];
    if (loan.isMutable) return ["E0499", `cannot mutably borrow ${what} more than once at a time`];
    return ["E0502", `cannot mutably borrow ${what} while it is borrowed`];
  }

  #reportEnd(conflict: Conflict): void {
    const { regions, body } = this;
    const { loan } = conflict;
    const { name, span } = body.locals[rootOf(loan.place)];
    const isTemporary = name === null && rootOf(loan.place) > body.parameterCount;
    const what = isTemporary ? "a temporary value" : describePlace(regions.cx, body, loan.place);
    const escape =
      this.#nextUse(conflict) === null ? regions.path(loan.region, (region) => region < regions.freeCount) : [];
    const returned = escape.findLast(({ cause }) => cause.kind === "return")?.cause;
    const leaves = returned !== undefined || (escape.length > 0 && regions.blame(escape).kind === "argument");
    const secondary = this.#explain(conflict);
    if (stepsOf(loan.place).some(({ kind, base }) => kind === "Dereference" && base.type.kind === "Reference")) {
      this.#error(loan.span, "E0713", `${what} may still be borrowed when the destructor of its owner runs`, {
        secondary,
      });
    } else if (loan.isCapture && leaves) {
      this.#error(loan.span, "E0373", `this may outlive the current function, but it borrows ${what}`, {
        secondary,
        help: "capture with `move`",
      });
    } else if (returned !== undefined) {
      const origin = returned.span === loan.span ? [] : [{ span: loan.span, message: "borrowed here" }];
      this.#error(returned.span, "E0515", `cannot return a borrow of ${what}, which this function owns`, {
        secondary: origin,
      });
    } else if (isTemporary) {
      this.#error(span, "E0716", "this temporary value is dropped while it is still borrowed", {
        secondary,
        help: "keep it in a variable with `let`",
      });
    } else {
      this.#error(loan.span, "E0597", `${what} does not live long enough`, {
        secondary: [{ span: conflict.action.span, message: "dropped here, while it is still borrowed" }, ...secondary],
      });
    }
  }

  /** Why the loan still lasts at the conflict. */
  #explain(conflict: Conflict): Label[] {
    const { regions } = this;
    const use = this.#nextUse(conflict);
    if (use !== null) return [use];
    const path = regions.path(conflict.loan.region, (region) => region < regions.freeCount);
    return path.length === 0
      ? []
      : [{ span: regions.blame(path).span, message: "this needs the borrow to outlast the function" }];
  }

  #nextUse({ loan, point: start }: Conflict): Label | null {
    const { points, live, solution } = this.facts;
    const holders = solution.reach[loan.region] & live[start];
    const reached = new Set([start]);
    for (const point of reached) {
      if ((live[point] & holders) === 0n) continue;
      const { instruction, next } = points[point];
      if (
        (this.effects[point].needs & holders) !== 0n &&
        instruction.kind !== "Return" &&
        (solution.reach[loan.region] & solution.free) === 0n
      ) {
        const isDrop = instruction.kind === "Drop" && instruction.place.kind === "Local";
        const span = isDrop ? this.body.locals[rootOf(instruction.place)].span : instruction.span;
        return {
          span,
          message: isDrop ? "the borrow may be used when this is dropped" : "the borrow is used later, here",
        };
      }
      for (const successor of next) reached.add(successor);
    }
    return null;
  }
}
