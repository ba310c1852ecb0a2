/**
 * No two impls may answer the same question, and an impl belongs in the crate of its trait or of one of its types.
 *
 *     impl<T: Display> Show for T {}
 *     impl Show for Vec<u8> {}          error: the library could give `Vec<u8>` an impl of `Display`
 *     impl Display for Vec<u8> {}       error: neither is of this crate
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import type { TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { describeGoal, describeType } from "../../sema/describe.ts";
import { declarationOf, enablesFeature, isAutoTrait, membersOf } from "../../sema/items/declarations.ts";
import { genericsOf } from "../../sema/items/generics.ts";
import { implsOf, inherentMembers } from "../../sema/items/impls.ts";
import { sift } from "../../sema/items/sift.ts";
import { implementedTrait, typeOf } from "../../sema/items/type-of.ts";
import { isAbstract } from "../../sema/traits/builtin-projections.ts";
import { isLocal, uncovered } from "../../sema/traits/locality.ts";
import { normalize } from "../../sema/traits/properties.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
import { defineCheck } from "../pass.ts";
import { headerOf, overlapOf } from "./overlap.ts";

export const checkCoherence = defineCheck({
  name: "check-coherence",
  summary: "rejects overlapping impls and impls for other crates' traits and types",
  language: Declared,
  visit: {
    ImplDeclaration({ def: impl }, cx) {
      if (hasErrors(headerOf(cx, impl))) return;
      const trait = implementedTrait(cx, impl);
      if (trait === null) checkInherentImpl(cx, impl);
      else {
        checkOrphanRule(cx, impl, trait);
        checkOverlap(cx, impl, trait);
      }
    },
  },
});

export const enablesSpecialization = ({ crate }: Context): boolean =>
  enablesFeature(crate, "specialization") || enablesFeature(crate, "min_specialization");

/** An impl that may not exist is not checked any further. */
function checkOrphanRule(cx: Context, impl: Def, trait: TraitReference): void {
  if (trait.def.crate === cx.crate) return;
  const parts = normalize(cx, trait, impl).args.map(uncovered);
  const isConstant = (part: Type): boolean =>
    part.kind === "Parameter" && genericsOf(cx, impl).parameters[part.index].sort === "const";
  const first = parts.find((part) => (part.kind === "Parameter" && !isConstant(part)) || isLocal(cx, part));
  if (first?.kind === "Parameter") {
    const span = genericsOf(cx, impl).parameters[first.index].def?.span ?? impl.span;
    cx.diagnostics.fatal(
      span,
      "E0210",
      `\`${trait.def.name}\` is another crate's trait, so \`${first.name}\` must be inside a type of this crate, or come after one`,
    );
  }
  if (first === undefined) {
    cx.diagnostics.fatal(
      impl.span,
      "E0117",
      `neither \`${trait.def.name}\` nor ${describeType(cx, trait.args[0])} is of this crate`,
      {
        help: "wrap the type in a struct of your own, or define a trait of your own",
      },
    );
  }
  const self = normalize(cx, trait.args[0], impl);
  if (!isAutoTrait(trait.def) || (self.kind !== "Dynamic" && isLocal(cx, self))) return;
  cx.diagnostics.fatal(
    impl.span,
    "E0321",
    `\`${trait.def.name}\` can be implemented only for a struct, an enum or a union of this crate`,
  );
}

/** Each pair is compared once: at the impl that comes later. */
const isEarlier = (other: Def, impl: Def): boolean => other.crate !== impl.crate || other.index < impl.index;

function checkOverlap(cx: Context, impl: Def, trait: TraitReference): void {
  if (enablesSpecialization(cx) || hasAttribute(trait.def, "marker")) return;
  const impls = implsOf(cx, trait.def);
  const groups = isAbstract(trait.args[0]) ? [impls.all] : [impls.specificTo(trait.args[0]), impls.blanket];
  for (const rival of groups.flatMap((group) => sift(cx, group, trait))) {
    const overlap = isEarlier(rival, impl) ? overlapOf(cx, impl, rival) : null;
    if (overlap === null) continue;
    const [one, other] = [impl, rival].map((it) => declarationOf(it, "ImplDeclaration").isNegative);
    cx.diagnostics.fatal(
      impl.span,
      one === other ? "E0119" : "E0751",
      `another impl of ${describeType(cx, trait)} also applies to ${overlap.shared}`,
      {
        secondary: rival.crate.isLibrary ? [] : [{ span: rival.span, message: "the other impl" }],
        notes: [
          ...(rival.crate.isLibrary
            ? [`the library implements ${describeGoal(cx, present(implementedTrait(cx, rival)))}`]
            : []),
          ...overlap.notes,
        ],
      },
    );
  }
}

function checkInherentImpl(cx: Context, impl: Def): void {
  const self = typeOf(cx, impl);
  // A crate without `core` stands in for it, and may give the primitive types their methods.
  if (!isLocal(cx, self) && !hasAttribute(cx.crate.root, "no_core")) {
    const isForeign =
      self.kind === "Adt" || self.kind === "Foreign" || (self.kind === "Dynamic" && self.principal !== null);
    const code = isForeign ? "E0116" : self.kind === "Dynamic" ? "E0785" : isAbstract(self) ? "E0118" : "E0390";
    cx.diagnostics.error(
      impl.span,
      code,
      `${describeType(cx, self)} is not a type of this crate, so it cannot be given methods here`,
      {
        help: "define a trait with these methods, and implement that",
      },
    );
    return;
  }
  for (const member of membersOf(impl)) {
    for (const other of inherentMembers(cx, self, member.name)) {
      const overlap = isEarlier(present(other.parent), impl) ? overlapOf(cx, impl, present(other.parent)) : null;
      if (overlap === null) continue;
      cx.diagnostics.error(other.span, "E0592", `\`${member.name}\` is defined twice for ${describeType(cx, self)}`, {
        secondary: [{ span: member.span, message: "the other definition" }],
        notes: overlap.notes,
      });
    }
  }
}
