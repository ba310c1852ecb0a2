/** The end of inference: defaults for what is still open, then every type written out in full. */

import { Span } from "../../../ir/span.ts";
import { Inferred } from "../../../ir/typed/inferred.ts";
import { mapArgs } from "../../../ir/types/fold.ts";
import { sameTypes, withArgs } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import { type as typeTerminal } from "../../../ir/types/show.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { type AnyNode, mapTerminal, type Root } from "../../../nanopass/index.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { closureSignature, isOpen, pendingSignatures } from "../../../sema/traits/closures.ts";
import { showGoal } from "../../../sema/traits/solver.ts";
import { isUnknown } from "../../../sema/traits/unifier.ts";
import type { Inference } from "./inference.ts";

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

  if (!inference.hasFailed) reportAmbiguity(inference);
  return writeBack(inference, body);
}

/** A variable that only has to be `Sized` is left for `writeBack`, which knows where it stands. */
function reportAmbiguity(inference: Inference): void {
  const open = inference.obligations.undecided.map(({ goal, span }) => ({ goal: inference.resolve(goal), span }));
  const first = open.find(({ goal }) => goal.kind !== "Trait" || roleOf(goal.def) !== "sized");
  if (first === undefined) return;
  const { goal, span } = first;
  const awaitsValue = open.some(
    (other) =>
      other.goal.kind === "Binding" &&
      (!isUnknown(other.goal.projection.args[0]) ||
        other.goal === goal ||
        sameTypes(other.goal.projection.args, goal.args)),
  );
  const isBarePath =
    goal.kind === "Trait" && inference.selflessPaths.some((self) => inference.shallow(self) === goal.args[0]);
  const code = awaitsValue ? "E0284" : isBarePath ? "E0790" : "E0283";
  inference.refuse(span, code, `several types would satisfy \`${showGoal(goal)}\`; add a type annotation`);
}

function writeBack(inference: Inference, body: Root<typeof Inferred>): Root<typeof Inferred> {
  const written = new Map<Type, Type>();
  const write = (type: Type, owner: AnyNode): Type => {
    if ((type.flags & (Has.Variable | Has.Closure)) === 0) return type;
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
        inference.refuse(span, "E0282", "the type here cannot be inferred; add a type annotation");
      return types.error;
    }
    const result = mapArgs(type, (part) => write(part, owner));
    if ((result.kind !== "Closure" && result.kind !== "Coroutine") || !isOpen(inference.cx, result)) return result;
    pendingSignatures.set(result.def, closureSignature(inference.cx, result));
    return withArgs(result, result.args.slice(0, -1));
  };
  return mapTerminal(Inferred, body, typeTerminal, write);
}
