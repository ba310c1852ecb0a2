/** Compares one member of an impl with the trait's, lifetimes aside. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import type { Declared } from "../../ir/typed/declared.ts";
import { instantiate, mapArgs } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import type { Form } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { counted, describeBoth, describeGoal, describeType } from "../../sema/describe.ts";
import { declarationOf, isAutoTrait, takesSelf } from "../../sema/items/declarations.ts";
import { identityArgs, ownParameters, rebaseArgs } from "../../sema/items/generics.ts";
import { earlyLifetimeCount } from "../../sema/items/late-bound.ts";
import { declaredBoundsOf, impliedBoundsOf, ownPredicatesOf, predicatesOf } from "../../sema/items/predicates.ts";
import { signatureOf, typeOf } from "../../sema/items/type-of.ts";
import { firstUnmet } from "../../sema/traits/obligations.ts";
import { normalize, solverFor } from "../../sema/traits/properties.ts";
import { reportUnmet } from "../../sema/traits/report.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
import { firstUnproven, prove } from "./prove.ts";
import { spanOfPredicate } from "./written.ts";

/** A member of an impl, and the trait's. */
interface Pair {
  readonly cx: Context;
  readonly member: Def;
  readonly wanted: Def;
}

export function compareMember(cx: Context, member: Def, wanted: Def, trait: TraitReference): void {
  const pair = { cx, member, wanted };
  if (takesSelf(member) !== takesSelf(wanted)) {
    if (takesSelf(member)) refuse(pair, member.span, "E0185", "takes `self` here, but not in the trait");
    else refuse(pair, member.span, "E0186", "takes `self` in the trait, but not here");
    return;
  }
  if (!compareGenerics(pair)) return;
  const args = rebaseArgs(cx, member, identityArgs(cx, member), wanted, trait.args);
  const granted = [
    ...predicatesOf(cx, present(member.parent)),
    ...ownPredicatesOf(cx, wanted).map((it) => instantiate(it, args)),
  ];
  const extra = firstUnproven(cx, granted, ownPredicatesOf(cx, member));
  if (extra)
    refuse(
      pair,
      spanOfPredicate(cx, member, extra),
      "E0276",
      `demands ${describeGoal(cx, extra)}, which the trait does not`,
    );

  const declaration = declarations.get(member);
  if (declaration.kind === "FunctionDeclaration") compareSignatures(pair, declaration, args);
  else if (declaration.kind === "ConstDeclaration")
    compareTypes(pair, declaration.type.span, "E0326", typeOf(cx, member), instantiate(typeOf(cx, wanted), args));
  else if (declaration.kind === "AliasDeclaration" && declaration.type !== null) {
    prove(
      cx,
      member,
      impliedBoundsOf(cx, wanted).map((bound) => instantiate(bound, args)),
      declaration.type.span,
    );
  }
}

function refuse({ cx, member, wanted }: Pair, span: Span, code: string | null, problem: string): false {
  const inLibrary = wanted.crate.isLibrary;
  cx.diagnostics.error(span, code, `\`${member.name}\` ${problem}`, {
    secondary: inLibrary ? [] : [{ span: wanted.span, message: "as the trait declares it" }],
    notes:
      inLibrary && wanted.kind === "Function"
        ? [`in the trait it is ${describeType(cx, signatureOf(cx, wanted))}`]
        : [],
  });
  return false;
}

function compareGenerics(pair: Pair): boolean {
  const { cx, member, wanted } = pair;
  const [own, declared] = [member, wanted].map((def) =>
    ownParameters(cx, def).filter(({ sort }) => sort !== "lifetime"),
  );
  const span = ownParameters(cx, member).find(({ isHidden }) => !isHidden)?.def?.span ?? member.span;
  if (own.length !== declared.length)
    return refuse(
      pair,
      span,
      "E0049",
      `has ${counted(own.length, "generic parameter")}, but ${declared.length} in the trait`,
    );
  for (const [index, { def, sort, isHidden }] of own.entries()) {
    const [parameter, other] = [present(def), declared[index]];
    if (sort !== other.sort || (sort === "const" && typeOf(cx, parameter) !== typeOf(cx, present(other.def)))) {
      return refuse(
        pair,
        parameter.span,
        "E0053",
        `has another kind of parameter than \`${parameter.name}\` in the trait`,
      );
    }
    if (isHidden !== other.isHidden)
      return refuse(pair, parameter.span, "E0643", "differs from the trait's in which parameters are `impl Trait`");
  }
  return (
    earlyLifetimeCount(cx, member) === earlyLifetimeCount(cx, wanted) ||
    returnsOpaque(cx, wanted) ||
    refuse(pair, span, "E0195", "declares other lifetimes than in the trait")
  );
}

const returnsOpaque = (cx: Context, def: Def): boolean =>
  def.kind === "Function" && (signatureOf(cx, def).flags & Has.Opaque) !== 0;

function compareSignatures(
  pair: Pair,
  { inputs, result, isAsync }: Form<typeof Declared, "FunctionDeclaration">,
  args: readonly Type[],
): boolean {
  const { cx, member, wanted } = pair;
  const [own, declared] = [signatureOf(cx, member), instantiate(signatureOf(cx, wanted), args)];
  if (own.args.length !== declared.args.length) {
    return refuse(
      pair,
      inputs[0]?.span ?? member.span,
      "E0050",
      `takes ${counted(inputs.length, "parameter")}, but ${declared.inputs.length} in the trait`,
    );
  }
  if (own.abi !== declared.abi || own.isUnsafe !== declared.isUnsafe)
    return refuse(pair, member.span, "E0053", "has other qualifiers than in the trait");
  if (isAsync && !returnsOpaque(cx, wanted))
    return refuse(pair, member.span, "E0053", "is `async`, but not in the trait");
  const spanAt = (index: number): Span => (inputs[index] ?? result ?? member).span;
  if (!own.args.every((type, index) => compareTypes(pair, spanAt(index), "E0053", type, declared.args[index])))
    return false;

  // Auto traits depend on the body, and are left to `check-futures`.
  const goals = promisesIn(cx, declared.output).filter((goal) => goal.kind !== "Trait" || !isAutoTrait(goal.def));
  const solver = solverFor(cx, member);
  const unmet = goals.length > 0 ? firstUnmet(solver, goals, spanAt(inputs.length)) : undefined;
  if (unmet === undefined) return true;
  if (declarationOf(wanted, "FunctionDeclaration").isAsync && unmet.goal.kind !== "Binding") {
    return refuse(pair, member.span, null, "is `async` in the trait, so it must be `async` or return a future");
  }
  reportUnmet(solver, unmet);
  return false;
}

/** The bounds of each `impl Trait` in a type, and of those inside these bounds. */
export function promisesIn(cx: Context, type: Type): Predicate[] {
  if ((type.flags & Has.Opaque) === 0) return [];
  if (type.kind !== "Opaque") return type.args.flatMap((part) => promisesIn(cx, part));
  const bounds = declaredBoundsOf(cx, type.def).map((bound) => instantiate(bound, type.args));
  return [...bounds, ...bounds.flatMap((bound) => (bound.kind === "Binding" ? promisesIn(cx, bound.value) : []))];
}

function compareTypes(pair: Pair, span: Span, code: string, own: Type, declared: Type): boolean {
  const { cx, member } = pair;
  // Any type may stand where the trait has `impl Trait`.
  const open = (type: Type): Type =>
    type.kind === "Opaque" ? types.error : type.flags & Has.Opaque ? mapArgs(type, open) : type;
  const [found, expected] = [own, open(declared)].map((type) => normalize(cx, type, member));
  if (
    found === expected ||
    hasErrors(normalize(cx, declared, member)) ||
    solverFor(cx, member).canUnify(found, expected)
  )
    return true;
  const [has, needs] = describeBoth(cx, found, expected);
  return refuse(pair, span, code, `has ${has} where the trait has ${needs}`);
}
