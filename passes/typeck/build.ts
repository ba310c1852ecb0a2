/**
 * Shorthands for typed expressions, which work out their own types. Each result has just the shape of its node, so it
 * belongs to every typed language.
 */

import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { findMember, identityArgs } from "../../sema/items.ts";
import { langItem } from "../../sema/lang-items.ts";

/** An expression of any typed language. */
export interface Typed {
  readonly span: Span;
  readonly type: Type;
}

export function borrow<Expr extends Typed>(operand: Expr, mutable = false, isTwoPhase = false) {
  const type = types.reference(operand.type, mutable);
  return { kind: "Borrow", span: operand.span, type, isRaw: false, mutable, isTwoPhase, operand } as const;
}

/** The method `name` of the trait that is the lang item `trait`. `args` are the trait's, `Self` first. */
export interface TraitMethod {
  readonly trait: string;
  readonly name: string;
  readonly args: readonly Type[];
}

/** A call of a method that has no parameters of its own but lifetimes. It takes the span and type of `result`. */
export function callMethod<const Operands extends readonly Typed[]>(
  cx: Context,
  { span, type }: Typed,
  { trait, name, args }: TraitMethod,
  ...operands: Operands
) {
  const method =
    findMember(langItem(cx, trait, span), name, "Function") ??
    cx.diagnostics.fatal(span, null, `this needs the lang item \`${trait}\` to have a method \`${name}\``);
  const allArgs = identityArgs(cx, method).map((own, index) => (own.kind === "ErasedRegion" ? own : args[index]));
  const callee = { kind: "FunctionItem", span, type: types.functionItem(method, allArgs), written: null } as const;
  return { kind: "Call", span, type, callee, operands } as const;
}
