/** What a path may name in each position, and the errors for a path that names something else, or nothing. */

import type { DefKind } from "../../../ir/def.ts";
import { unitConstructors } from "../../../ir/syntax/namespaces.ts";
import type { Resolution } from "../../../ir/syntax/resolved.ts";

export interface Expectation {
  readonly noun: string;
  readonly namespace: "type" | "value";
  readonly missingCode: string;
  readonly mismatchCode: string;
  accepts(target: Resolution): boolean;
}

const isOneOf = (target: Resolution, kinds: readonly DefKind[]): boolean =>
  target.kind === "Def" && kinds.includes(target.def.kind);

const CONSTRUCTIBLE: readonly DefKind[] = ["Struct", "Union", "Variant", "TypeAlias"];
const TRAITS: readonly DefKind[] = ["Trait", "TraitAlias"];
const NOT_TYPES: readonly DefKind[] = ["Module", "Variant"];

export const isTrait = (target: Resolution): boolean => isOneOf(target, TRAITS);
export const isUnit = (target: Resolution): boolean =>
  target.kind === "Def" && unitConstructors.find(target.def) === true;
export const isConstant = (target: Resolution): boolean => isOneOf(target, ["Const", "ConstParameter"]);
export const isConstructor = (target: Resolution): boolean => isOneOf(target, ["Struct", "Variant"]);

export const A_TYPE: Expectation = {
  noun: "type",
  namespace: "type",
  missingCode: "E0412",
  mismatchCode: "E0573",
  accepts: (target) => !isOneOf(target, NOT_TYPES),
};

export const A_TRAIT: Expectation = {
  noun: "trait",
  namespace: "type",
  missingCode: "E0405",
  mismatchCode: "E0404",
  accepts: isTrait,
};

export const A_VALUE: Expectation = {
  noun: "value",
  namespace: "value",
  missingCode: "E0425",
  mismatchCode: "E0423",
  accepts: () => true,
};

export const A_FUNCTION: Expectation = { ...A_VALUE, noun: "function" };

export const A_STRUCT: Expectation = {
  noun: "struct, variant or union type",
  namespace: "type",
  missingCode: "E0422",
  mismatchCode: "E0574",
  accepts: (target) => target.kind === "Self" || isOneOf(target, CONSTRUCTIBLE),
};

export const A_UNIT_PATTERN: Expectation = {
  noun: "unit struct, unit variant or constant",
  namespace: "value",
  missingCode: "E0531",
  mismatchCode: "E0532",
  accepts: (target) => target.kind === "Self" || isUnit(target) || isConstant(target),
};

export const A_TUPLE_PATTERN: Expectation = {
  ...A_UNIT_PATTERN,
  noun: "tuple struct or tuple variant",
  accepts: (target) => target.kind === "Self" || (isConstructor(target) && !isUnit(target)),
};
