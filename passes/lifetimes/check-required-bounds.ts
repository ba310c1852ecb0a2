/**
 * A generic associated type must state the bounds that all its trait's methods give it, so that impls may rely on them.
 *
 *     trait Lend {
 *         type Item<'a>;                                   error: needs `where Self: 'a`
 *         fn next<'a>(&'a mut self) -> Self::Item<'a>;
 *     }
 */

import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { showType } from "../../ir/types/show.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { declaredArgs, ownParameters } from "../../sema/items/generics.ts";
import { signatureOf } from "../../sema/items.ts";
import { annotate } from "../../sema/regions/annotate.ts";
import { requireOutlives } from "../../sema/regions/outlives.ts";
import { Regions } from "../../sema/regions/regions.ts";
import { Solution } from "../../sema/regions/solution.ts";
import { defineCheck } from "../pass.ts";

export const checkRequiredBounds = defineCheck({
  name: "check-required-bounds",
  summary: "checks that generic associated types state the outlives bounds that their uses imply",
  language: Declared,
  visit: {
    TraitDeclaration({ members }, cx) {
      for (const alias of members)
        if (alias.kind === "TypeAlias" && ownParameters(cx, alias).length > 0) check(cx, alias, members);
    },
  },
});

const usesOf = (type: Type, alias: Def): Type[] =>
  type.flags & Has.Projection
    ? [
        ...(type.kind === "Projection" && type.def === alias ? [type] : []),
        ...type.args.flatMap((part) => usesOf(part, alias)),
      ]
    : [];

/** Whether `subject: 'region` follows from the where-clauses and the signature of `owner`. */
function follows(cx: Context, owner: Def, subject: Type, region: Type): boolean {
  const regions = new Regions(cx, owner);
  const { identity } = regions;
  if (owner.kind === "Function") regions.promises.assumeDeclared(signatureOf(cx, owner).inputs, identity);
  requireOutlives(regions, annotate(regions, subject, identity), annotate(regions, region, identity).region);
  const solution = new Solution(regions);
  return solution.unmet().length === 0 && solution.failedTests().length === 0;
}

function check(cx: Context, alias: Def, members: readonly Def[]): void {
  const users = members
    .filter(({ kind }) => kind === "Function")
    .map((method) => ({ method, uses: usesOf(signatureOf(cx, method), alias) }))
    .filter(({ uses }) => uses.length > 0);
  if (users.length === 0) return;
  const parameters = declaredArgs(cx, alias);
  const isGiven = (longer: number, shorter: number): boolean =>
    users.every(({ method, uses }) =>
      uses.some(({ args }) => {
        const [subject, region] = [args[longer], args[shorter]];
        return (
          region.kind === "RegionParameter" &&
          subject !== region &&
          subject.flags & Has.Parameter &&
          follows(cx, method, subject, region)
        );
      }),
    );
  const missing = parameters.flatMap((region, shorter) =>
    parameters.flatMap((subject, longer) =>
      region.kind === "RegionParameter" && isGiven(longer, shorter) && !follows(cx, alias, subject, region)
        ? `${showType(subject)}: ${region.name}`
        : [],
    ),
  );
  if (missing.length === 0) return;
  cx.diagnostics.error(alias.span, null, `\`${alias.name}\` lacks a bound that all its uses meet`, {
    help: `add \`where ${missing.join(", ")}\``,
  });
}
