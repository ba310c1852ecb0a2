/** Reports a call whose arguments do not suit the function, in one error however many of them are wrong. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { declarations } from "../../../ir/syntax/tables.ts";
import type { Type } from "../../../ir/types/type.ts";
import { counted, enumerate } from "../../../sema/describe.ts";
import { hasErrors } from "../../../sema/traits/unifier.ts";
import type { Inference } from "../infer/inference.ts";
import type { Mismatch } from "./mismatch.ts";
import { reportMismatch } from "./mismatch.ts";
import { labelOn } from "./surroundings.ts";

export interface Callee {
  readonly span: Span;
  /** Null for a function pointer or a value with a call trait. */
  readonly def: Def | null;
  /** Without a method's receiver. */
  readonly inputs: readonly Type[];
  readonly isOverloaded: boolean;
}

export function reportArgumentCount(inference: Inference, callee: Callee, isVariadic: boolean, given: number): void {
  const { span, def, inputs, isOverloaded } = callee;
  const name = def?.name ? `\`${def.name}\`` : "this";
  const message = `${name} takes ${isVariadic ? "at least " : ""}${counted(inputs.length, "argument")}, but is given ${given || "none"}`;
  inference.refuse(span, isVariadic ? "E0060" : isOverloaded ? "E0057" : "E0061", message, {
    label:
      inputs.length > 0
        ? `this takes ${enumerate(
            inputs.map((input) => inference.show(input)),
            8,
          )}`
        : undefined,
    secondary: labelOn(def),
    help:
      inputs.length === 1 && given > 1 && inference.resolve(inputs[0]).kind === "Tuple"
        ? "to pass a tuple, add another pair of parentheses"
        : undefined,
  });
}

export interface WrongArgument extends Mismatch {
  readonly index: number;
}

export function reportArguments(
  inference: Inference,
  { span, def, inputs }: Callee,
  all: readonly WrongArgument[],
): void {
  const wrong = all.filter(
    ({ expected, found }) => !hasErrors(inference.resolve(expected)) && !hasErrors(inference.resolve(found)),
  );
  if (wrong.length === 1) {
    const declaration = def && !def.crate.isLibrary ? declarations.find(def) : undefined;
    const written =
      declaration?.kind === "FunctionDeclaration" ? declaration.inputs.at(wrong[0].index - inputs.length) : undefined;
    const reason = written ? { span: written.span, message: "expected because of this parameter" } : labelOn(def)[0];
    reportMismatch(inference, { ...wrong[0], reason });
  } else if (wrong.length > 1) {
    const [first, second] = wrong;
    const areSwapped =
      inference.canUnify(first.found, second.expected) && inference.canUnify(second.found, first.expected);
    inference.refuse(span, "E0308", `mismatched types: ${wrong.length} arguments of this call are wrong`, {
      secondary: [
        ...wrong.map(({ expected, found, span }) => ({
          span,
          message: `expected ${inference.show(expected)}, found ${inference.show(found)}`,
        })),
        ...labelOn(def),
      ],
      help: areSwapped ? "two of them seem to be swapped" : undefined,
    });
  }
}
