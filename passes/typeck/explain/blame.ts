/** Finds the part of an expression that an unmet bound is about: mostly the one argument that chose the type. */

import { present } from "../../../ir/assert.ts";
import type { Span } from "../../../ir/span.ts";
import { someType } from "../../../ir/types/fold.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { adtOf } from "../../../sema/items/adt.ts";
import type { Syntax } from "../../../sema/items/declarations.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { declaredArgs, genericsOf, ownParameters } from "../../../sema/items/generics.ts";
import { determines } from "../../../sema/items/predicates.ts";
import { signatureOf, typeOf } from "../../../sema/items/type-of.ts";
import { wellKnownName } from "../../../sema/traits/advice.ts";
import { kindOfCallTrait } from "../../../sema/traits/closures.ts";
import type { Obligation, Origin } from "../../../sema/traits/obligations.ts";
import { goalChain } from "../../../sema/traits/report.ts";
import type { Inference } from "../infer/inference.ts";
import type { SourceNode } from "./surroundings.ts";
import { findWithAncestors, operatorAfter, suffixOf } from "./surroundings.ts";

export function blame(inference: Inference, obligation: Obligation): Span {
  const { cx } = inference;
  const { span, origin } = obligation;
  const asked = present(goalChain(inference, obligation).at(-1));
  const trait = asked.kind === "Trait" ? wellKnownName(asked.def) : null;
  if (trait === "FromResidual") return suffixOf(span, "?");
  if (trait === "IntoFuture") return suffixOf(span, "await");
  const [node] = findWithAncestors(inference, (it) => spanOfUse(it) === span);
  switch (node?.kind) {
    case "Binary":
      return origin ? span : operatorAfter(node.left.span, span, node.operator);
    case "CompoundAssign":
      return operatorAfter(node.target.span, span, node.operator);
    case "Index":
      return node.index.span;
    case "Call":
    case "MethodCall": {
      if (origin === null) return span;
      const path = node.kind === "Call" && node.callee.kind === "PathExpression" ? node.callee.path : null;
      const segment =
        node.kind === "MethodCall" ? node.method : path?.kind === "ResolvedPath" ? path.segments.at(-1) : path?.segment;
      const operands = node.kind === "Call" ? node.operands : [node.receiver, ...node.operands];
      const operand = operands[inputToBlame(cx, origin)];
      // A closure with the wrong parameters is shown by the call that wants others.
      if (operand?.kind === "Closure" && asked.kind === "Trait" && kindOfCallTrait(roleOf(asked.def))) return span;
      return (
        writtenArgument(cx, origin, segment) ??
        (operand && operand !== (node.kind === "MethodCall" && node.receiver) ? operand.span : span)
      );
    }
    case "StructLiteral": {
      const fields = origin?.def.kind === "Struct" ? adtOf(cx, origin.def).variants[0].fields : [];
      const field =
        origin &&
        fields[
          onlyMention(
            cx,
            origin,
            fields.map((it) => typeOf(cx, it)),
          )
        ];
      return node.fields.find(({ name }) => name.name === field?.name)?.value.span ?? span;
    }
    default:
      return span;
  }
}

/** The span at which a node states its obligations. */
function spanOfUse(node: SourceNode): Span | null {
  if (node.kind === "Call") return node.callee.kind === "PathExpression" ? node.callee.path.span : null;
  if (node.kind === "MethodCall") return node.method.name.span;
  if (node.kind === "StructLiteral") return node.path.span;
  return node.kind === "Binary" || node.kind === "CompoundAssign" || node.kind === "Index" ? node.span : null;
}

/** Of the parameters in a bound, the item's own come before those of its impl or trait. */
function parameterToBlame(cx: Context, { def, predicate }: Origin): Type | undefined {
  const parameters = declaredArgs(cx, def).filter((it) => it.kind === "Parameter");
  const mentioned = predicate.args.flatMap((part) =>
    parameters.filter((it) => someType(part, (inner) => inner === it)),
  );
  return mentioned.find(({ index }) => index >= genericsOf(cx, def).parentCount) ?? mentioned[0];
}

function onlyMention(cx: Context, origin: Origin, among: readonly Type[]): number {
  const parameter = parameterToBlame(cx, origin);
  const mentions = among.map((type) => parameter !== undefined && determines(type, parameter));
  return mentions.indexOf(true) === mentions.lastIndexOf(true) ? mentions.indexOf(true) : -1;
}

/** The position of the only input of a function that has the bound's parameter in its type, or else -1. */
export function inputToBlame(cx: Context, origin: Origin): number {
  const { def } = origin;
  const isCallable = def.kind === "Function" || (def.kind === "Struct" && adtOf(cx, def).variants[0].shape === "tuple");
  return isCallable ? onlyMention(cx, origin, signatureOf(cx, def).inputs) : -1;
}

function writtenArgument(cx: Context, origin: Origin, segment: Syntax<"Segment"> | undefined): Span | undefined {
  const parameter = parameterToBlame(cx, origin);
  const position = ownParameters(cx, origin.def)
    .filter(({ sort }) => sort !== "lifetime")
    .findIndex(({ type }) => type === parameter);
  const written = segment?.arguments?.arguments.filter(({ kind }) => kind !== "LifetimeArgument")[position];
  return written?.kind === "TypeArgument" && written.type.kind !== "InferredType" ? written.type.span : undefined;
}
