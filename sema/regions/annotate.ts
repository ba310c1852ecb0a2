/** From declared types, which have their lifetimes, to annotated ones. */

import { withArgs } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { normalize } from "../traits.ts";
import { type Annotated, assemble, blank, lifetime, unknownLifetime } from "./annotated.ts";
import { type BinderSort, boundLifetime, lifetimesBoundBy } from "./binders.ts";
import { capturesOf } from "./captures.ts";
import { staticRegion } from "./graph.ts";
import { project } from "./projections.ts";
import type { Arguments, Regions } from "./regions.ts";

const staticLifetime = lifetime(staticRegion);
const none: readonly Annotated[] = [];

/** Substitutes and normalises. `bound` are the lifetimes of the binders round `declared`. */
export function annotate(regions: Regions, declared: Type, args: Arguments, bound = none): Annotated {
  const { cx } = regions;
  if ((declared.flags & (Has.Parameter | Has.Region | Has.Projection)) === 0) return blank(cx, declared);
  switch (declared.kind) {
    case "Parameter":
      return args[declared.index] ?? blank(cx, types.error);
    case "RegionParameter":
      return args[declared.index] ?? unknownLifetime;
    case "StaticRegion":
      return staticLifetime;
    case "BoundRegion":
      return boundLifetime(cx, declared);
    case "Unevaluated": {
      const erased = declared.args.map((part) => annotate(regions, part, args, bound).type);
      return blank(cx, normalize(cx, withArgs(declared, erased), regions.owner));
    }
    case "Projection":
      return project(regions, annotateParts(regions, declared, args, bound));
    case "Opaque": {
      const captures = capturesOf(cx, declared.def);
      const parts = declared.args.map((part, index) =>
        captures[index] ? annotate(regions, part, args, bound) : unknownLifetime,
      );
      return assemble(declared, parts);
    }
    case "FunctionPointer":
      return annotateBinder(regions, declared, "function", args, bound);
    case "Trait":
    case "Binding":
    case "Outlives": {
      const subject = declared.kind === "Binding" ? declared.projection.args[0] : declared.args[0];
      return annotateBinder(regions, declared, subject === types.erasedSelf ? "object" : "clause", args, bound);
    }
    default:
      return annotateParts(regions, declared, args, bound);
  }
}

/** Leaves the outermost type as it is, even if that is a projection. */
export function annotateParts(regions: Regions, declared: Type, args: Arguments, bound = none): Annotated {
  const parts = declared.args.map((part) => annotate(regions, part, args, bound));
  return assemble(declared, parts);
}

function annotateBinder(
  regions: Regions,
  declared: Type,
  sort: BinderSort,
  args: Arguments,
  outer: readonly Annotated[],
): Annotated {
  const lifetimes = lifetimesBoundBy(regions.cx, declared, sort, outer);
  const bound = lifetimes.length === 0 ? outer : [...outer, ...lifetimes];
  const parts = declared.args.map((part, index) =>
    (declared.kind === "Binding" && index === 0 ? annotateParts : annotate)(regions, part, args, bound),
  );
  return assemble(declared, parts, lifetimes.length === 0 ? null : { lifetimes, isCertain: true });
}
