/** A function that returns `impl Trait` sees a variable there, which its body decides. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import type { Rewritten } from "../../../ir/types/fold.ts";
import { instantiate, mapArgs } from "../../../ir/types/fold.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { declaredBoundsOf } from "../../../sema/items/predicates.ts";
import type { Inference } from "./inference.ts";

function mayDefine(body: Def, opaque: Def): boolean {
  const owner = opaque.closest(({ kind }) => kind !== "Opaque");
  return owner === body || (owner?.kind === "TypeAlias" && owner.parent === body.parent);
}

/** Gives the type with a variable for each opaque type that the body defines, which must meet its bounds. */
export function openOpaqueTypes<T extends Type>(inference: Inference, type: T, span: Span): Rewritten<T>;
export function openOpaqueTypes(inference: Inference, type: Type, span: Span): Type {
  if ((type.flags & Has.Opaque) === 0) return type;
  if (type.kind !== "Opaque" || !mayDefine(inference.owner, type.def)) {
    return mapArgs(type, (part) => openOpaqueTypes(inference, part, span));
  }
  const known = inference.definedOpaques.get(type);
  if (known !== undefined) return known;
  const hidden = inference.fresh();
  inference.definedOpaques.set(type, hidden);
  for (const declared of declaredBoundsOf(inference.cx, type.def)) {
    const bound = openOpaqueTypes(inference, instantiate(declared, type.args), span);
    inference.require(inference.bring(bound, null, span), type.def.span);
  }
  return hidden;
}

export function refuseRecursiveOpaques(inference: Inference): void {
  for (const [opaque, hidden] of inference.definedOpaques) {
    // A closure's signature is no part of its value. What it captures is seen by `check-opaque-types`.
    const holdsIt = (type: Type): boolean =>
      type === opaque || (type.kind !== "Closure" && type.kind !== "Coroutine" && type.args.some(holdsIt));
    if (opaque.kind === "Opaque" && holdsIt(inference.resolve(hidden))) {
      inference.cx.diagnostics.fatal(opaque.def.span, "E0720", "this `impl Trait` would have to contain itself", {
        help: "return a `Box<dyn Trait>`",
      });
    }
  }
}
