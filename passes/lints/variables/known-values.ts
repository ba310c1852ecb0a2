/** The integers that can be known without running a program. */

import type { Def } from "../../../ir/def.ts";
import { Resolved } from "../../../ir/syntax/resolved.ts";
import { resolvedBodies } from "../../../ir/syntax/tables.ts";
import type { BinaryOperator } from "../../../ir/syntax/terminals.ts";
import type { Type } from "../../../ir/types/type.ts";
import { forEachNode, type Node } from "../../../nanopass/index.ts";
import { evaluateInteger } from "../../../sema/constants.ts";
import type { Context } from "../../../sema/context.ts";
import { perContext } from "../../../sema/query.ts";
import type { Typed } from "../lint.ts";

/** An integer or `bool`; something that `varies` from run to run; or something that a harder look might know. */
export type Known = bigint | "varies" | "unsure";

export function convert(cx: Context, value: bigint, type: Type): Known {
  if (type.kind !== "Integer") return type.kind === "Bool" ? value : "unsure";
  return (type.signed ? BigInt.asIntN : BigInt.asUintN)(type.bits ?? cx.target.pointerBits, value);
}

const OPERATORS: Readonly<Record<BinaryOperator, (left: bigint, right: bigint) => bigint | boolean>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** With no limit on the size of the result. */
export const applyOperator = (operator: BinaryOperator, left: bigint, right: bigint): bigint =>
  BigInt(OPERATORS[operator](left, right));

export function valueOfConstant(cx: Context, { def, args, type }: Typed<"NamedConstant">): Known {
  const isScalar = type.kind === "Integer" || type.kind === "Bool";
  return isScalar && args.length === 0 && isPlain(cx, def) ? evaluateInteger(cx, def, []) : "unsure";
}

const plainness = perContext(() => new Map<Def, boolean>());

/** Whether a constant calls no function of this crate, whose checking may be what has asked for it. */
function isPlain(cx: Context, constant: Def): boolean {
  if (constant.crate !== cx.crate) return true;
  const answers = plainness(cx);
  const known = answers.get(constant);
  if (known !== undefined) return known;
  answers.set(constant, false);
  const body = resolvedBodies.find(constant);
  let isSimple = body !== undefined;
  if (body !== undefined) {
    forEachNode(Resolved, body, (node) => {
      if (node.kind === "Call" || node.kind === "MethodCall") isSimple = false;
      else if (node.kind === "RelativePath") isSimple &&= node.traits.length === 0 && isPrimitive(node.base);
      else if (node.kind === "ResolvedPath" && node.target.kind === "Def") isSimple &&= isPlain(cx, node.target.def);
    });
  }
  answers.set(constant, isSimple);
  return isSimple;
}

const isPrimitive = (type: Node<typeof Resolved, "Type">): boolean =>
  type.kind === "PathType" && type.path.kind === "ResolvedPath" && type.path.target.kind === "Primitive";
