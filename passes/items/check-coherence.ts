/** No two impls may answer the same question, and an impl belongs in the crate of its trait or of one of its types. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { hasAttribute, metas } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate, isRegion, someType } from "../../ir/types/fold.ts";
import { showType } from "../../ir/types/show.ts";
import { Has, type Predicate, type TraitReference, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { implsOf } from "../../sema/items/impls.ts";
import { findMember, implementedTrait, membersOf, predicatesOf, typeOf } from "../../sema/items.ts";
import { environmentWith } from "../../sema/traits/environment.ts";
import { evaluateAll } from "../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../sema/traits/normalize.ts";
import { addPredicates } from "../../sema/traits/select.ts";
import { Solver } from "../../sema/traits/solver.ts";
import { defineCheck } from "../pass.ts";

export const checkCoherence = defineCheck({
  name: "check-coherence",
  summary: "rejects overlapping impls and impls for other crates' traits and types",
  language: Declared,
  visit: {
    ImplDeclaration({ def: impl }, cx) {
      if ((headerOf(cx, impl).flags & Has.Error) !== 0) return;
      const trait = implementedTrait(cx, impl);
      if (trait === null) checkInherentImpl(cx, impl);
      else if (checkOrphanRule(cx, impl, trait)) checkOverlap(cx, impl, trait);
    },
  },
});

export function enablesSpecialization({ crate }: Context): boolean {
  const features = (metas.find(crate.root) ?? []).flatMap(({ name, items }) => (name === "feature" ? items : []));
  return features.some(({ name }) => name === "specialization" || name === "min_specialization");
}

const headerOf = (cx: Context, impl: Def): Type => implementedTrait(cx, impl) ?? typeOf(cx, impl);

/** References, boxes and pins are *fundamental*: they count as the type inside them. */
function uncovered(type: Type): Type {
  const isFundamental = type.kind === "Reference" || (type.kind === "Adt" && hasAttribute(type.def, "fundamental"));
  return isFundamental ? uncovered(type.args[0]) : type;
}

function isLocal({ crate }: Context, type: Type): boolean {
  if (type.kind === "Dynamic") return (type.principal ?? type.autoTraits[0]).def.crate === crate;
  return (type.kind === "Adt" || type.kind === "Foreign") && type.def.crate === crate;
}

function checkOrphanRule(cx: Context, impl: Def, trait: TraitReference): boolean {
  if (trait.def.crate === cx.crate) return true;
  const parts = trait.args.filter((part) => !isRegion(part)).map(uncovered);
  const first = parts.find((part) => part.kind === "Parameter" || part.kind === "Projection" || isLocal(cx, part));
  if (first !== undefined && first.kind !== "Parameter") return true;
  const problem = first
    ? `the parameter \`${first.name}\` must come after a type of this crate`
    : "no type in it is of this crate";
  cx.diagnostics.error(impl.span, first ? "E0210" : "E0117", `this implements another crate's trait, and ${problem}`);
  return false;
}

/** Each pair is compared once: at the impl that comes later. */
const isEarlier = (other: Def, impl: Def): boolean => other.crate !== impl.crate || other.index < impl.index;

function overlap(cx: Context, first: Def, second: Def): boolean {
  // `for<'a> fn(&'a T)` and `fn(&'static T)` are different types, which unification cannot tell apart.
  if ([first, second].some((impl) => someType(headerOf(cx, impl), ({ kind }) => kind === "BoundRegion"))) return false;
  const solver = new Solver(cx, environmentWith(cx, []));
  solver.span = first.span;
  const goals: Predicate[] = [];
  const [a, b] = [first, second].map((impl) => {
    const args = solver.freshArgs(impl);
    return { impl, args, header: normalizeWith(solver, instantiate(headerOf(cx, impl), args), goals) };
  });
  if (!solver.unify(a.header, b.header)) return false;
  for (const { impl, args } of [a, b]) addPredicates(solver, predicatesOf(cx, impl), args, goals);
  return evaluateAll(solver, goals) !== "no";
}

function checkOverlap(cx: Context, impl: Def, trait: TraitReference): void {
  if (enablesSpecialization(cx) || hasAttribute(trait.def, "marker")) return;
  const impls = implsOf(cx, trait.def);
  const rivals = impls.blanket.includes(impl) ? impls.all : [...impls.specificTo(trait.args[0]), ...impls.blanket];
  const rival = rivals.find((other) => isEarlier(other, impl) && overlap(cx, impl, other));
  if (rival === undefined) return;
  const message = `another impl of \`${showType(trait)}\` also applies to \`${showType(trait.args[0])}\``;
  cx.diagnostics.error(impl.span, "E0119", message, { secondary: [{ span: rival.span, message: "the other impl" }] });
}

function checkInherentImpl(cx: Context, impl: Def): void {
  const self = typeOf(cx, impl);
  // A crate without `core` stands in for it, and may give the primitive types their methods.
  if (!isLocal(cx, self) && !hasAttribute(cx.crate.root, "no_core")) {
    const code =
      self.kind === "Adt" || self.kind === "Dynamic" ? "E0116" : self.kind === "Parameter" ? "E0118" : "E0390";
    cx.diagnostics.error(
      impl.span,
      code,
      `\`${showType(self)}\` is not a type of this crate, so it cannot be given methods here`,
    );
    return;
  }
  for (const other of implsOf(cx, null).specificTo(self)) {
    const clash = isEarlier(other, impl) ? membersOf(impl).find(({ name }) => findMember(other, name)) : undefined;
    if (clash === undefined || !overlap(cx, impl, other)) continue;
    const secondary = [{ span: present(findMember(other, clash.name)).span, message: "the other definition" }];
    cx.diagnostics.error(clash.span, "E0592", `\`${clash.name}\` is defined twice for \`${showType(self)}\``, {
      secondary,
    });
  }
}
