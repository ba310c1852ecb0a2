/**
 * The signature of a closure. If its context expects one, as a bound `F: Fn(&T) -> &U` does, it has that. Otherwise
 * each call chooses the lifetimes that the types of its parameters leave out, and all others are the same in every call.
 */

import type { Def } from "../../../ir/def.ts";
import { futureOfClosure } from "../../../ir/syntax/core.ts";
import { closureSignatures, type WrittenType } from "../../../ir/typed/written.ts";
import type { Type } from "../../../ir/types/type.ts";
import { lowerType } from "../../../sema/items/lower-type.ts";
import { type Annotated, lastPart, lifetime } from "../../../sema/regions/annotated.ts";
import { boundRegion } from "../../../sema/regions/graph.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import { equate, fillWith } from "../../../sema/regions/relate.ts";
import { annotateWritten, complete, scopeOfBody } from "../../../sema/regions/written.ts";

function annotateSyntax(regions: Regions, syntax: WrittenType, actual: Type, elided?: () => Annotated): Annotated {
  const written = lowerType(scopeOfBody(regions.cx, regions.owner), syntax);
  return annotateWritten(regions, complete(regions, written, actual, elided), actual) ?? regions.anew(actual);
}

export function chooseSignature(regions: Regions, closure: Annotated, def: Def): void {
  const hole = lastPart(closure);
  const written = closureSignatures.find(def);
  if (hole.waiting === null || written?.isExpected || futureOfClosure.find(def) !== undefined) return;
  const lifetimes: Annotated[] = [];
  const bind = (): Annotated => lifetimes[lifetimes.push(lifetime(boundRegion)) - 1];
  const parts = hole.type.args.map((type, index) => {
    const syntax = written?.inputs[index];
    return syntax ? annotateSyntax(regions, syntax, type, bind) : regions.anew(type);
  });
  fillWith(hole, parts, lifetimes.length === 0 ? null : { lifetimes, isCertain: true });
}

/** Inside the closure, its inputs and output must be what it writes. */
export function requireWrittenSignature(regions: Regions, def: Def, { parts }: Annotated): void {
  const written = closureSignatures.find(def);
  if (written === undefined) return;
  for (const [index, syntax] of [...written.inputs, written.output].entries()) {
    if (syntax === null || !parts[index].hasRegions) continue;
    regions.cause = { kind: "annotation", span: syntax.span };
    equate(regions, parts[index], annotateSyntax(regions, syntax, parts[index].type));
  }
}
