/**
 * The types behind a function's `impl Trait`s. Each must meet the bounds, and may hold only `'static` and the lifetimes
 * that its opaque type captures (E0700).
 */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { Has } from "../../../ir/types/type.ts";
import { declaredBoundsOf, elaborate } from "../../../sema/items/predicates.ts";
import { annotate } from "../../../sema/regions/annotate.ts";
import { type Annotated, assemble, regionsOf } from "../../../sema/regions/annotated.ts";
import { expectSignature } from "../../../sema/regions/callables.ts";
import { type Region, staticRegion } from "../../../sema/regions/graph.ts";
import { project } from "../../../sema/regions/projections.ts";
import { prove } from "../../../sema/regions/prove.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import { nameOfRegion } from "../../../sema/regions/report.ts";
import type { Solution } from "../../../sema/regions/solution.ts";
import { requireImpliedBounds } from "../../../sema/regions/well-formed.ts";

export class HiddenTypes {
  readonly #hidden = new Map<Def, { readonly opaque: Annotated; readonly actual: Annotated }>();

  /** `whole` is a free region that holds the body and no more. */
  constructor(
    readonly regions: Regions,
    readonly whole: Region,
  ) {}

  /** Puts the hidden types in the place of the function's own opaque types. */
  reveal(annotated: Annotated, isBound = false): Annotated {
    const { regions } = this;
    const { type, parts, binder } = annotated;
    if ((type.flags & Has.Opaque) === 0) return annotated;
    if (type.kind === "Opaque" && type.def.isInside(regions.owner)) {
      const hidden = this.#hidden.get(type.def) ?? {
        opaque: annotated,
        actual: regions.anew(regions.cx.lowering.hiddenType(regions.cx, type.def)),
      };
      this.#hidden.set(type.def, hidden);
      return hidden.actual;
    }
    const revealed = assemble(
      type,
      parts.map((part, index) => this.reveal(part, type.kind === "Binding" && index === 0)),
      binder,
    );
    return isBound ? revealed : project(regions, revealed);
  }

  /** `span` is where the body gives its result. */
  requireBounds(span: Span): void {
    const { regions } = this;
    regions.cause = { kind: "step", span };
    // Revealing a bound may add to the hidden types.
    for (const [def, { actual }] of this.#hidden) {
      requireImpliedBounds(regions, actual);
      const bounds = declaredBoundsOf(regions.cx, def);
      const goals = elaborate(regions.cx, bounds).map((bound) =>
        this.reveal(annotate(regions, bound, regions.identity)),
      );
      for (const goal of goals) expectSignature(regions, goal);
      for (const goal of goals.slice(0, bounds.length)) prove(regions, goal);
    }
  }

  /** Makes each region of a hidden type the shortest of those that it may be. */
  settle(solution: Solution, span: Span): void {
    if (this.#hidden.size === 0) return;
    const { regions } = this;
    const outlives = (longer: Region, shorter: Region): boolean => solution.outlives(longer, shorter);
    const chosen: (readonly [Region, Region])[] = [];
    for (const { opaque, actual } of this.#hidden.values()) {
      const choices = [staticRegion, ...regionsOf(opaque)];
      for (const region of regionsOf(actual)) {
        const [ceilings, floors] = [solution.ceilingsOf(region), solution.floorsOf(region)];
        const fitting = choices.filter(
          (choice) =>
            ceilings.every((ceiling) => outlives(ceiling, choice)) && floors.every((floor) => outlives(choice, floor)),
        );
        const least = fitting.find((choice) => fitting.every((other) => outlives(other, choice)));
        // A choice that rests on an error elsewhere would only confuse the report of that error.
        const isPromised =
          least !== undefined && ceilings.every((ceiling) => regions.promises.outlives(ceiling, least));
        chosen.push([region, isPromised ? least : this.whole]);
        const stray = ceilings.find((ceiling) => !choices.includes(ceiling));
        if (fitting.length === 0 && stray !== undefined) this.#report(opaque, stray, span);
      }
    }
    for (const [region, choice] of chosen) regions.outlives(region, choice, { kind: "step", span });
    solution.update();
  }

  #report({ type }: Annotated, stray: Region, span: Span): void {
    const { regions } = this;
    const { name, span: origin } = regions.free[stray];
    const message = `the type behind this \`impl Trait\` holds ${nameOfRegion(regions, stray)}, which is not captured`;
    regions.cx.diagnostics.error(span, "E0700", message, {
      secondary: [
        ...(origin === null ? [] : [{ span: origin, message: "the lifetime comes from here" }]),
        ...("def" in type ? [{ span: type.def.span, message: "this does not capture it" }] : []),
      ],
      help: `name the lifetime in a bound, as in \`use<${name ?? "'_"}>\``,
    });
  }
}
