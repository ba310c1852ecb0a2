/** How a body meets its caller: its free regions, and the types of its parameters and result. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { futureOfClosure } from "../../../ir/syntax/core.ts";
import { signatureOf, typeOf } from "../../../sema/items.ts";
import { annotate } from "../../../sema/regions/annotate.ts";
import {
  type Annotated,
  assemble,
  blank,
  composite,
  lastPart,
  lifetime,
  mapLeaves,
} from "../../../sema/regions/annotated.ts";
import { open } from "../../../sema/regions/binders.ts";
import { type Region, unknownRegion } from "../../../sema/regions/graph.ts";
import { typesAssumedBy } from "../../../sema/regions/promises.ts";
import type { FreeRegion, Regions } from "../../../sema/regions/regions.ts";
import { HiddenTypes } from "./hidden-types.ts";
import { requireWrittenSignature } from "./signatures.ts";

export interface Interface {
  /** The types of the result and the parameters, by their locals. */
  readonly locals: readonly Annotated[];
  readonly hidden: HiddenTypes | null;
  /** In a closure, what its first free regions are to the body round it. The rest are its own. */
  readonly outerRegions: readonly Region[];
}

const unnamed = (kind: FreeRegion["kind"]): FreeRegion => ({ kind, name: null, span: null });

export function interfaceOfItem(regions: Regions, { def, locals }: BuiltBody): Interface {
  const { cx, identity } = regions;
  const whole = regions.addFree(unnamed("body"));
  regions.promises.assumeDeclared(typesAssumedBy(cx, def), identity);
  const declared =
    def.kind === "Function"
      ? signatureOf(cx, def).args
      : [def.kind === "AnonymousConst" ? locals[0].type : typeOf(cx, def)];
  const inputs = declared.slice(0, -1).map((input) => annotate(regions, input, identity));
  const hidden = new HiddenTypes(regions, whole);
  const output = hidden.reveal(annotate(regions, declared[declared.length - 1], identity));
  return { locals: [output, ...inputs], hidden, outerRegions: [] };
}

/** `made` is the type of the closure, `async` block or inline constant, with the regions of the body round it. */
export function interfaceOfInner(regions: Regions, { def, locals }: BuiltBody, made: Annotated): Interface {
  const { cx, identity } = regions;
  const shared = regions.freeCount;
  const outerRegions = Array.from({ length: shared }, (_, region) => region);
  const adopted = new Map<Region, Annotated>();
  const adopt = (leaf: Annotated): Annotated => {
    if (leaf.waiting !== null) return blank(cx, leaf.type);
    if (leaf.region < shared) return leaf;
    const known = adopted.get(leaf.region);
    if (known !== undefined) return known;
    const own = lifetime(regions.addFree(unnamed("outer")));
    outerRegions.push(leaf.region);
    adopted.set(leaf.region, own);
    return own;
  };
  const self = mapLeaves(made, adopt);
  regions.promises.assumeDeclared(typesAssumedBy(cx, regions.owner), identity);
  if (def.kind === "InlineConst") return { locals: [self], hidden: null, outerRegions };

  const signature = open(lastPart(self), () => lifetime(regions.addFree(unnamed("input"))));
  const output = lastPart(signature);
  regions.promises.assumeWellFormed([self, ...signature.parts]);
  if (def.kind === "Coroutine")
    return { locals: [output, regions.anew(locals[1].type), ...self.parts.slice(0, -1)], hidden: null, outerRegions };

  // The future of an `async` closure may borrow from it.
  const lends = futureOfClosure.find(def) !== undefined;
  const isBorrowed = locals[1].type.kind === "Reference";
  const environment = lifetime(isBorrowed && !lends ? regions.addFree(unnamed("environment")) : unknownRegion);
  const receiver = isBorrowed ? composite(locals[1].type, [self, environment]) : self;
  regions.promises.assumeWellFormed([receiver]);
  requireWrittenSignature(regions, def, signature);
  return {
    locals: [output, receiver, assemble(locals[2].type, signature.parts.slice(0, -1))],
    hidden: null,
    outerRegions,
  };
}
