/** How a body meets its caller: its free regions, and the types of its parameters and result. */

import type { Def } from "../../../ir/def.ts";
import type { BuiltBody } from "../../../ir/flow/built.ts";
import { withArgs } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { declaredBoundsOf } from "../../../sema/items/predicates.ts";
import { identityArgs, signatureOf, typeOf } from "../../../sema/items.ts";
import { type Annotated, composite, lifetime, regionsOf } from "./annotated.ts";
import { agreeing, annotate } from "./declared.ts";
import { type Region, unknownRegion } from "./graph.ts";
import { prove } from "./prove.ts";
import type { Regions } from "./regions.ts";

/** The type that a body gives to one of its opaque types. */
export interface Hidden {
  readonly opaque: Annotated;
  readonly actual: Annotated;
}

export interface Interface {
  /** The types of the result and the parameters, by their locals. */
  readonly locals: readonly Annotated[];
  /** How many regions a closure's summary speaks of. */
  readonly sharedCount: number;
  /** For a closure that borrows its environment, the region of that borrow. */
  readonly environment: Region;
  /** A free region that all the others outlive: it holds the body and nothing more. */
  readonly whole: Region;
  readonly hidden: readonly Hidden[];
}

export function interfaceOf(regions: Regions, body: BuiltBody): Interface {
  return body.def === regions.owner ? ofItem(regions, body) : ofInnerBody(regions, body);
}

function ofInnerBody(regions: Regions, { def, locals, parameterCount }: BuiltBody): Interface {
  const args = identityArgs(regions.cx, regions.owner);
  const isClosure = def.kind === "Closure";
  const self = regions.anew(
    isClosure ? types.closure(def, args) : def.kind === "Coroutine" ? types.coroutine(def, args) : types.unit,
  );
  const inputs = isClosure ? [regions.anew(locals[2].type)] : [];
  const output = regions.anew(locals[0].type);
  const sharedCount = regions.count;
  const isBorrowed = isClosure && locals[1].type.kind === "Reference";
  const environment = isBorrowed ? regions.fresh() : unknownRegion;
  const whole = regions.fresh();
  regions.sealFreeRegions();
  const receiver = isBorrowed ? composite(locals[1].type, [self, lifetime(environment)]) : self;
  const parameters = isClosure
    ? [receiver, ...inputs]
    : parameterCount === 0
      ? []
      : [regions.anew(locals[1].type), ...self.parts];
  return { locals: [output, ...parameters], sharedCount, environment, whole, hidden: [] };
}

function ofItem(regions: Regions, { def, locals, parameterCount }: BuiltBody): Interface {
  const { cx, identity } = regions;
  const sharedCount = regions.count;
  const whole = regions.fresh();
  regions.sealFreeRegions();
  const signature = def.kind === "Function" ? signatureOf(cx, def) : null;
  const inputs = locals.slice(1, parameterCount + 1).map(({ type }, index) => {
    const declared = signature?.inputs[index];
    return agreeing(regions, declared ? annotate(regions, declared, identity) : null, type);
  });
  const declared = annotate(
    regions,
    signature?.output ?? (def.kind === "AnonymousConst" ? locals[0].type : typeOf(cx, def)),
    identity,
  );
  const hidden: Hidden[] = [];
  const output = withHiddenTypes(regions, declared, locals[0].type, hidden);
  for (const { opaque, actual } of hidden) {
    regions.cause = { kind: "step", span: "def" in opaque.type ? opaque.type.def.span : def.span };
    for (const region of regionsOf(actual)) regions.outlives(region, whole);
    if (opaque.type.kind === "Opaque") proveBounds(regions, opaque.type.def, actual);
  }
  return { locals: [output, ...inputs], sharedCount, environment: unknownRegion, whole, hidden };
}

/** The declared type, but with new regions where the body has a hidden type for an opaque one. */
function withHiddenTypes(regions: Regions, declared: Annotated, type: Type, hidden: Hidden[]): Annotated {
  if (declared.type === type) return declared;
  if (declared.type.kind === "Opaque") {
    const actual = regions.anew(type);
    hidden.push({ opaque: declared, actual });
    return actual;
  }
  if (declared.type.kind !== type.kind || declared.parts.length !== type.args.length) return regions.anew(type);
  return composite(
    type,
    declared.parts.map((part, index) => withHiddenTypes(regions, part, type.args[index], hidden)),
  );
}

function proveBounds(regions: Regions, opaque: Def, actual: Annotated): void {
  const reveal = (annotated: Annotated): Annotated => {
    const { type, parts } = annotated;
    if (type.kind === "Opaque" && type.def === opaque) return actual;
    if (type.kind !== "Trait" && type.kind !== "Binding" && type.kind !== "Projection" && type.kind !== "Outlives")
      return annotated;
    const revealed = parts.map(reveal);
    return composite(
      withArgs(
        type,
        revealed.map((part) => part.type),
      ),
      revealed,
    );
  };
  for (const bound of declaredBoundsOf(regions.cx, opaque)) {
    // A bound on an associated type of the opaque type would have to be normalised again.
    const subject = bound.kind === "Binding" ? bound.projection.args[0] : bound.args[0];
    if (subject.kind === "Opaque") prove(regions, reveal(annotate(regions, bound, regions.identity)));
  }
}
