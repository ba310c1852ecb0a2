/**
 * Checks that a body demands no more of its free regions than its signature promises. What a closure demands of the
 * regions outside it is passed on to the body that makes it.
 */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import type { Span } from "../../../ir/span.ts";
import { someType } from "../../../ir/types/fold.ts";
import type { Type } from "../../../ir/types/type.ts";
import { takesSelf } from "../../../sema/items/declarations.ts";
import { genericsOf, implementedTrait, signatureOf } from "../../../sema/items.ts";
import { type Annotated, lifetime, mapLeaves } from "../../../sema/regions/annotated.ts";
import { type Cause, type Region, staticRegion, unknownRegion } from "../../../sema/regions/graph.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import {
  helpWithBound,
  labelsOfRegions,
  nameOfRegion,
  reportFailedTest,
  reportLeak,
} from "../../../sema/regions/report.ts";
import type { Solution, Unmet } from "../../../sema/regions/solution.ts";

/** The body round a closure, and what the closure's first free regions are there. */
export interface Outside {
  readonly regions: Regions;
  readonly outerRegions: readonly Region[];
}

const demands: Partial<Record<Cause["kind"], string>> = {
  return: "returning this",
  constant: "using this as the value",
  annotation: "this type",
  cast: "this conversion",
  argument: "this call",
  copy: "copying this",
  assignment: "this assignment",
};

/** As the subject of a sentence. */
export const describeCause = ({ kind }: Cause): string => demands[kind] ?? "this";

export function checkFreeRegions(solution: Solution, body: BuiltBody, outside: Outside | null): void {
  const { regions } = solution;
  const reported = new Set<Region | Span>();
  for (const [placeholder, unmet] of solution.leaks(true)) {
    if (!reported.has(placeholder.cause.span)) reportLeak(regions, placeholder, unmet);
    reported.add(placeholder.cause.span);
  }
  for (const unmet of solution.unmet()) {
    if ((outside !== null && passOn(regions, unmet, outside)) || reported.has(unmet.longer)) continue;
    reported.add(unmet.longer);
    if (!reported.has(regions.blame(unmet.path).span)) reportUnmet(regions, body, unmet);
  }
  for (const test of solution.failedTests()) {
    if (outside === null) reportFailedTest(regions, test);
    else {
      const translate = (leaf: Annotated): Annotated =>
        leaf.region < 0 ? leaf : lifetime(outside.outerRegions[leaf.region] ?? unknownRegion);
      const region = outside.outerRegions[outerAbove(regions, test.free, outside)];
      outside.regions.typeTests.push({ subject: mapLeaves(test.subject, translate), region, cause: test.cause });
    }
  }
}

/** The shortest of the outer regions that are known to outlive a free region. */
function outerAbove({ promises }: Regions, free: Region, { outerRegions }: Outside): Region {
  if (free < outerRegions.length) return free;
  const above = [...outerRegions.keys()].filter((outer) => promises.outlives(outer, free));
  return above.reduce((least, outer) => (promises.outlives(least, outer) ? outer : least));
}

/** False if only the closure itself could be at fault. */
function passOn(regions: Regions, { longer, shorter, path }: Unmet, outside: Outside): boolean {
  const { outerRegions } = outside;
  const below =
    longer < outerRegions.length
      ? longer
      : outerRegions.findIndex((_, outer) => regions.promises.outlives(longer, outer));
  if (below < 0) return false;
  const cause = { ...regions.blame(path), isInner: true };
  outside.regions.outlives(outerRegions[below], outerRegions[outerAbove(regions, shorter, outside)], cause);
  return true;
}

function reportUnmet(regions: Regions, body: BuiltBody, unmet: Unmet): void {
  const { longer, shorter, path } = unmet;
  const { diagnostics } = regions.cx;
  const cause = regions.blame(path);
  const { span, kind } = cause;
  const origin = regions.free[longer].kind;
  const need = `${nameOfRegion(regions, longer)} to outlive ${nameOfRegion(regions, shorter)}`;
  const details = {
    label: `${describeCause(cause)} needs ${need}`,
    secondary:
      body.def === regions.owner ? labelsOfRegions(regions, unmet) : [{ span: body.span, message: "in this closure" }],
    help: helpWithBound(regions, unmet),
  };
  const isOuter = ["static", ...(body.def === regions.owner ? [] : ["parameter", "outer"])].includes(
    regions.free[shorter].kind,
  );
  const lacking = origin === "parameter" ? namedAndElided(regions, longer, shorter) : null;
  if (lacking !== null) {
    const name = nameOfRegion(regions, lacking === longer ? shorter : longer);
    diagnostics.error(span, "E0621", `the type of a parameter must name the lifetime ${name}`, {
      label: `this needs the lifetime ${name}`,
      secondary: [{ span: regions.free[lacking].span ?? span, message: "it is left out here" }],
    });
  } else if (origin === "environment" && kind === "return") {
    diagnostics.error(span, null, "a borrow of a captured variable cannot escape the closure's body", {
      notes: ["a closure that may be called again has its captures only while it runs"],
    });
  } else if (isOuter && escapes(regions, longer, cause)) {
    diagnostics.error(
      span,
      "E0521",
      `borrowed data escapes this ${origin === "parameter" ? "function" : "closure"}`,
      details,
    );
  } else diagnostics.error(span, null, "lifetime may not live long enough", details);
}

function escapes(regions: Regions, longer: Region, { kind }: Cause): boolean {
  if (regions.free[longer].kind !== "parameter") return kind === "argument" || kind === "assignment";
  return kind === "argument" && positionOf(regions, longer) >= 0;
}

/** The first of the function's parameters whose type has the lifetime, or -1. */
function positionOf({ cx, owner, identity }: Regions, region: Region): number {
  const own = genericsOf(cx, owner).parameters[identity.findIndex((argument) => argument.region === region)]?.type;
  const mentions = (declared: Type): boolean => someType(declared, (part) => part === own);
  return owner.kind === "Function" ? signatureOf(cx, owner).inputs.findIndex(mentions) : -1;
}

/** If one of two lifetimes has a name, and a parameter that is free to name it leaves the other out, gives that other. */
function namedAndElided(regions: Regions, a: Region, b: Region): Region | null {
  const { cx, owner, free } = regions;
  if (b === staticRegion || (free[a].name === null) === (free[b].name === null)) return null;
  const elided = free[a].name === null ? a : b;
  const isOfTraitImpl = owner.parent?.kind === "Impl" && implementedTrait(cx, owner.parent) !== null;
  return !isOfTraitImpl && positionOf(regions, elided) >= (takesSelf(owner) ? 1 : 0) ? elided : null;
}
