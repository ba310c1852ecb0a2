/** What a body may assume of its owner's parameters: its where-clauses, and that its signature is well formed. */

import type { Def } from "../../../ir/def.ts";
import type { Type } from "../../../ir/types/type.ts";
import { Has } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { implementedTrait, signatureOf, typeOf } from "../../../sema/items.ts";
import { memoize } from "../../../sema/query.ts";
import type { Annotated } from "./annotated.ts";
import { annotate, annotateParts } from "./declared.ts";
import { type Region, staticRegion } from "./graph.ts";
import { forEachImpliedBound } from "./prove.ts";
import { clausesOf, Regions } from "./regions.ts";

export class Promises {
  /** Its free regions have the same numbers as in each body of the owner. */
  readonly #regions: Regions;
  readonly #typeBounds = new Map<Type, Region[]>();

  constructor(cx: Context, owner: Def) {
    const regions = new Regions(cx, owner, owner.span);
    this.#regions = regions;
    for (const clause of clausesOf(cx, owner)) {
      if (clause.kind !== "Outlives") continue;
      const [subject, bound] = annotateParts(regions, clause, regions.identity).parts;
      // `for<'a> T: 'a` is `T: 'static`.
      this.#assume(subject, bound.bound === null ? bound.region : staticRegion);
    }
    const impl = owner.parent?.kind === "Impl" ? owner.parent : null;
    const declared = [
      ...(owner.kind === "Function" ? signatureOf(cx, owner).args : []),
      ...(impl === null ? [] : (implementedTrait(cx, impl)?.args ?? [typeOf(cx, impl)])),
    ];
    for (const type of declared) this.#assumeWellFormed(type);
  }

  /** A projection's arguments are well formed too, though normalising may lose them. */
  #assumeWellFormed(declared: Type): void {
    const regions = this.#regions;
    const annotated = (declared.kind === "Projection" ? annotateParts : annotate)(regions, declared, regions.identity);
    for (const type of [annotated, annotate(regions, declared, regions.identity)])
      forEachImpliedBound(regions, type, this.#assume);
    if (declared.flags & Has.Projection) for (const part of declared.args) this.#assumeWellFormed(part);
  }

  readonly #assume = (subject: Annotated, region: Region): void => {
    if (subject.type.kind === "Parameter")
      this.#typeBounds.set(subject.type, [...(this.#typeBounds.get(subject.type) ?? []), region]);
    this.#regions.outlives(subject.region, region);
    if (subject.type.kind !== "Projection") for (const part of subject.parts) this.#assume(part, region);
  };

  outlives(longer: Region, shorter: Region): boolean {
    if (longer === shorter || longer === staticRegion) return true;
    return (
      longer >= 0 && this.#regions.path(longer, (region) => region === shorter || region === staticRegion).length > 0
    );
  }

  typeOutlives(parameter: Type, region: Region): boolean {
    return this.#typeBounds.get(parameter)?.some((bound) => this.outlives(bound, region)) ?? false;
  }
}

export const promisesOf = memoize((cx, owner: Def) => new Promises(cx, owner));
