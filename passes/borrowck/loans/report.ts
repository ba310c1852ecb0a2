/** Tells of conflicts with loans. */

import type { Details, Label } from "../../../ir/diagnostic.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import { isIndirect, rootOf } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import { hasDestructor } from "../../../sema/traits.ts";
import { describePlace } from "../../flow/moves/describe.ts";
import type { Facts } from "./check-loans.ts";
import type { Conflict } from "./conflicts.ts";
import { explain, firstUseOfCapture } from "./explain.ts";
import type { Liveness } from "./liveness.ts";
import type { Loan } from "./loans.ts";
import { type Step, stepsOf } from "./overlap.ts";

export class Reporter {
  /** One action gives one error, and so does one loan that lasts too long. */
  readonly #reported = new Set<Span | Loan | string>();

  constructor(
    readonly facts: Facts,
    readonly liveness: Liveness,
  ) {}

  report(conflict: Conflict): void {
    const { loan, action, point } = conflict;
    const root = rootOf(action.place);
    const keys = action.kind === "end" ? [loan, `${root} at ${point}`] : [action.loan ?? `${root} at ${action.span}`];
    // A loan whose reservation was refused is not blamed again when an earlier one is activated.
    const isRepeat =
      keys.some((key) => this.#reported.has(key)) || (action.loan?.activation === point && this.#reported.has(loan));
    for (const key of keys) this.#reported.add(key);
    if (isRepeat) return;
    if (action.kind === "end") this.#reportEnd(conflict);
    else this.#reportAccess(conflict);
  }

  #error(span: Span, code: string, message: string, details: Details): void {
    this.facts.solution.regions.cx.diagnostics.error(span, code, message, details);
  }

  #name(place: Place): string {
    return describePlace(this.facts.solution.regions.cx, this.facts.body, place);
  }

  /** For a capture, where the closure uses it. */
  #spanOfUse({ capture, span }: Loan): Span {
    return (capture && firstUseOfCapture(this.facts.graphs, capture.def, capture.index)) ?? span;
  }

  /** A closure that writes through an immutable `&mut` variable borrows it in a way that has error codes of its own. */
  #isUnique(loan: Loan | undefined): boolean {
    if (!loan?.capture || !loan.isMutable) return false;
    const { place, span } = loan;
    const { mutable, name } = this.facts.body.locals[rootOf(place)];
    // Before edition 2021 a closure captures the whole reference, and not what it points to.
    return !mutable || (name === null && isIndirect(place)) || (span.edition < 2021 && place.type.kind === "Reference");
  }

  #reportAccess(conflict: Conflict): void {
    const { loan, action } = conflict;
    const [code, message, label] = this.#describe(conflict, this.#name(action.place));
    const how = `${this.#name(loan.place)} is ${loan.isMutable ? "mutably " : ""}borrowed here`;
    const isOwnLoan = action.loan === loan;
    const origin: Label[] = isOwnLoan
      ? []
      : [{ span: this.#spanOfUse(loan), message: loan.capture ? `${how}, by a closure` : how }];
    this.#error(action.span, code, message, {
      label: isOwnLoan ? `${how} in an earlier round of the loop` : label,
      secondary: [...origin, ...explain(this.facts, this.liveness, conflict).labels],
    });
  }

  #describe({ loan, action }: Conflict, what: string): [code: string, message: string, label: string] {
    switch (action.kind) {
      case "read":
        return ["E0503", `cannot use ${what} while it is mutably borrowed`, "used here"];
      case "move":
        return ["E0505", `cannot move ${what} while it is borrowed`, "moved here"];
      case "write":
      case "replace":
        return ["E0506", `cannot assign to ${what} while it is borrowed`, "assigned here"];
    }
    const [isHeld, isWanted] = [this.#isUnique(loan), this.#isUnique(action.loan)];
    const label = action.kind === "borrow" ? "borrowed here" : "mutably borrowed here";
    if (isWanted)
      return [isHeld ? "E0524" : "E0500", `this closure needs ${what} to itself, but it is already borrowed`, label];
    if (isHeld) return ["E0501", `cannot borrow ${what} while a closure has it to itself`, label];
    if (action.kind === "borrow") return ["E0502", `cannot borrow ${what} while it is mutably borrowed`, label];
    if (loan.isMutable)
      return ["E0499", `cannot mutably borrow ${what} more than once at a time`, "mutably borrowed again here"];
    return ["E0502", `cannot mutably borrow ${what} while it is borrowed`, label];
  }

  #reportEnd(conflict: Conflict): void {
    const { body, solution } = this.facts;
    const { loan, action } = conflict;
    const { name, span: declaration } = body.locals[rootOf(loan.place)];
    const isTemporary = name === null && rootOf(loan.place) > body.parameterCount;
    const what = isTemporary ? "a temporary value" : this.#name(loan.place);
    const { labels, escape, reachesOutside, isStored } = explain(this.facts, this.liveness, conflict);
    const use = this.#spanOfUse(loan);
    const ending = { span: action.span, message: `${isTemporary ? "it" : what} is dropped here while still borrowed` };
    const secondary = action.span === loan.span ? labels : [ending, ...labels];
    const isGuarded = ({ kind, base: { type } }: Step): boolean =>
      kind === "Field" && type.kind === "Adt" && hasDestructor(solution.regions.cx, type.def);
    if (action.depth === "drop" && stepsOf(loan.place).some(isGuarded)) {
      this.#error(use, "E0713", `${what} may still be borrowed when the destructor of its owner runs`, { secondary });
    } else if (
      loan.capture !== null &&
      (isStored || (!escape?.isInner && (escape?.kind === "return" || escape?.kind === "argument")))
    ) {
      const maker = loan.capture.def.kind === "Closure" ? "closure" : "`async` block";
      this.#error(loan.span, "E0373", `this ${maker} may outlive the current function, but it borrows ${what}`, {
        secondary: [{ span: use, message: `${what} is borrowed here` }, ...labels],
        help: "capture with `move`",
      });
    } else if (escape?.kind === "assignment" && reachesOutside && !escape.isInner) {
      this.#error(escape.span, "E0521", "borrowed data escapes this closure", {
        secondary: [{ span: use, message: `${what} lives only inside the closure` }],
      });
    } else if (escape?.kind === "return" && !escape.isInner) {
      this.#error(escape.span, "E0515", `cannot return a borrow of ${what}, which this function owns`, {
        secondary: escape.span === loan.span ? [] : [{ span: use, message: `${what} is borrowed here` }],
      });
    } else if (isTemporary) {
      this.#error(declaration, "E0716", "this temporary value is dropped while it is still borrowed", {
        secondary,
        help: "keep it in a variable with `let`, to make it last longer",
      });
    } else this.#error(use, "E0597", `${what} does not live long enough`, { label: "borrowed here", secondary });
  }
}
