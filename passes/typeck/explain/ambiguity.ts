/** Reports what inference could not decide, at the place where an annotation would settle it. */

import { type Span, textOf } from "../../../ir/span.ts";
import { Core } from "../../../ir/syntax/core.ts";
import { someType } from "../../../ir/types/fold.ts";
import { isType, sameTypes } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { Has } from "../../../ir/types/type.ts";
import type { AnyNode } from "../../../nanopass/index.ts";
import { forEachNode } from "../../../nanopass/index.ts";
import { describeGoal } from "../../../sema/describe.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { genericsOf } from "../../../sema/items/generics.ts";
import { hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import type { Inference } from "../infer/inference.ts";
import type { Source } from "../infer/nodes.ts";

/** The first unbound variable of a resolved type. */
export function firstVariable(type: Type): Type | undefined {
  return type.kind === "Variable" ? type : type.args.filter(hasVariables).map(firstVariable)[0];
}

const sizeOf = (type: Type): number => type.args.reduce((sum, part) => sum + sizeOf(part), 1);

/** The variable or closure parameter without an annotation whose type holds the unknown most simply. */
function bindingToAnnotate(
  inference: Inference,
  unknown: Type,
): { binding: Source<"BindingPattern">; type: Type } | undefined {
  const found: { binding: Source<"BindingPattern">; type: Type }[] = [];
  forEachNode(Core, inference.source, (site) => {
    if ((site.kind !== "LetStatement" && site.kind !== "Parameter") || site.type !== null) return;
    const binding = site.pattern;
    if (binding.kind !== "BindingPattern" || binding.variable.id < 0 || binding.span.context !== null) return;
    const type = inference.resolve(inference.variables.get(binding.variable.id) ?? types.error);
    if ((type.flags & Has.Closure) === 0 && someType(type, (part) => part === unknown)) found.push({ binding, type });
  });
  return found.sort((a, b) => sizeOf(a.type) - sizeOf(b.type))[0];
}

export function reportUnknown(
  inference: Inference,
  unknown: Type | undefined,
  span: Span,
  code: string,
  reason: string,
): void {
  const site = unknown && bindingToAnnotate(inference, unknown);
  if (site === undefined) {
    inference.refuse(span, code, "a type here cannot be inferred", {
      label: reason,
      help: "name it in an annotation, or with `::<…>`",
    });
    return;
  }
  const { binding, type } = site;
  inference.refuse(binding.span, code, `the type of \`${binding.variable.name}\` cannot be inferred`, {
    secondary: span === binding.span ? [] : [{ span, message: reason }],
    help: isUnknown(type)
      ? "give it a type"
      : `give it a type, with the unknown parts of ${inference.show(type)} filled in`,
  });
}

/** A variable that only has to be `Sized` is left for `writeBack`, which knows where it stands. */
export function reportUndecided(inference: Inference): void {
  const open = inference.obligations.undecided.map((it) => ({ ...it, goal: inference.resolve(it.goal) }));
  open.sort((a, b) => a.span.callSite.end - b.span.callSite.end);
  // What the user wrote is a better place to ask than what a macro or `?` made of it.
  const written = open.filter(({ span }) => span.context === null && !textOf(span).endsWith("?"));
  const first = (written.length > 0 ? written : open).find(
    ({ goal }) => goal.kind !== "Trait" || roleOf(goal.def) !== "sized",
  );
  if (first === undefined) {
    if (written.length > 0 && written.length < open.length)
      reportUnknown(inference, firstVariable(written[0].goal), written[0].span, "E0282", "nothing decides it");
    return;
  }
  const { goal, span } = first;
  const awaitsValue = open.some(
    (other) =>
      other.goal.kind === "Binding" &&
      (!isUnknown(other.goal.projection.args[0]) ||
        other.goal === goal ||
        sameTypes(other.goal.projection.args, goal.args)),
  );
  if (
    !awaitsValue &&
    goal.kind === "Trait" &&
    inference.selflessPaths.some((self) => inference.shallow(self) === goal.args[0])
  ) {
    inference.refuse(span, "E0790", `nothing says which impl of \`${goal.def.name}\` is meant`, {
      help: `name the type: \`<Type as ${goal.def.name}>::…\``,
    });
    return;
  }
  reportUnknown(
    inference,
    firstVariable(goal),
    span,
    awaitsValue ? "E0284" : "E0283",
    `several types would satisfy ${describeGoal(inference.cx, goal)}`,
  );
}

/** Whether a variable in the type of a node is a const argument. */
export function standsForConstant(inference: Inference, unknown: Type, node: AnyNode): boolean {
  const isGiven = (type: Type): boolean => {
    if (type.kind === "Array") return type.length === unknown;
    if (type.kind !== "Adt" && type.kind !== "FunctionItem") return false;
    return genericsOf(inference.cx, type.def).parameters[type.args.indexOf(unknown)]?.sort === "const";
  };
  return Object.values(node).some((field) => isType(field) && someType(inference.resolve(field), isGiven));
}
