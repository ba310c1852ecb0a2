/** The values of associated types, with their regions. Where those cannot be traced, they are left unconstrained. */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import * as types from "../../../ir/types/make.ts";
import type { ProjectionType } from "../../../ir/types/type.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { ownParameters } from "../../../sema/items/generics.ts";
import { findMember, genericsOf, typeOf } from "../../../sema/items.ts";
import { normalize } from "../../../sema/traits.ts";
import { type Annotated, blank, composite, needsRegions, open } from "./annotated.ts";
import { callThroughTrait } from "./calls.ts";
import { assumptionsFor, fit, implFor } from "./candidates.ts";
import { agreeing, annotate } from "./declared.ts";
import type { Regions } from "./regions.ts";

export function project(regions: Regions, question: Annotated): Annotated {
  const { cx } = regions;
  const projection = question.type;
  if (projection.kind !== "Projection") return question;
  const value = normalize(cx, projection, regions.owner);
  if (value === projection) return question;
  if (!needsRegions(cx, value)) return blank(cx, value);
  return agreeing(
    regions,
    regions.once(question, () => lookUp(regions, question, projection)),
    value,
  );
}

function lookUp(regions: Regions, question: Annotated, { def }: ProjectionType): Annotated | null {
  const { cx } = regions;
  const [self, inputs] = question.parts;
  const chosen = new Map<Def, Annotated>();
  const assumptions = assumptionsFor(regions, question);
  if (assumptions.length > 0) {
    const [{ predicate, question: assumed, args }] = assumptions;
    if (assumptions.length > 1 || predicate.kind !== "Binding") return null;
    fit(regions, assumed, question, chosen);
    return open(annotate(regions, predicate.value, args), chosen, regions.next);
  }

  const stated =
    self.type.kind === "Dynamic"
      ? self.parts.find(({ type }) => type.kind === "Binding" && type.projection.def === def)
      : undefined;
  if (stated !== undefined) {
    const [assumed, value] = stated.parts;
    for (let index = 1; index < assumed.parts.length; index++)
      fit(regions, assumed.parts[index], question.parts[index], chosen);
    return open(value, chosen, regions.next);
  }

  const trait = present(def.parent);
  const role = roleOf(trait);
  const output =
    role === "fn_once" || role === "future_trait" ? callThroughTrait(regions, self, inputs?.parts ?? []) : null;
  if (output !== null) return output;

  const { parentCount } = genericsOf(cx, def);
  const traitArgs = question.parts.slice(0, parentCount);
  const use = implFor(
    regions,
    composite(
      types.trait(
        trait,
        traitArgs.map(({ type }) => type),
      ),
      traitArgs,
    ),
  );
  const member = use && findMember(use.impl, def.name, "TypeAlias");
  const own = question.parts.slice(parentCount);
  if (!use || !member || ownParameters(cx, member).length !== own.length) return null;
  return annotate(regions, typeOf(cx, member), [...use.args, ...own]);
}
