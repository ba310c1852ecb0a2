/** An impl of a trait has each member that the trait needs, no others, and each with the type that the trait gives. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate } from "../../ir/types/fold.ts";
import { showType } from "../../ir/types/show.ts";
import { Has, type TraitReference, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { isProvided, takesSelf } from "../../sema/items/declarations.ts";
import { ownParameters, rebaseArgs } from "../../sema/items/generics.ts";
import { earlyLifetimeCount } from "../../sema/items/late-bound.ts";
import { declaredBoundsOf, ownPredicatesOf, predicatesOf } from "../../sema/items/predicates.ts";
import { findMember, identityArgs, implementedTrait, membersOf, signatureOf, typeOf } from "../../sema/items.ts";
import { requiresSizedSelf } from "../../sema/traits/objects.ts";
import { showGoal } from "../../sema/traits/solver.ts";
import { isSized, normalize } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";
import { enablesSpecialization } from "./check-coherence.ts";
import { firstUnproven, prove } from "./prove.ts";

const strayCodes: Partial<Record<Def["kind"], string>> = { Function: "E0407", TypeAlias: "E0437", Const: "E0438" };

const wrongKindCodes: Partial<Record<Def["kind"], string>> = { Function: "E0324", TypeAlias: "E0325", Const: "E0323" };

export const checkImplMembers = defineCheck({
  name: "check-impl-members",
  summary: "compares each impl's members with its trait's",
  language: Declared,
  visit: {
    ImplDeclaration({ def: impl, members, isNegative }, cx) {
      const declared = implementedTrait(cx, impl);
      members.forEach((member, index) => {
        if (!members.slice(0, index).some(({ name, kind }) => name === member.name && kind === member.kind)) return;
        cx.diagnostics.error(member.span, declared ? "E0201" : "E0592", `\`${member.name}\` is defined twice`);
      });
      if (declared === null || isNegative || (declared.flags & Has.Error) !== 0) return;
      const trait = instantiate(declared);
      for (const member of members) {
        const wanted = findMember(trait.def, member.name, member.kind);
        const namesake = findMember(trait.def, member.name);
        if (wanted) compare(cx, member, wanted, trait);
        else if (namesake)
          cx.diagnostics.error(
            member.span,
            wrongKindCodes[member.kind] ?? null,
            `in the trait, \`${member.name}\` is another kind of item`,
          );
        else
          cx.diagnostics.error(
            member.span,
            strayCodes[member.kind] ?? null,
            `\`${trait.def.name}\` has no such member as \`${member.name}\``,
          );
      }
      if (!enablesSpecialization(cx)) checkComplete(cx, impl, trait);
    },
  },
});

function checkComplete(cx: Context, impl: Def, trait: TraitReference): void {
  const isExcused = (member: Def): boolean => requiresSizedSelf(cx, member) && !isSized(cx, trait.args[0], impl);
  const missing = membersOf(trait.def).filter(
    (it) => !isProvided(it) && !findMember(impl, it.name, it.kind) && !isExcused(it),
  );
  if (missing.length === 0) return;
  const names = missing.map(({ name }) => `\`${name}\``).join(", ");
  cx.diagnostics.error(impl.span, "E0046", `this impl of \`${trait.def.name}\` lacks ${names}`);
}

const returnsOpaque = (cx: Context, def: Def): boolean =>
  def.kind === "Function" && (signatureOf(cx, def).flags & Has.Opaque) !== 0;

function compare(cx: Context, member: Def, wanted: Def, trait: TraitReference): void {
  const refuse = (code: string, problem: string): void =>
    cx.diagnostics.error(member.span, code, `\`${member.name}\` ${problem}`, {
      secondary: [{ span: wanted.span, message: "the trait's" }],
    });
  const sorts = (def: Def): string =>
    String(ownParameters(cx, def).flatMap(({ sort }) => (sort === "lifetime" ? [] : sort)));
  if (sorts(member) !== sorts(wanted)) {
    refuse("E0049", "has other generic parameters than in the trait");
    return;
  }
  const hidden = (def: Def): number =>
    ownParameters(cx, def).filter(({ sort, isHidden }) => sort === "type" && isHidden).length;
  if (hidden(member) !== hidden(wanted))
    refuse("E0643", "differs from the trait's in which parameters are `impl Trait`");
  if (earlyLifetimeCount(cx, member) !== earlyLifetimeCount(cx, wanted) && !returnsOpaque(cx, wanted))
    refuse("E0195", "declares other lifetimes than in the trait");
  const args = rebaseArgs(cx, member, identityArgs(cx, member), wanted, trait.args);
  const granted = [
    ...predicatesOf(cx, present(member.parent)),
    ...ownPredicatesOf(cx, wanted).map((it) => instantiate(it, args)),
  ];
  const extra = firstUnproven(cx, granted, ownPredicatesOf(cx, member));
  if (extra) refuse("E0276", `demands \`${showGoal(extra)}\`, which the trait does not`);
  const differs = (code: string, own: Type, declared: Type): boolean => {
    const [found, expected] = [own, instantiate(declared, args)].map((type) => normalize(cx, type, member));
    const isDifferent =
      found !== expected && ((found.flags | expected.flags) & Has.Error) === 0 && (declared.flags & Has.Opaque) === 0;
    if (isDifferent) refuse(code, `has \`${showType(found)}\` where the trait has \`${showType(expected)}\``);
    return isDifferent;
  };

  if (member.kind === "TypeAlias")
    prove(
      cx,
      member,
      declaredBoundsOf(cx, wanted).map((bound) => instantiate(bound, args)),
      member.span,
    );
  else if (member.kind === "Const") differs("E0326", typeOf(cx, member), typeOf(cx, wanted));
  else if (takesSelf(member) !== takesSelf(wanted))
    refuse(takesSelf(member) ? "E0185" : "E0186", "differs from the trait's in taking `self`");
  else {
    const [own, declared] = [signatureOf(cx, member), signatureOf(cx, wanted)];
    if (own.args.length !== declared.args.length)
      refuse("E0050", `takes ${declared.inputs.length} parameter(s) in the trait`);
    else if (own.abi !== declared.abi || own.isUnsafe !== declared.isUnsafe)
      refuse("E0053", "has other qualifiers than in the trait");
    else own.args.some((type, index) => differs("E0053", type, declared.args[index]));
  }
}
