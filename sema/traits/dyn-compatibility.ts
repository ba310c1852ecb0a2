/** Which traits can be the trait of an object. See "Dyn compatibility" in the Reference. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { isRegion } from "../../ir/types/fold.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { adtOf } from "../items/adt.ts";
import { traitAncestry } from "../items/associated-types.ts";
import { declarationOf, isAutoTrait, membersOf, takesSelf } from "../items/declarations.ts";
import { ownParameters, selfParameter } from "../items/generics.ts";
import { declaredBoundsOf, ownPredicatesOf, superPredicatesOf } from "../items/predicates.ts";
import { signatureOf, typeOf } from "../items/type-of.ts";
import { defineQuery } from "../query.ts";
import { requiresSizedSelf } from "./objects.ts";

interface Obstacle {
  readonly def: Def;
  /** Completes a sentence about `def`. */
  readonly reason: string;
}

/** Reports the first obstacle, and says whether there is none. */
export function requireDynCompatible(cx: Context, trait: Def, span: Span): boolean {
  for (const ancestor of traitAncestry(cx, trait)) {
    const obstacle = obstacleInTrait(cx, ancestor);
    if (obstacle === null) continue;
    const { def, reason } = obstacle;
    cx.diagnostics.error(
      span,
      "E0038",
      `\`${trait.name}\` cannot be a trait object, because \`${def.name}\` ${reason}`,
      {
        secondary: def.crate.isLibrary ? [] : [{ span: def.span, message: `this ${reason}` }],
        help:
          def.kind === "Function" && !def.crate.isLibrary
            ? `keep \`${def.name}\` from trait objects with \`where Self: Sized\``
            : undefined,
      },
    );
    return false;
  }
  return true;
}

/** `Self::Item` is fine, since a trait object states its value. */
function mentionsSelf(type: Type): boolean {
  if (type.kind === "Projection" && type.args[0] === selfParameter) return false;
  return type === selfParameter || type.args.some(mentionsSelf);
}

const passesSelf = (bound: Predicate): boolean => bound.kind === "Trait" && bound.args.slice(1).some(mentionsSelf);

const obstacleInTrait = defineQuery<Obstacle | null>(
  "dyn compatibility",
  (cx, trait) => {
    if (requiresSizedSelf(cx, trait)) return { def: trait, reason: "requires `Self: Sized`" };
    if ([...superPredicatesOf(cx, trait), ...ownPredicatesOf(cx, trait)].some(passesSelf)) {
      return { def: trait, reason: "has a bound that takes `Self` as an argument" };
    }
    for (const def of membersOf(trait)) {
      const reason = requiresSizedSelf(cx, def) ? null : obstacleInMember(cx, def);
      if (reason !== null) return { def, reason };
    }
    return null;
  },
  false,
);

function obstacleInMember(cx: Context, member: Def): string | null {
  if (member.kind === "Const") return "is a constant";
  const parameters = ownParameters(cx, member);
  if (parameters.some(({ sort }) => sort !== "lifetime" || member.kind === "TypeAlias")) return "is generic";
  if (member.kind === "TypeAlias")
    return declaredBoundsOf(cx, member).some(passesSelf) ? "has a bound that takes `Self` as an argument" : null;
  if (!takesSelf(member)) return "takes no `self`";
  const { args, output } = signatureOf(cx, member);
  if (declarationOf(member, "FunctionDeclaration").isAsync) return "is `async`";
  if (output.flags & Has.Opaque) return "returns `impl Trait`";
  if (args.slice(1).some(mentionsSelf)) return "mentions `Self` outside its receiver";
  if (!isDispatchable(cx, args[0])) return "has a receiver through which no vtable can be reached";
  const isHarmless = (bound: Predicate): boolean =>
    bound.kind === "Outlives" || (bound.kind === "Trait" && isAutoTrait(bound.def) && bound.args[0] === selfParameter);
  return ownPredicatesOf(cx, member).some((bound) => !isHarmless(bound) && mentionsSelf(bound))
    ? "has a where-clause about `Self`"
    : null;
}

/** What is inside structs that end with a parameter by value, as `Pin<P>` does. They add no indirection. */
function unwrapped(cx: Context, type: Type): Type {
  if (type.kind !== "Adt" || type.def.kind !== "Struct") return type;
  const last = adtOf(cx, type.def).variants[0].fields.at(-1);
  const declared = last && typeOf(cx, last);
  const isOnlyArgument = type.args.filter((argument) => !isRegion(argument)).length === 1;
  return declared?.kind === "Parameter" && isOnlyArgument ? unwrapped(cx, type.args[declared.index]) : type;
}

/** `Self`, or one pointer to it. Either may be wrapped. */
function isDispatchable(cx: Context, receiver: Type): boolean {
  return (
    receiver === selfParameter ||
    unwrapped(cx, receiver).args.some((argument) => unwrapped(cx, argument) === selfParameter) ||
    (receiver.flags & (Has.Projection | Has.Error)) !== 0
  );
}
