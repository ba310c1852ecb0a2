/**
 * The type behind an `impl Trait` may not contain itself, and a future may do so only behind a pointer.
 *
 *     fn nest(n: u8) -> impl Sized { (nest(n),) }     error
 *     async fn walk() { walk().await }                error: `Box::pin(walk()).await` would do
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import type { Type } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import { declarationOf, isProvided } from "../../sema/items/declarations.ts";
import { capturedTypes, savedTypes } from "../../sema/traits/closures.ts";
import { revealOpaque } from "../../sema/traits/opaque.ts";
import { inlineParts, normalize, solverFor } from "../../sema/traits/properties.ts";
import { defineCheck } from "../pass.ts";

export const checkOpaqueTypes = defineCheck({
  name: "check-opaque-types",
  summary: "rejects an `impl Trait` or a future that contains itself",
  language: Declared,
  visit: {
    OpaqueDeclaration({ def, span }, cx) {
      const owner = present(def.closest(({ kind }) => kind !== "Opaque"));
      if (owner.kind !== "Function" || !isProvided(owner)) return;
      const solver = solverFor(cx, owner);
      const hidden = cx.lowering.hiddenType(cx, def);
      const reveal = (type: Type): Type[] => {
        if (type.kind !== "Opaque" || type.def.crate !== cx.crate) return [];
        return [revealOpaque(solver, type)];
      };
      const mentioned = (type: Type): readonly Type[] => {
        if (type.kind === "Closure" || type.kind === "Coroutine") return capturedTypes(cx, type);
        return type.kind === "Opaque" ? reveal(type) : type.args;
      };
      const held = (type: Type): readonly Type[] => {
        if (type.kind !== "Coroutine") return type.kind === "Opaque" ? reveal(type) : inlineParts(cx, type, owner);
        return [...capturedTypes(cx, type), ...savedTypes(cx, type)].map((part) => normalize(cx, part, owner));
      };
      if (reaches(hidden, def, mentioned)) {
        cx.diagnostics.error(span, "E0720", "this `impl Trait` would have to contain itself", {
          help: "return a `Box<dyn Trait>`",
        });
      } else if (hidden.kind === "Coroutine" && reaches(hidden, hidden.def, held)) {
        cx.diagnostics.error(
          declarationOf(owner, "FunctionDeclaration").isAsync ? owner.span : hidden.def.span,
          "E0733",
          "this future would contain itself, and so have no finite size",
          {
            help: "put the recursive call behind a pointer: `Box::pin(…).await`",
          },
        );
      }
    },
  },
});

/** Whether a type of `wanted` is among the parts of the parts … of `start`. */
function reaches(start: Type, wanted: Def, partsOf: (type: Type) => readonly Type[]): boolean {
  const met = new Set(partsOf(start));
  if (start.kind === "Opaque" && start.def === wanted) return true;
  // Recursion through other functions may make ever larger types, and is reported at those functions.
  const visits = new Map<Def, number>();
  for (const type of met) {
    if ((type.flags & (Has.Opaque | Has.Closure)) === 0) continue;
    if (type.kind === "Opaque" || type.kind === "Coroutine") {
      if (type.def === wanted) return true;
      visits.set(type.def, (visits.get(type.def) ?? 0) + 1);
      if (present(visits.get(type.def)) > MOST_VISITS) continue;
    }
    for (const part of partsOf(type)) met.add(part);
  }
  return false;
}

const MOST_VISITS = 16;
