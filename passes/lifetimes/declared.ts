/** What the checks of lifetimes in declarations share. */

import type { Def } from "../../ir/def.ts";
import type { Label } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Predicate } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { genericsSyntaxOf, type Syntax } from "../../sema/items/declarations.ts";
import { parameterType } from "../../sema/items/generics.ts";
import { lowerBounds } from "../../sema/items/lower-bounds.ts";
import { declarationScope, lowerLifetime, lowerType } from "../../sema/items/lower-type.ts";
import type { Cause } from "../../sema/regions/graph.ts";
import type { Regions } from "../../sema/regions/regions.ts";
import {
  helpWithBound,
  labelsOfRegions,
  nameOfRegion,
  reportFailedTest,
  reportLeak,
} from "../../sema/regions/report.ts";
import { Solution, type Unmet } from "../../sema/regions/solution.ts";

/** An item's own where-clauses, each with the span of its bound. */
export function writtenPredicatesOf(cx: Context, def: Def): (readonly [Predicate, Span])[] {
  const scope = declarationScope(cx, def);
  const found: (readonly [Predicate, Span])[] = [];
  const add = (subject: Predicate["args"][number], bounds: readonly Syntax<"Bound" | "Lifetime">[]): void => {
    for (const bound of bounds) {
      const isBound = bound.kind === "TraitBound" || bound.kind === "LifetimeBound" || bound.kind === "CaptureBound";
      const predicates = isBound
        ? lowerBounds(scope, subject, [bound])
        : [types.outlives(subject, lowerLifetime(scope, bound))];
      for (const predicate of predicates) if ((predicate.flags & Has.Error) === 0) found.push([predicate, bound.span]);
    }
  };
  const { parameters = [], predicates = [] } = genericsSyntaxOf(def) ?? {};
  for (const parameter of parameters)
    if (parameter.kind !== "ConstParameter") add(parameterType(cx, parameter.def), parameter.bounds);
  for (const clause of predicates)
    add(
      clause.kind === "TypePredicate" ? lowerType(scope, clause.type) : lowerLifetime(scope, clause.lifetime),
      clause.bounds,
    );
  return found;
}

/** The error to give for whatever goes wrong. */
export interface Complaint {
  readonly code: string | null;
  readonly message: string;
  readonly secondary?: readonly Label[];
}

const complaints: Partial<Record<Cause["kind"], Complaint>> = {
  reference: { code: "E0491", message: "this reference may outlive the data that it points to" },
  "lifetime bound": { code: "E0478", message: "a lifetime bound is not met" },
  "type bound": { code: "E0477", message: "a type here does not live as long as it must" },
};

function usualComplaint({ owner }: Regions, { path }: Unmet): Complaint {
  const direct = path.length === 1 ? complaints[path[0].cause.kind] : undefined;
  if (direct !== undefined) return direct;
  const isOfImpl = path.some(({ cause }) => cause.kind === "impl bound");
  if (isOfImpl && owner.kind === "Function")
    return { code: "E0623", message: "an impl that this type needs does not fit these lifetimes" };
  if (isOfImpl || path.length > 1 || owner.kind === "Impl")
    return { code: "E0495", message: "no lifetime meets all that is asked here" };
  return { code: "E0308", message: "mismatched lifetimes" };
}

/** Reports the constraints that do not follow from what the declaration assumes. One place gets one error. */
export function reportUnmet(regions: Regions, complain?: (unmet: Unmet | null) => Complaint): void {
  const { diagnostics } = regions.cx;
  const solution = new Solution(regions);
  const reported = new Set<Span>();
  const isNew = (span: Span): boolean => reported.size < reported.add(span).size;
  for (const whole of solution.unmet()) {
    const { longer, shorter, path } = whole;
    const direct = regions.edgesFrom(longer).filter(({ to }) => to === shorter);
    for (const unmet of path.length === 1 ? direct.map((edge) => ({ ...whole, path: [edge] })) : [whole]) {
      const { span } = unmet.path[0].cause;
      const { code, message, secondary = [] } = complain?.(unmet) ?? usualComplaint(regions, unmet);
      if (!isNew(span)) continue;
      diagnostics.error(span, code, message, {
        label: `this needs ${nameOfRegion(regions, longer)} to outlive ${nameOfRegion(regions, shorter)}`,
        secondary: [...labelsOfRegions(regions, unmet), ...secondary],
        help: complain ? undefined : helpWithBound(regions, unmet),
      });
    }
  }
  const fail = (span: Span, report: () => void): void => {
    if (complain === undefined) report();
    else if (isNew(span))
      diagnostics.error(span, complain(null).code, complain(null).message, { secondary: complain(null).secondary });
  };
  for (const [placeholder, unmet] of solution.leaks(false))
    fail(placeholder.cause.span, () => reportLeak(regions, placeholder, unmet));
  for (const test of solution.failedTests()) fail(test.cause.span, () => reportFailedTest(regions, test));
}
