/** What the context of an expression would like its type to be. It flows downwards, and guides but never demands. */

import type { Type } from "../../../ir/types/type.ts";
import { structTail } from "../../../sema/traits/builtin-projections.ts";
import { isUnknown } from "../../../sema/traits/unifier.ts";
import type { Inference } from "./inference.ts";

/**
 * A *firm* expectation is a type that the expression will be coerced to, so its branches may be coerced at once. The
 * target of a cast, and the `[T]` behind an expected `&[T]`, are only hints.
 */
export type Expectation = { readonly type: Type; readonly isFirm: boolean } | null;

export const expect = (type: Type): Expectation => ({ type, isFirm: true });
export const hint = (type: Type): Expectation => ({ type, isFirm: false });

/** For a value that may yet be unsized to `type`. */
export function expectValue(inference: Inference, type: Type): Expectation {
  const { kind } = inference.probe(() => structTail(inference, type, []));
  return kind === "Str" || kind === "Slice" || kind === "Dynamic" || kind === "Foreign" ? hint(type) : expect(type);
}

export function firmType(inference: Inference, expected: Expectation): Type | null {
  return expected?.isFirm ? inference.current(expected.type) : null;
}

export function hintedType(inference: Inference, expected: Expectation): Type | null {
  return expected && inference.current(expected.type);
}

/** The first branch must not settle a variable that a later branch would have widened. */
export function forBranches(inference: Inference, expected: Expectation): Expectation {
  return expected !== null && isUnknown(inference.current(expected.type)) ? null : expected;
}
