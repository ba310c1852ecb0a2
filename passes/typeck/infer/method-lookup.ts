/**
 * Finds the member that `receiver.name(…)` or `Type::name` means.
 *
 * A receiver is tried as it is and after each dereference; at each of those, by value and then borrowed; and for each
 * of those, inherent members come before those of the traits in scope.
 */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import * as types from "../../../ir/types/make.ts";
import type { Predicate, Type } from "../../../ir/types/type.ts";
import { enumerate } from "../../../sema/describe.ts";
import { takesSelf, traitOfMember } from "../../../sema/items/declarations.ts";
import { isAccessible } from "../../../sema/items.ts";
import { hasErrors, isUnknown } from "../../../sema/traits/unifier.ts";
import { requireStable } from "../../expand/validate/features.ts";
import { reportMissingMember } from "../explain/members.ts";
import { labelOn } from "../explain/surroundings.ts";
import { Autoderef } from "./autoderef.ts";
import { sharedReborrow } from "./coerce.ts";
import type { Inference } from "./inference.ts";
import { type Candidate, inherentCandidates, isUnstable, traitCandidates } from "./method-candidates.ts";
import type { Subject } from "./method-matching.ts";
import { bind, fits, receiverOf, selfOf, unmetBounds } from "./method-matching.ts";
import { adjust, type Expr, type Step } from "./nodes.ts";

export interface Member {
  readonly def: Def;
  /** With variables for all that the receiver or the type does not tell. */
  readonly args: readonly Type[];
}

/** One way to pass the receiver. */
interface Attempt {
  readonly type: Type;
  readonly dereferences: number;
  readonly steps: readonly Step[];
}

export function lookUpMember(
  inference: Inference,
  self: Type,
  name: Identifier,
  traits: readonly Def[],
): Member | null {
  if (hasErrors(self)) return null;
  const groups = [inherentCandidates(inference, self, name), traitCandidates(inference, traits, name)];
  const attempts = [{ type: self, dereferences: 0, steps: [] }];
  return (
    search(inference, name, groups, attempts, selfOf)?.member ??
    complain(inference, name, [self], groups, attempts, selfOf)
  );
}

export function lookUpMethod(
  inference: Inference,
  receiver: Expr,
  name: Identifier,
  traits: readonly Def[],
  isCautious = true,
): (Member & { readonly receiver: Expr }) | null {
  const start = inference.known(receiver.type, receiver.span);
  const autoderef = new Autoderef(inference, start, receiver.span, isCautious);
  const chain = [...autoderef].map(([type]) => type);
  const last = chain[chain.length - 1];
  if (hasErrors(start) || (isUnknown(last) && hasErrors(inference.known(last, receiver.span)))) return null;

  const needsPointee = last.kind === "Pointer" && isUnknown(last.pointee) && name.span.edition >= 2018;
  if (needsPointee && hasErrors(inference.known(last.pointee, name.span))) return null;
  const attempts = chain.flatMap(attemptsAt);
  if (last.kind === "Array") attempts.push(...attemptsAsSlice(last, last.element, chain.length - 1));
  const owners = last.kind === "Array" ? [...chain, types.slice(last.element)] : chain;
  const all = [
    owners.flatMap((type) => inherentCandidates(inference, type, name)),
    traitCandidates(inference, traits, name),
  ];
  const found = search(
    inference,
    name,
    all.map((group) => group.filter(({ def }) => takesSelf(def))),
    attempts,
    receiverOf,
  );
  if (found === null && autoderef.isCutShort) return lookUpMethod(inference, receiver, name, traits, false);
  if (found === null) return complain(inference, name, owners, all, attempts, receiverOf);
  const { member, attempt } = found;
  if (isUnstable(inference, member.def)) requireStable(inference.cx, name.span, member.def);
  const steps = attempt.steps.length > 0 ? attempt.steps : sharedReborrow(inference, attempt.type);
  return { ...member, receiver: adjust(receiver, [...autoderef.commit(attempt.dereferences), ...steps]) };
}

const borrow = (type: Type, mutable: boolean): Step => ({
  kind: "BorrowStep",
  type: types.reference(type, mutable),
  isTwoPhase: mutable,
});
const attempt = (dereferences: number, ...steps: Step[]): Attempt => ({
  type: steps[steps.length - 1].type,
  dereferences,
  steps,
});

function attemptsAt(type: Type, count: number): Attempt[] {
  const isReborrowed = type.kind === "Reference" && type.mutable;
  const byValue = isReborrowed
    ? attempt(count + 1, borrow(type.pointee, true))
    : { type, dereferences: count, steps: [] };
  const attempts = [byValue, attempt(count, borrow(type, false)), attempt(count, borrow(type, true))];
  if (type.kind !== "Pointer" || !type.mutable) return attempts;
  return [
    ...attempts,
    attempt(count, { kind: "CoerceStep", type: types.pointer(type.pointee, false), coercion: "weaken" }),
  ];
}

function attemptsAsSlice(array: Type, element: Type, count: number): Attempt[] {
  return [false, true].map((mutable) =>
    attempt(count, borrow(array, mutable), {
      kind: "CoerceStep",
      type: types.reference(types.slice(element), mutable),
      coercion: "unsize",
    }),
  );
}

function search(
  inference: Inference,
  name: Identifier,
  groups: readonly (readonly Candidate[])[],
  attempts: readonly Attempt[],
  subjectOf: Subject,
): { readonly member: Member; readonly attempt: Attempt } | null {
  const visible = groups.map((group) => group.filter(({ def }) => isAccessible(def, inference.owner, name.span)));
  const stable = visible.map((group) => group.filter(({ def }) => !isUnstable(inference, def)));
  for (const round of [stable, visible]) {
    for (const attempt of attempts) {
      for (const group of round) {
        const fitting = group.filter((candidate) => fits(inference, candidate, attempt.type, name, subjectOf));
        if (fitting.length === 0) continue;
        if (fitting.some(({ def }) => def !== fitting[0].def)) reportRivals(inference, name, fitting);
        const goals: Predicate[] = [];
        const args = present(bind(inference, fitting[0], attempt.type, subjectOf, goals));
        inference.requireAll(goals, name.span);
        return { member: { def: fitting[0].def, args }, attempt };
      }
    }
  }
  return null;
}

function reportRivals(inference: Inference, { name, span }: Identifier, rivals: readonly Candidate[]): void {
  const traits = rivals.flatMap(({ def }) => traitOfMember(def) ?? []);
  inference.refuse(span, "E0034", `several items named \`${name}\` apply here`, {
    secondary: rivals.flatMap(({ def }) => labelOn(def, "one candidate")),
    help:
      traits.length > 0
        ? `say which is meant, as in ${enumerate(traits.map((it) => `\`${it.name}::${name}(…)\``))}`
        : undefined,
  });
}

function complain(
  inference: Inference,
  name: Identifier,
  owners: readonly Type[],
  groups: readonly Candidate[][],
  attempts: readonly Attempt[],
  subjectOf: Subject,
): null {
  if (owners.some(hasErrors)) return null;
  const isMethod = subjectOf === receiverOf;
  const suitable = ({ def }: Candidate): readonly Attempt[] => (isMethod && !takesSelf(def) ? [] : attempts);
  reportMissingMember(inference, {
    name,
    owners,
    isMethod,
    candidates: groups.flat(),
    applies: (candidate) => suitable(candidate).some(({ type }) => fits(inference, candidate, type, name, subjectOf)),
    unmetBounds: (candidate) =>
      suitable(candidate).flatMap(({ type }) => unmetBounds(inference, candidate, type, subjectOf)),
  });
  return null;
}
