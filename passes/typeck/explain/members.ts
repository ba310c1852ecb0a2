/** Reports a method or associated item that is not there, with the likeliest thing that was meant. */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import { attributeOf, hasAttribute, restrictions } from "../../../ir/syntax/tables.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import * as types from "../../../ir/types/make.ts";
import { showType } from "../../../ir/types/show.ts";
import type { Predicate, TraitReference, Type } from "../../../ir/types/type.ts";
import { Has } from "../../../ir/types/type.ts";
import { describeGoal, didYouMean, listNames } from "../../../sema/describe.ts";
import { adtOf } from "../../../sema/items/adt.ts";
import { isAccessible, membersOf, roleOf, takesSelf } from "../../../sema/items/declarations.ts";
import { genericsOf } from "../../../sema/items/generics.ts";
import { implementedTraits, implsOf } from "../../../sema/items/impls.ts";
import { typeOf } from "../../../sema/items/type-of.ts";
import { importablesNamed } from "../../../sema/names/importable.ts";
import { closestName } from "../../../sema/names/spelling.ts";
import { perContext } from "../../../sema/query.ts";
import { adviceOfWellKnown, isDerivable, isWellKnown, suggestImpl } from "../../../sema/traits/advice.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { isIntegral } from "../../../sema/traits/unifier.ts";
import { Autoderef } from "../infer/autoderef.ts";
import type { Inference } from "../infer/inference.ts";
import type { Candidate } from "../infer/method-candidates.ts";
import { inherentCandidates, isUnstable } from "../infer/method-candidates.ts";
import { findField, isEnum } from "../infer/places.ts";
import { awaited } from "./conversions.ts";
import { labelOn } from "./surroundings.ts";

/** A search that found nothing. */
export interface FailedSearch {
  readonly name: Identifier;
  /** The receiver's type and those that it dereferences to, or the one type before `::`. */
  readonly owners: readonly Type[];
  readonly isMethod: boolean;
  /** The members of that name that were in reach. */
  readonly candidates: readonly Candidate[];
  /** Whether a member would do, were it in reach. */
  applies(candidate: Candidate): boolean;
  /** The bounds that keep a member from applying. */
  unmetBounds(candidate: Candidate): readonly Predicate[];
}

export function reportMissingMember(inference: Inference, search: FailedSearch): void {
  const {
    owners: [type],
    candidates,
    isMethod,
  } = search;
  const { name, span } = search.name;
  const shown = inference.show(type);
  const hidden = candidates.find((it) => !isAccessible(it.def, inference.owner, span) && search.applies(it));
  if (hidden) {
    inference.refuse(span, "E0624", `\`${name}\` of ${shown} is private`, {
      secondary: labelOn(hidden.def, "this is not `pub`"),
    });
    return;
  }
  const isOfSomeNumber = (): boolean =>
    [types.i32, types.u32, types.f64].some((it) => inherentCandidates(inference, it, search.name).length > 0) ||
    nameableTraits(inference.cx).some(
      (trait) =>
        trait.crate.isLibrary &&
        membersOf(trait).some((def) => def.name === name && search.applies({ def, self: null })),
    );
  if (type.kind === "Variable" && type.sort !== "general" && isOfSomeNumber()) {
    inference.refuse(span, "E0689", `\`${name}\` is called on a number whose type is not known yet`, {
      help: `give the number a type, as in \`${isIntegral(type) ? "2_i32" : "2.0_f64"}\``,
    });
    return;
  }
  const unmet = [...new Set(candidates.flatMap(search.unmetBounds))];
  if (unmet.length > 0) {
    const [goal] = unmet;
    inference.refuse(span, "E0599", `${shown} has \`${name}\` only if ${describeGoal(inference.cx, goal)}`, {
      help: goal.kind === "Trait" ? helpWithBound(inference, goal) : undefined,
    });
    return;
  }
  const noun = isMethod ? "method" : isEnum(type) ? "variant, function or constant" : "function or constant";
  inference.refuse(span, "E0599", `${shown} has no ${noun} \`${name}\``, { help: helpWithMember(inference, search) });
}

function helpWithBound(inference: Inference, goal: TraitReference): string | undefined {
  return adviceOfWellKnown(inference, [goal], goal).help ?? suggestImpl(inference, goal);
}

function helpWithMember(inference: Inference, search: FailedSearch): string | undefined {
  const { cx } = inference;
  const { name, owners, isMethod, candidates } = search;
  const [type] = owners;
  const receiverless = candidates.find(
    ({ def }) => def.kind === "Function" && !takesSelf(def) && def.parent?.kind === "Impl",
  );
  if (isMethod && receiverless)
    return `\`${name.name}\` takes no \`self\`: call it as \`${showType(typeOf(cx, present(receiverless.def.parent))).replace(/<.*/, "")}::${name.name}(…)\``;
  if (isMethod && owners.some((it) => !isEnum(it) && Array.isArray(findField(inference, it, name)))) {
    return `\`${name.name}\` is a field: leave out the parentheses, or call what it holds with \`(value.${name.name})(…)\``;
  }

  const members = nameableTraits(cx)
    .flatMap(membersOf)
    .filter((it) => it.kind !== "TypeAlias" && !isUnstable(inference, it));
  const namesakes = members.filter((it) => it.name === name.name);
  const unimported = namesakes
    .filter((def) => search.applies({ def, self: null }))
    .map(({ parent }) => present(parent));
  const imports = unimported.flatMap((trait) =>
    importablesNamed(cx, inference.owner, trait.name, "type").filter(({ def }) => def === trait),
  );
  if (imports.length > 0)
    return `the trait \`${imports[0].def.name}\` has it, but is not in scope: add \`use ${imports[0].path};\``;

  const inner = isMethod
    ? helpWithContents(inference, type, (it) => hasMethod(inference, it, name, namesakes))
    : undefined;
  if (inner !== undefined) return inner;
  const isOfIterator = namesakes.some(({ parent }) => parent !== null && roleOf(parent) === "iterator");
  if (
    isOfIterator &&
    owners.some(
      (it) =>
        inherentCandidates(inference, it.kind === "Array" ? types.slice(it.element) : it, { ...name, name: "iter" })
          .length > 0,
    )
  ) {
    return `\`${name.name}\` is a method of iterators: call \`.iter()\` or \`.into_iter()\` first`;
  }
  const parameter = owners.find(({ kind }) => kind === "Parameter");
  const [trait] = namesakes
    .map(({ parent }) => present(parent))
    .sort((a, b) => Number(a.crate !== cx.crate) - Number(b.crate !== cx.crate));
  if (parameter && trait) return `add the bound \`${showType(parameter)}: ${trait.name}\``;
  const subject = owners.find(({ kind }) => kind === "Adt");
  if (subject?.kind === "Adt" && subject.def.crate === cx.crate && trait && isDerivable(trait))
    return `add \`#[derive(${trait.name})]\` to \`${subject.def.name}\``;

  const own = owners
    .flatMap((it) => (it.kind === "Variable" ? [] : implsOf(cx, null).specificTo(it)))
    .flatMap(membersOf)
    .filter((it) => isAccessible(it, inference.owner, name.span));
  const alias = own.find((it) => attributeOf(it, "rustc_confusables")?.items.some(({ value }) => value === name.name));
  if (alias) return `did you mean \`${alias.name}\`?`;
  const isNear = (def: Def): boolean => closestName(name.name, [def.name]) !== null;
  const near = [...own, ...members].filter(
    (def) => def.kind !== "TypeAlias" && isNear(def) && search.applies({ def, self: null }),
  );
  const variants =
    !isMethod && type.kind === "Adt" && isEnum(type) ? adtOf(cx, type.def).variants.map(({ def }) => def) : [];
  const guess = didYouMean(
    name.name,
    [...variants, ...near].map((def) => def.name),
  );
  if (guess !== undefined || variants.length === 0)
    return (
      guess ??
      (trait && `the trait \`${trait.name}\` has it, but is not implemented for ${inference.show(subject ?? type)}`)
    );
  return `the variants are ${listNames(variants)}`;
}

export function hasMethod(inference: Inference, type: Type, name: Identifier, ofTraits: readonly Def[]): boolean {
  const owners = inference.probe(() =>
    [...new Autoderef(inference, type, name.span)].some(([it]) =>
      inherentCandidates(inference, it, name).some(({ def }) => isAccessible(def, inference.owner, name.span)),
    ),
  );
  return (
    owners ||
    ofTraits.some(
      ({ parent }) =>
        parent !== null &&
        genericsOf(inference.cx, parent).parameters.length === 1 &&
        evaluate(inference, types.trait(parent, [type])) === "yes",
    )
  );
}

/** For a value that only wraps the one that has what was asked for. */
export function helpWithContents(
  inference: Inference,
  type: Type,
  hasIt: (contents: Type) => boolean,
): string | undefined {
  const output = awaited(inference, type);
  if (output !== null && hasIt(output)) return "this is a future: `.await` it first";
  if (type.kind === "Pointer" && hasIt(type.pointee))
    return "a raw pointer is not dereferenced silently: write `(*pointer)`";
  const result = callableSignature(inference.cx, type)?.output;
  if (result !== undefined && (result.flags & Has.Projection) === 0 && hasIt(result))
    return "this is a function: call it first";
  if (type.kind === "Reference") return helpWithContents(inference, type.pointee, hasIt);
  const contents = type.kind === "Adt" ? type.args[0] : undefined;
  if (type.kind !== "Adt" || contents === undefined || !hasIt(contents)) return undefined;
  if (isWellKnown(type, "Option", "Result"))
    return `the ${inference.show(contents)} inside has it: take that out first, with \`match\`, \`?\` or \`unwrap\``;
  if (isWellKnown(type, "RefCell")) return "the contents have it: call `.borrow()` or `.borrow_mut()` first";
  return isWellKnown(type, "Mutex") ? "the contents have it: call `.lock().unwrap()` first" : undefined;
}

/** Those of the user's crates, and the stable ones of the library. */
export const nameableTraits = perContext((cx): Def[] => [
  ...cx.crates.flatMap((crate) => (crate.isLibrary ? [] : [...crate.defs()].filter(({ kind }) => kind === "Trait"))),
  ...implementedTraits(cx).filter(
    (trait) => trait.crate.isLibrary && !hasAttribute(trait, "unstable") && !restrictions.find(trait),
  ),
]);
