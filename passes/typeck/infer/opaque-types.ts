/** A function that returns `impl Trait` sees a variable there, which its body decides. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { instantiate } from "../../../ir/types/fold.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { declaredBoundsOf } from "../../../sema/items/predicates.ts";
import type { Inference } from "./inference.ts";

function mayDefine(body: Def, opaque: Def): boolean {
  const owner = opaque.closest(({ kind }) => kind !== "Opaque");
  return owner === body || (owner?.kind === "TypeAlias" && owner.parent === body.parent);
}

export function openOpaqueTypes(inference: Inference, type: Type, span: Span): void {
  if ((type.flags & Has.Opaque) === 0) return;
  if (type.kind !== "Opaque" || !mayDefine(inference.owner, type.def)) {
    for (const part of type.args) openOpaqueTypes(inference, part, span);
  } else if (!inference.definedOpaques.has(type)) {
    inference.definedOpaques.set(type, inference.fresh());
    for (const declared of declaredBoundsOf(inference.cx, type.def)) {
      const bound = instantiate(declared, type.args);
      openOpaqueTypes(inference, bound, span);
      inference.require(inference.bring(bound, null, span), type.def.span);
    }
  }
}
