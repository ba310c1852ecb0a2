/** From declared types, which have their lifetimes, to annotated ones. */

import type { Def } from "../../../ir/def.ts";
import { instantiate } from "../../../ir/types/fold.ts";
import { withArgs } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import { type DynamicType, Has, type Type } from "../../../ir/types/type.ts";
import { elaborate, ownPredicatesOf } from "../../../sema/items/predicates.ts";
import { genericsOf } from "../../../sema/items.ts";
import { capturesOf } from "../../../sema/regions/captures.ts";
import { normalize } from "../../../sema/traits.ts";
import { type Annotated, blank, composite, lifetime, unknownLifetime } from "./annotated.ts";
import { staticRegion, unknownRegion } from "./graph.ts";
import { project } from "./projections.ts";
import type { Regions } from "./regions.ts";

export type Arguments = readonly (Annotated | undefined)[];

/** Substitutes and normalises. Bound lifetimes stay bound. */
export function annotate(regions: Regions, declared: Type, args: Arguments): Annotated {
  const { cx } = regions;
  if ((declared.flags & (Has.Parameter | Has.Region | Has.Projection)) === 0) return blank(cx, declared);
  switch (declared.kind) {
    case "Parameter":
      return args[declared.index] ?? blank(cx, types.error);
    case "RegionParameter":
      return args[declared.index] ?? unknownLifetime;
    case "StaticRegion":
      return lifetime(staticRegion);
    case "BoundRegion":
      return lifetime(unknownRegion, declared.def);
    case "Unevaluated": {
      const erased = declared.args.map((part) => annotate(regions, part, args).type);
      return blank(cx, normalize(cx, withArgs(declared, erased), regions.owner));
    }
    case "Projection":
      return project(regions, annotateParts(regions, declared, args));
    case "Binding":
      return assemble(declared, [
        annotateParts(regions, declared.projection, args),
        annotate(regions, declared.value, args),
      ]);
    case "Opaque": {
      const captures = capturesOf(cx, declared.def);
      return assemble(
        declared,
        declared.args.map((part, index) => (captures[index] ? annotate(regions, part, args) : unknownLifetime)),
      );
    }
    case "Dynamic": {
      const object = annotateParts(regions, declared, args);
      const implied = impliedObjectRegion(regions, declared);
      return implied === undefined ? object : withObjectRegion(object, annotate(regions, implied, args));
    }
    case "Adt":
      return assemble(
        declared,
        declared.args.map((_, index) => annotateArgument(regions, declared, declared.def, index, args)),
      );
    default:
      return annotateParts(regions, declared, args);
  }
}

const assemble = (declared: Type, parts: readonly Annotated[]): Annotated =>
  composite(
    withArgs(
      declared,
      parts.map(({ type }) => type),
    ),
    parts,
  );

/** Leaves the outermost type as it is, even if that is a projection. */
export function annotateParts(regions: Regions, declared: Type, args: Arguments): Annotated {
  return assemble(
    declared,
    declared.args.map((part) => annotate(regions, part, args)),
  );
}

const withObjectRegion = ({ type, parts }: Annotated, region: Annotated): Annotated =>
  composite(type, parts.with(-1, region));

/** `dyn Any` is `dyn Any + 'static` wherever it stands, since the trait says so. */
function impliedObjectRegion({ cx }: Regions, { principal }: DynamicType): Type | undefined {
  const bounds = elaborate(cx, principal === null ? [] : [principal]).filter((bound) => bound.kind === "Outlives");
  return bounds.find(({ subject }) => subject === types.erasedSelf)?.region;
}

/** In `Ref<'a, dyn Trait>` the object's lifetime is `'a`, by the bound on the parameter, unless `'static` was written. */
function annotateArgument(regions: Regions, declared: Type, adt: Def, index: number, args: Arguments): Annotated {
  const written = declared.args[index];
  const argument = annotate(regions, written, args);
  if (written.kind !== "Dynamic" || written.region !== types.staticRegion) return argument;
  const parameter = genericsOf(regions.cx, adt).parameters[index].type;
  const isBounded = ownPredicatesOf(regions.cx, adt).some(
    (bound) => bound.kind === "Outlives" && bound.subject === parameter,
  );
  return isBounded ? withObjectRegion(argument, unknownLifetime) : argument;
}

/** The arguments of a use of an item, with new regions. */
export function freshArguments(regions: Regions, args: readonly Type[]): Annotated[] {
  return args.map((argument) => regions.anew(instantiate(argument)));
}

/** The annotation, provided that it is of the type that inference found. An opaque type may stand for its hidden one. */
export const agreeing = (regions: Regions, annotated: Annotated | null, type: Type): Annotated =>
  annotated?.type === type ? annotated : regions.anew(type);
