/**
 * An impl of a trait has each member that the trait needs, no others, and each with the type that the trait gives.
 *
 *     impl Iterator for Countdown { type Item = u8; }     error: this impl lacks `next`
 */

import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate } from "../../ir/types/fold.ts";
import { Has, type TraitReference } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { describeType, didYouMean, listNames } from "../../sema/describe.ts";
import { isProvided } from "../../sema/items/declarations.ts";
import { findMember, implementedTrait, membersOf, signatureOf } from "../../sema/items.ts";
import { requiresSizedSelf } from "../../sema/traits/objects.ts";
import { isSized } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";
import { enablesSpecialization } from "./check-coherence.ts";
import { compareMember } from "./compare-member.ts";

const strayCodes: Partial<Record<Def["kind"], string>> = { Function: "E0407", TypeAlias: "E0437", Const: "E0438" };

const wrongKindCodes: Partial<Record<Def["kind"], string>> = { Function: "E0324", TypeAlias: "E0325", Const: "E0323" };

export const checkImplMembers = defineCheck({
  name: "check-impl-members",
  summary: "compares each impl's members with its trait's",
  language: Declared,
  visit: {
    ImplDeclaration({ def: impl, members, isNegative }, cx) {
      const declared = implementedTrait(cx, impl);
      checkDistinct(cx, members, declared === null ? "E0592" : "E0201");
      if (declared === null || isNegative || (declared.flags & Has.Error) !== 0) return;
      const trait = instantiate(declared);
      for (const member of members) {
        const wanted = findMember(trait.def, member.name, member.kind);
        const namesake = findMember(trait.def, member.name);
        if (wanted) compareMember(cx, member, wanted, trait);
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
            {
              help:
                didYouMean(
                  member.name,
                  membersOf(trait.def).map(({ name }) => name),
                ) ?? `move it to a plain \`impl\` block`,
            },
          );
      }
      if (!enablesSpecialization(cx)) checkComplete(cx, impl, trait);
    },
  },
});

function checkDistinct(cx: Context, members: readonly Def[], code: string): void {
  const seen = new Map<string, Def>();
  for (const member of members) {
    const key = `${member.kind === "TypeAlias" ? "type" : "value"} ${member.name}`;
    const earlier = seen.get(key);
    if (earlier === undefined) seen.set(key, member);
    else
      cx.diagnostics.error(member.span, code, `\`${member.name}\` is defined twice`, {
        secondary: [{ span: earlier.span, message: "first defined here" }],
      });
  }
}

function checkComplete(cx: Context, impl: Def, trait: TraitReference): void {
  const isExcused = (member: Def): boolean => requiresSizedSelf(cx, member) && !isSized(cx, trait.args[0], impl);
  const missing = membersOf(trait.def).filter(
    (it) => !isProvided(it) && !findMember(impl, it.name, it.kind) && !isExcused(it),
  );
  if (missing.length === 0) return;
  cx.diagnostics.error(impl.span, "E0046", `this impl of \`${trait.def.name}\` lacks ${listNames(missing)}`, {
    secondary: missing.flatMap(({ crate, span }) => (crate.isLibrary ? [] : { span, message: "declared here" })),
    notes: missing.flatMap((it) =>
      it.crate.isLibrary && it.kind === "Function" ? `\`${it.name}\` is ${describeType(cx, signatureOf(cx, it))}` : [],
    ),
  });
}
