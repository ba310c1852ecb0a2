/**
 * Finds references that break the rule that what is shared does not change.
 *
 *     &COUNTER                              warning: this is a reference to the mutable static `COUNTER`
 *     *(&x as *const u8 as *mut u8) = 1     error: this writes through a shared reference
 */

import type { Def } from "../../ir/def.ts";
import { type Span, textOf } from "../../ir/span.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import { Has } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { isFreeze } from "../../sema/traits.ts";
import { defineBodyLint, type Expr } from "./lint.ts";

export const lintReferences = defineBodyLint({
  name: "lint-references",
  summary: "finds references to mutable statics, and writes through shared references",
  lints: ["static_mut_refs", "invalid_reference_casting"],
  visit: {
    Borrow: ({ span, isRaw, mutable, operand }, cx, owner) => {
      if (isRaw) return;
      if (mutable) checkWrite(cx, owner, operand, span);
      let place = operand;
      while (place.kind === "Field") place = place.base;
      const declaration = place.kind === "Static" ? declarations.get(place.def) : null;
      if (declaration?.kind !== "StaticDeclaration" || !declaration.mutable) return;
      // Operators and indexing borrow too, but only `&` and method calls count.
      const isReceiver = /^\s*\.\s*\w+\s*[(:]/.test(span.file.text.slice(operand.span.end, operand.span.end + 200));
      if (!isReceiver && !textOf(span).startsWith("&")) return;
      const help = `take a raw pointer with \`&raw ${mutable ? "mut" : "const"}\`, or use an atomic or a lock`;
      cx.diagnostics.lint(
        "static_mut_refs",
        span,
        `this is a reference to the mutable static \`${declaration.def.name}\``,
        { help },
      );
    },
    Assign: ({ span, target }, cx, owner) => checkWrite(cx, owner, target, span),
    CompoundAssign: ({ span, target }, cx, owner) => checkWrite(cx, owner, target, span),
  },
});

function checkWrite(cx: Context, owner: Def, place: Expr, span: Span): void {
  if (place.kind !== "Dereference" || place.operand.type.kind !== "Pointer") return;
  let source = place.operand;
  while (source.kind === "Cast" || source.kind === "Coerce") source = source.operand;
  // A reference becomes a pointer as `&raw const *reference`.
  if (source.kind !== "Borrow" || source.operand.kind !== "Dereference" || source.span !== source.operand.span) return;
  const { type } = source.operand.operand;
  if (
    type.kind !== "Reference" ||
    type.mutable ||
    type.flags & (Has.Closure | Has.Opaque) ||
    !isFreeze(cx, type.pointee, owner)
  )
    return;
  const help = "put the value in an `UnsafeCell`";
  cx.diagnostics.lint("invalid_reference_casting", span, "to write through a shared reference is undefined behaviour", {
    help,
  });
}
