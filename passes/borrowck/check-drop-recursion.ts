/**
 * Drop check looks at all that a value owns, so that must be a finite set of types.
 *
 *     enum Doubling<T> { End, More(T, Box<Doubling<(T, T)>>) }
 *     let value = Doubling::<u8>::End;                               E0320
 */

import { Built } from "../../ir/flow/built.ts";
import { instantiate } from "../../ir/types/fold.ts";
import { sameHead } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { describeType } from "../../sema/describe.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { declaredFieldTypes } from "../../sema/items/finite-size.ts";
import { memoize, type Query } from "../../sema/query.ts";
import { defineCheck } from "../pass.ts";

/** A data type that is met inside itself this often, each time with deeper arguments, is taken to go on for ever. */
const mostNestings = 9;

const heightOf: Query<Type, number> = memoize(
  (cx, type: Type) => 1 + Math.max(0, ...type.args.map((part) => heightOf(cx, part))),
);

/** The library's types are taken to own their arguments. */
function ownedBy(cx: Context, type: Type): readonly Type[] {
  if (type.kind === "Tuple" || type.kind === "Array" || type.kind === "Slice") return type.args;
  if (type.kind !== "Adt" || type.args.length === 0 || roleOf(type.def) === "manually_drop") return [];
  if (type.def.crate.isLibrary) return type.args;
  return declaredFieldTypes(cx, type.def).map((field) => instantiate(field, type.args));
}

const ownsEndlessTypes = memoize((cx, whole: Type): boolean => {
  const seen = new Set<Type>();
  const visit = (type: Type, enclosing: readonly Type[]): boolean => {
    if (seen.has(type)) return false;
    seen.add(type);
    const earlier = enclosing.filter((outer) => sameHead(outer, type));
    const grows =
      type.kind === "Adt" &&
      !type.def.crate.isLibrary &&
      earlier.every((outer) => heightOf(cx, outer) < heightOf(cx, type));
    if (grows && earlier.length === mostNestings) return true;
    return ownedBy(cx, type).some((part) => visit(part, grows ? [...enclosing, type] : enclosing));
  };
  return visit(whole, []);
});

export const checkDropRecursion = defineCheck({
  name: "check-drop-recursion",
  summary: "checks that what a dropped value owns is a finite set of types",
  language: Built,
  run({ def, blocks, locals }, cx) {
    if (def.crate.isLibrary) return;
    for (const { terminator, isCleanup } of blocks) {
      if (isCleanup || terminator.kind !== "Drop" || terminator.place.kind !== "Local") continue;
      const { type, span } = locals[terminator.place.local];
      if (!ownsEndlessTypes(cx, type)) continue;
      cx.diagnostics.error(span, "E0320", `dropping ${describeType(cx, type)} would involve ever larger types`);
      return;
    }
  },
});
