/** What must hold for a type to make sense. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { instantiate, someType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { showType } from "../../ir/types/show.ts";
import type { DynamicType, Predicate, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { traitAncestry } from "../items/associated-types.ts";
import { membersOf, takesSelf } from "../items/declarations.ts";
import { ownParameters, selfParameter } from "../items/generics.ts";
import { boundsOfDynamic } from "../items/lower-bounds.ts";
import { elaborate, predicatesOf, superPredicatesOf } from "../items/predicates.ts";
import { signatureOf } from "../items/type-of.ts";
import { findLangItem } from "../lang-items.ts";
import { defineQuery } from "../query.ts";
import { requiresSizedSelf } from "./objects.ts";

/** The goals are not normalised. A fault in a trait object is reported at once. */
export function wellFormedGoals(cx: Context, type: Type, span: Span): Predicate[] {
  const sized = findLangItem(cx, "sized");
  const goals: Predicate[] = [];
  const requireSized = (parts: readonly Type[]): void => {
    if (sized) goals.push(...parts.map((part) => types.trait(sized, [part])));
  };
  const visit = (part: Type): void => {
    switch (part.kind) {
      case "Dynamic":
        checkTraitObject(cx, part, span);
        return;
      case "Adt":
      case "Projection":
      case "Trait":
        goals.push(...predicatesOf(cx, part.def).map((predicate) => instantiate(predicate, part.args)));
        break;
      case "Array":
      case "Slice":
        requireSized([part.element]);
        break;
      case "Tuple":
        requireSized(part.args.slice(0, -1));
        break;
    }
    part.args.forEach(visit);
  };
  visit(instantiate(type));
  return goals;
}

function checkTraitObject(cx: Context, type: DynamicType, span: Span): void {
  if (type.principal === null) return;
  const ancestry = traitAncestry(cx, type.principal.def);
  const obstacle = ancestry.map((trait) => obstacleToObjects(cx, trait)).find((found) => found !== null);
  if (obstacle) {
    cx.diagnostics.error(span, "E0038", `\`${type.principal.def.name}\` cannot be a trait object, because ${obstacle}`);
    return;
  }
  const bound = new Set(
    elaborate(cx, boundsOfDynamic(type, type)).map((it) => (it.kind === "Binding" ? it.projection.def : null)),
  );
  const missing = ancestry
    .flatMap(membersOf)
    .find((it) => it.kind === "TypeAlias" && !bound.has(it) && !requiresSizedSelf(cx, it));
  if (missing)
    cx.diagnostics.error(span, "E0191", `\`${showType(type)}\` must give the associated type \`${missing.name}\``);
}

/** `Self::Item` is fine, since a trait object states its value. */
function mentionsSelf(type: Type): boolean {
  if (type.kind === "Projection" && type.args[0] === selfParameter) return false;
  return type === selfParameter || type.args.some(mentionsSelf);
}

const obstacleToObjects = defineQuery<string | null>("dyn compatibility", (cx, trait) => {
  if (requiresSizedSelf(cx, trait)) return "it requires `Self: Sized`";
  if (superPredicatesOf(cx, trait).some((it) => it.kind === "Trait" && it.args.slice(1).some(mentionsSelf))) {
    return "a supertrait takes `Self` as an argument";
  }
  for (const member of membersOf(trait)) {
    const obstacle = requiresSizedSelf(cx, member) ? null : obstacleIn(cx, member);
    if (obstacle !== null) return `\`${member.name}\` ${obstacle}`;
  }
  return null;
});

function obstacleIn(cx: Context, member: Def): string | null {
  if (member.kind === "Const") return "is a constant";
  const parameters = ownParameters(cx, member);
  if (parameters.some(({ sort }) => sort !== "lifetime" || member.kind === "TypeAlias")) return "is generic";
  if (member.kind === "TypeAlias") return null;
  if (!takesSelf(member)) return "takes no `self`";
  const { args, output } = signatureOf(cx, member);
  if (someType(output, ({ kind }) => kind === "Opaque")) return "returns `impl Trait`";
  return args.slice(1).some(mentionsSelf) ? "mentions `Self` outside its receiver" : null;
}
