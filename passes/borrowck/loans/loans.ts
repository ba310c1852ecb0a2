/** Loans, and the actions on places that may be at odds with them. */

import type { Def } from "../../../ir/def.ts";
import type { BuiltBody } from "../../../ir/flow/built.ts";
import type { Place, Rvalue } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { forEachAccess, rootOf } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import type { Region } from "../../../sema/regions/graph.ts";
import type { Depth } from "./overlap.ts";
import type { Point } from "./points.ts";

/** What one `Borrow` lends, for as long as its region lasts. */
export interface Loan {
  readonly point: number;
  readonly span: Span;
  readonly place: Place;
  readonly region: Region;
  readonly isMutable: boolean;
  /** The closure or `async` block that captures by it, and which of its captures this is. */
  readonly capture: { readonly def: Def; readonly index: number } | null;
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
  if (place.kind === "Local" || place.kind === "Static") return place.kind === "Local" && place.local >= 0;
  const { type } = place.base;
  const isCopied = type.kind === "Pointer" || (type.kind === "Reference" && !type.mutable);
  return !(place.kind === "Dereference" && isCopied) && needsLoan(place.base);
}

type Draft = { -readonly [Name in keyof Loan]: Loan[Name] };

export function loansOf({ locals }: BuiltBody, points: readonly Point[], regions: ReadonlyMap<Rvalue, Region>): Loan[] {
  const loans: Draft[] = [];
  /** By the temporary that holds the reference, until that is first used. */
  const unused = new Map<number, Draft>();
  for (let point = 0; point < points.length && regions.size > 0; point++) {
    const { instruction } = points[point];
    const made = instruction.kind === "Assign" ? instruction.value : null;
    if (unused.size > 0) {
      forEachAccess(instruction, (place) => {
        const loan = unused.get(rootOf(place));
        if (loan === undefined) return;
        unused.delete(rootOf(place));
        if (loan.activation !== null) loan.activation = point;
        if (made?.kind === "Aggregate" && (made.type.kind === "Closure" || made.type.kind === "Coroutine"))
          loan.capture = {
            def: made.type.def,
            index: made.fields.findIndex((it) => "place" in it && it.place === place),
          };
      });
    }
    const region = made && regions.get(made);
    if (instruction.kind !== "Assign" || made?.kind !== "Borrow" || !region || !needsLoan(made.place)) continue;
    const { span, place: holder } = instruction;
    const isMutable = made.type.kind === "Reference" && made.type.mutable;
    const activation = isMutable && made.isTwoPhase ? -1 : null;
    const loan = { point, span, place: made.place, region, isMutable, capture: null, activation };
    loans.push(loan);
    if (holder.kind === "Local" && holder.local > 0 && locals[holder.local].name === null)
      unused.set(holder.local, loan);
  }
  return loans;
}

/** The actions on each local that is lent, by their points. */
export function actionsOf(
  { locals, blocks }: BuiltBody,
  points: readonly Point[],
  loans: readonly Loan[],
): Map<number, Map<number, Action[]>> {
  const all = new Map(loans.map(({ place }) => [rootOf(place), new Map<number, Action[]>()]));
  const made = new Map(loans.map((loan) => [loan.point, loan]));
  const add = (point: number, kind: Action["kind"], place: Place, depth: Depth, span: Span, loan?: Loan): void => {
    const actions = all.get(rootOf(place));
    actions?.set(point, [...(actions.get(point) ?? []), { kind, place, depth, span, loan }]);
  };
  for (const loan of loans) {
    const { activation, place, span } = loan;
    if (activation !== null && activation >= 0) add(activation, "borrow mutably", place, "deep", span, loan);
  }
  points.forEach(({ instruction }, point) => {
    const { span } = instruction;
    if (instruction.kind === "Mention")
      add(point, instruction.moves ? "move" : "read", instruction.place, "deep", span);
    else if (instruction.kind === "StorageDead" && all.has(instruction.local))
      add(point, "end", flow.local(instruction.local, locals[instruction.local].type), "shallow", span);
    forEachAccess(instruction, (place, access) => {
      if (access === "borrow" || access === "borrow mutably") {
        const loan = made.get(point);
        add(point, loan && loan.activation !== null ? "reserve" : access, place, "deep", span, loan);
      } else if (access === "inspect")
        add(point, "read", place, place.type.kind === "Slice" ? "length" : "shallow", span);
      else if (access === "write" || access === "result") add(point, "write", place, "shallow", span);
      else if (instruction.kind === "Drop" && access === "drop") {
        const [first] = blocks[instruction.target].statements;
        add(point, first?.kind === "Assign" && first.place === place ? "replace" : "end", place, "drop", span);
      }
    });
  });
  return all;
}
