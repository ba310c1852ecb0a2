/** The end of inference: defaults for what is still open, then every type written out in full. */

import { Span } from "../../../ir/span.ts";
import { Inferred } from "../../../ir/typed/inferred.ts";
import { mapArgs } from "../../../ir/types/fold.ts";
import { withArgs } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import { type as typeTerminal } from "../../../ir/types/show.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { type AnyNode, mapTerminal, type Root } from "../../../nanopass/index.ts";
import { closureSignature, isOpen, pendingSignatures } from "../../../sema/traits/closures.ts";
import { reportUndecided, reportUnknown, standsForConstant } from "../explain/ambiguity.ts";
import type { Inference } from "./inference.ts";
import { refuseRecursiveOpaques } from "./opaque-types.ts";

export function finish(inference: Inference, body: Root<typeof Inferred>): Root<typeof Inferred> {
  const { obligations } = inference;
  obligations.settle();
  // Numbers go first: they may decide a variable that only a diverging expression has touched.
  for (const isNumber of [true, false]) {
    for (const [variable, fallback] of inference.fallbacks) {
      const open = inference.shallow(variable);
      if (open.kind === "Variable" && (open.sort !== "general") === isNumber) inference.unify(open, fallback);
    }
    obligations.settle();
  }
  for (const check of inference.deferred) check();
  obligations.settle();

  if (!inference.hasFailed) reportUndecided(inference);
  refuseRecursiveOpaques(inference);
  return writeBack(inference, body);
}

function writeBack(inference: Inference, body: Root<typeof Inferred>): Root<typeof Inferred> {
  const written = new Map<Type, Type>();
  const closures = new Set<Type>();
  const write = (type: Type, owner: AnyNode): Type => {
    if ((type.flags & (Has.Variable | Has.Closure | Has.Opaque)) === 0) return type;
    let result = written.get(type);
    if (result === undefined) {
      result = writeAfresh(inference.shallow(type), owner);
      written.set(type, result);
    }
    return result;
  };
  const writeAfresh = (type: Type, owner: AnyNode): Type => {
    if (type.kind === "Variable") {
      const span = "span" in owner && owner.span instanceof Span ? owner.span : body.span;
      if (!inference.hasFailed)
        reportUnknown(
          inference,
          type,
          span,
          standsForConstant(inference, type, owner) ? "E0284" : "E0282",
          "nothing decides it",
        );
      return types.error;
    }
    if ((type.kind === "Closure" || type.kind === "Coroutine") && isOpen(inference.cx, type)) {
      // Through a recursive call, the signature may mention the closure itself.
      const closed = withArgs(type, type.args.slice(0, -1));
      if (closures.has(closed)) return closed;
      closures.add(closed);
      pendingSignatures.set(
        type.def,
        mapArgs(closureSignature(inference.cx, type), (part) => write(part, owner)),
      );
      return closed;
    }
    const hidden = type.kind === "Opaque" ? inference.definedOpaques.get(inference.resolve(type)) : undefined;
    return hidden ? write(hidden, owner) : mapArgs(type, (part) => write(part, owner));
  };
  return mapTerminal(Inferred, body, typeTerminal, write);
}
