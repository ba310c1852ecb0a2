/**
 * Finds the items, fields and variants that nothing live uses. Those of one type, trait or impl share a warning.
 *
 *     fn helper() {}  fn main() {}     warning: the function `helper` is never used
 */

import type { Def } from "../../ir/def.ts";
import { Span } from "../../ir/span.ts";
import { substitute } from "../../ir/types/fold.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf, implementedTrait, membersOf, typeOf } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { lintLevelsOf } from "../../sema/lints/levels.ts";
import { describe } from "../../sema/names/routes.ts";
import { defineCrateLint, listed } from "./lint.ts";
import { liveDefinitions } from "./usage/liveness.ts";
import { itemOf, usageOf } from "./usage/usage.ts";

const ITEMS: ReadonlySet<Def["kind"]> = new Set([
  "Function",
  "Const",
  "Static",
  "TypeAlias",
  "Struct",
  "Union",
  "Enum",
  "Trait",
  "ForeignType",
]);

export const lintDeadCode = defineCrateLint({
  name: "lint-dead-code",
  summary: "finds items, fields and variants that are never used",
  lints: ["dead_code"],
  run: ({ declarations }, cx) => {
    const live = liveDefinitions(cx);
    const check = (defs: readonly Def[], verb: string): void =>
      report(
        cx,
        defs.filter((def) => !live.has(def) && !def.name.startsWith("_")),
        verb,
      );

    for (const { def } of declarations) {
      if (def.parent?.kind === "Impl" || def.parent?.kind === "Trait") continue;
      if (ITEMS.has(def.kind) && !live.has(def)) {
        // What is inside a dead function goes with it.
        const outer = itemOf(def.parent ?? def);
        if (outer.kind === "Module" || live.has(outer)) check([def], def.kind === "Struct" ? "constructed" : "used");
      } else if (def.kind === "Trait" || (def.kind === "Impl" && !implementedTrait(cx, def))) {
        check(
          membersOf(def).filter(({ kind }) => kind !== "TypeAlias"),
          "used",
        );
      } else if (def.kind === "Struct" || def.kind === "Union" || def.kind === "Enum") {
        const { variants } = adtOf(cx, def);
        check(
          variants.map((variant) => variant.def),
          "constructed",
        );
        for (const variant of variants)
          if (live.has(variant.def))
            check(
              variant.fields.filter((field) => !isMarker(cx, field)),
              "read",
            );
      }
    }
  },
});

/** A `PhantomData`, or a tuple's field that holds nothing, is there for its type alone. */
function isMarker(cx: Context, field: Def): boolean {
  const type = typeOf(cx, field);
  if (type.kind === "Adt" && langNameOf(type.def) === "phantom_data") return true;
  return /^\d/.test(field.name) && mayHoldNothing(cx, type);
}

function mayHoldNothing(cx: Context, type: Type): boolean {
  if (type.flags & Has.Parameter) return true;
  if (type.kind === "Tuple") return type.args.every((element) => mayHoldNothing(cx, element));
  if (type.kind === "Array")
    return type.length.kind !== "Value" || type.length.value === 0n || mayHoldNothing(cx, type.element);
  if (type.kind !== "Adt") return type.kind === "Never" || type.kind === "Projection" || type.kind === "Opaque";
  const { variants } = adtOf(cx, type.def);
  return (
    variants.length <= 1 &&
    variants.every(({ fields }) => fields.every((it) => mayHoldNothing(cx, substitute(typeOf(cx, it), type.args))))
  );
}

/** An item that a macro made is the macro's, even if its caller gave the name. */
function placeOf(cx: Context, def: Def): Span {
  const name = usageOf(cx).nameSpanOf(def);
  const { context } = def.span;
  return context === null || context.expansion.macro.crate === cx.crate
    ? name
    : new Span(name.file, name.start, name.end, context);
}

function report(cx: Context, dead: readonly Def[], verb: string): void {
  const byLevel = new Map<unknown, Def[]>();
  for (const def of dead) {
    const { level, setting } = lintLevelsOf(cx).at("dead_code", placeOf(cx, def));
    const key = setting?.level === "expect" ? setting : level;
    if (byLevel.get(key)?.push(def) === undefined) byLevel.set(key, [def]);
  }
  for (const defs of byLevel.values()) {
    const [first, ...others] = defs;
    const noun = defs.every(({ kind }) => kind === first.kind) ? describe(first) : "item";
    const message = `the ${noun}${others.length > 0 ? "s" : ""} ${listed(defs.map(({ name }) => name))} ${others.length > 0 ? "are" : "is"} never ${verb}`;
    const secondary = others.map((def) => ({ span: placeOf(cx, def), message: "", isPrimary: true }));
    cx.diagnostics.lint("dead_code", placeOf(cx, first), message, { secondary });
  }
}
