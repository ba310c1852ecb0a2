/** The values of associated types, with their regions. Where those cannot be traced, they are left unknown. */

import { present } from "../../ir/assert.ts";
import * as types from "../../ir/types/make.ts";
import type { ProjectionType } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { ownParameters } from "../items/generics.ts";
import { findMember, genericsOf, typeOf } from "../items.ts";
import { normalize } from "../traits.ts";
import { annotate } from "./annotate.ts";
import { type Annotated, assemble, blank, needsRegions } from "./annotated.ts";
import { replaceBound } from "./binders.ts";
import { callThroughTrait } from "./callables.ts";
import { assumptionsFor, fit, implFor } from "./candidates.ts";
import type { Regions } from "./regions.ts";

export function project(regions: Regions, question: Annotated): Annotated {
  const { cx } = regions;
  const projection = question.type;
  if (projection.kind !== "Projection") return question;
  const value = normalize(cx, projection, regions.owner);
  if (value === projection) return question;
  if (!needsRegions(cx, value)) return blank(cx, value);
  const found = regions.once(question, () => lookUp(regions, question, projection));
  return found?.type === value ? found : blank(cx, value);
}

/** The trait reference that a projection belongs to. */
export function traitOf({ cx }: Regions, { parts }: Annotated, { def }: ProjectionType): Annotated {
  return assemble(types.trait(present(def.parent), []), parts.slice(0, genericsOf(cx, def).parentCount));
}

function lookUp(regions: Regions, question: Annotated, projection: ProjectionType): Annotated | null {
  const { cx } = regions;
  const [assumed, ...others] = assumptionsFor(regions, question);
  if (assumed !== undefined) {
    const value = others.length === 0 ? assumed.value() : null;
    return value && replaceBound(value, fit(regions, assumed.lifetimes, assumed.question.parts, question.parts));
  }
  const [self, inputs] = question.parts;
  const role = roleOf(present(projection.def.parent));
  const output =
    role === "fn_once" || role === "future_trait" ? callThroughTrait(regions, self, inputs?.parts ?? []) : null;
  if (output !== null) return output;

  const trait = traitOf(regions, question, projection);
  const use = implFor(regions, trait);
  const member = use && findMember(use.impl, projection.def.name, "TypeAlias");
  const own = question.parts.slice(trait.parts.length);
  if (!use || !member || ownParameters(cx, member).length !== own.length) return null;
  return annotate(regions, typeOf(cx, member), [...use.args, ...own]);
}
