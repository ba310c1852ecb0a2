/**
 * A member of an impl may ask no more of lifetimes than the trait's does, and must promise no less.
 *
 *     trait Name { fn name(&self) -> &'static str; }
 *     impl Name for Person { fn name(&self) -> &str { … } }          E0308
 *
 * An impl of `Drop` is held to the bounds of its type in the same way.
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { Has, type TraitReference } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { ownParameters } from "../../sema/items/generics.ts";
import { declaredBoundsOf, elaborate, ownPredicatesOf } from "../../sema/items/predicates.ts";
import { findMember, genericsOf, implementedTrait, signatureOf, typeOf } from "../../sema/items.ts";
import { annotate } from "../../sema/regions/annotate.ts";
import { type Annotated, lateBoundOf, lifetime } from "../../sema/regions/annotated.ts";
import { outlivesBoundsOf } from "../../sema/regions/inferred-outlives.ts";
import { typesAssumedBy } from "../../sema/regions/promises.ts";
import { proveAll } from "../../sema/regions/prove.ts";
import { clausesOf, Regions } from "../../sema/regions/regions.ts";
import { subtype } from "../../sema/regions/relate.ts";
import { requireImpliedBounds } from "../../sema/regions/well-formed.ts";
import { defineCheck } from "../pass.ts";
import { reportUnmet, writtenPredicatesOf } from "./declared.ts";

export const checkImplLifetimes = defineCheck({
  name: "check-impl-lifetimes",
  summary: "compares the lifetimes of each impl's members with its trait's",
  language: Declared,
  run(declaration, cx) {
    const { def } = declaration;
    const impl = def.kind === "Impl" ? def : def.parent?.kind === "Impl" ? def.parent : null;
    const trait = impl && implementedTrait(cx, impl);
    if (!trait || trait.flags & Has.Error) return;
    if (def === impl && roleOf(trait.def) === "drop") checkDrop(cx, def, trait);
    const wanted = def === impl ? undefined : findMember(trait.def, def.name, def.kind);
    if (wanted === undefined || genericsOf(cx, def).parameters.length === 0) return;
    checkClauses(cx, def, wanted, trait);
    if (def.kind === "Function") checkSignature(cx, def, wanted, trait);
    else if ("type" in declaration && declaration.type !== null)
      checkType(cx, def, wanted, trait, declaration.type.span);
  },
});

/** A member as the trait's users see it. */
interface Comparison {
  readonly regions: Regions;
  /** The arguments of the trait's member. */
  readonly args: readonly Annotated[];
}

/** Null if the two have other parameters, which is reported elsewhere. Late-bound lifetimes need not pair up. */
function comparisonOf(cx: Context, member: Def, wanted: Def, trait: TraitReference): Comparison | null {
  const regions = new Regions(cx, member);
  const { identity } = regions;
  const { parameters, parentCount } = genericsOf(cx, member);
  const early = [...identity.keys()].filter((index) => index >= parentCount && !lateBoundOf(cx, member)[index]);
  const own: Annotated[] = [];
  for (const [index, { sort, def, isHidden }] of ownParameters(cx, wanted).entries()) {
    const isLate = lateBoundOf(cx, wanted)[trait.args.length + index];
    const paired = isLate ? -1 : early.shift();
    if (paired === undefined || (!isLate && parameters[paired].sort !== sort)) return null;
    const free = { kind: "parameter", name: isHidden ? null : present(def).name, span: null } as const;
    own.push(isLate ? lifetime(regions.addFree(free)) : identity[paired]);
  }
  if (early.length > 0) return null;
  const args = [...annotate(regions, trait, identity).parts, ...own];
  const impl = present(member.parent);
  regions.clauses = [
    { predicates: clausesOf(cx, impl), args: identity },
    { predicates: elaborate(cx, ownPredicatesOf(cx, wanted)), args },
  ];
  regions.promises.assumeDeclared(typesAssumedBy(cx, impl), identity);
  if (wanted.kind === "Function") regions.promises.assumeDeclared(signatureOf(cx, wanted).args, args);
  return { regions, args };
}

function proveWrittenClauses(regions: Regions, def: Def): void {
  for (const [predicate, span] of writtenPredicatesOf(regions.cx, def)) {
    regions.cause = { kind: "step", span };
    proveAll(regions, [predicate], regions.identity);
  }
}

function checkClauses(cx: Context, member: Def, wanted: Def, trait: TraitReference): void {
  const comparison = ownPredicatesOf(cx, member).length === 0 ? null : comparisonOf(cx, member, wanted, trait);
  if (comparison === null) return;
  proveWrittenClauses(comparison.regions, member);
  reportUnmet(comparison.regions, () => ({
    code: "E0276",
    message: `\`${member.name}\` demands more of lifetimes than the trait's does`,
    secondary: [{ span: wanted.span, message: "the trait's" }],
  }));
}

function checkSignature(cx: Context, member: Def, wanted: Def, trait: TraitReference): void {
  const [own, declared] = [signatureOf(cx, member), signatureOf(cx, wanted)];
  const comparison = (own.flags | declared.flags) & Has.Error ? null : comparisonOf(cx, member, wanted, trait);
  if (comparison === null) return;
  const { regions, args } = comparison;
  const late = lateBoundOf(cx, member);
  const chosen = regions.identity.map((argument, index) => (late[index] ? regions.nextLifetime() : argument));
  const signature = annotate(regions, own, chosen);
  subtype(regions, signature, annotate(regions, declared, args));
  requireImpliedBounds(regions, signature);
  reportUnmet(regions, (unmet) => ({
    code: unmet !== null && unmet.path.length > 1 ? null : "E0308",
    message: `the lifetimes in the signature of \`${member.name}\` do not match the trait's`,
    secondary: [{ span: wanted.span, message: "the trait's" }],
  }));
}

function checkType(cx: Context, member: Def, wanted: Def, trait: TraitReference, span: Span): void {
  const comparison = typeOf(cx, member).flags & Has.Error ? null : comparisonOf(cx, member, wanted, trait);
  if (comparison === null) return;
  const { regions, args } = comparison;
  regions.cause = { kind: "step", span: member.kind === "Const" ? member.span : span };
  if (member.kind === "TypeAlias") proveAll(regions, declaredBoundsOf(cx, wanted), args);
  else
    subtype(
      regions,
      annotate(regions, typeOf(cx, member), regions.identity),
      annotate(regions, typeOf(cx, wanted), args),
    );
  reportUnmet(regions);
}

function checkDrop(cx: Context, impl: Def, { args: [self] }: TraitReference): void {
  if (self.kind !== "Adt" || self.args.length === 0) return;
  const lifetimes = self.args.filter(({ kind }) => kind === "RegionParameter" || kind === "StaticRegion");
  // An impl that covers only some lifetimes of its type has been reported with its header.
  if (lifetimes.some((region, index) => region.kind === "StaticRegion" || lifetimes.indexOf(region) < index)) return;
  const regions = new Regions(cx, impl);
  const { parts } = annotate(regions, self, regions.identity);
  regions.clauses = [
    { predicates: [...new Set([...clausesOf(cx, self.def), ...outlivesBoundsOf(cx, self.def)])], args: parts },
  ];
  proveWrittenClauses(regions, impl);
  reportUnmet(regions, () => ({
    code: "E0367",
    message: "an impl of `Drop` may demand no more of lifetimes than its type does",
    secondary: [{ span: self.def.span, message: "the type" }],
  }));
}
