/** Constants inside types: array lengths and const arguments. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Resolved } from "../../ir/syntax/resolved.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import { Table } from "../../ir/table.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../context.ts";
import { describeType } from "../describe.ts";
import type { Syntax } from "./declarations.ts";
import { genericsSyntaxOf } from "./declarations.ts";
import { parameterType } from "./generics.ts";
import { typeOf } from "./type-of.ts";

/** An anonymous constant takes its type from where it stands, so lowering that place records it. */
export const anonymousConstTypes = new Table<Type>("anonymous constant type");

/**
 * A literal or a lone parameter needs no evaluation. Anything else may not use generic parameters, nor a `Self` that has
 * some, though the count in `[value; count]` may name those that its value does not depend on.
 */
export function lowerAnonymousConst(cx: Context, def: Def, type: Type, isCount = false): Type {
  anonymousConstTypes.set(def, type);
  const value = unwrap(resolvedBodies.get(def).value);
  if (value.kind === "Literal" && value.value.kind === "Integer" && value.value.suffix === "" && type === types.usize) {
    return types.value(value.value.value);
  }
  const lone = value.kind === "PathExpression" ? parameterNamedBy(value.path) : null;
  if (lone?.kind === "ConstParameter") {
    anonymousConstTypes.set(def, typeOf(cx, lone));
    return constParameterAs(cx, lone, type, value.span);
  }

  let result: Type = types.unevaluated(def, []);
  forEachNode(Resolved, value, (node) => {
    if (node.kind !== "ResolvedPath" || (parameterNamedBy(node) === null && (isCount || !isGenericSelf(node)))) return;
    cx.diagnostics.error(node.span, null, "a constant inside a type may not compute with generic parameters");
    result = types.error;
  });
  return result;
}

/** A const parameter as an argument where the type `wanted` is declared. */
export function constParameterAs(cx: Context, parameter: Def, wanted: Type, span: Span): Type {
  const actual = typeOf(cx, parameter);
  if (actual === wanted || (actual.flags | wanted.flags) !== 0) return parameterType(cx, parameter);
  cx.diagnostics.error(
    span,
    null,
    `the constant \`${parameter.name}\` has the type ${describeType(cx, actual)}, but ${describeType(cx, wanted)} is expected`,
  );
  return types.error;
}

function unwrap(expression: Syntax<"Expr">): Syntax<"Expr"> {
  if (expression.kind === "Parenthesized") return unwrap(expression.inner);
  if (expression.kind !== "Block" || expression.statements.length !== 1) return expression;
  const [only] = expression.statements;
  return only.kind === "ExpressionStatement" && !only.hasSemicolon ? unwrap(only.value) : expression;
}

export function parameterNamedBy(path: Syntax<"Path">): Def | null {
  if (path.kind !== "ResolvedPath" || path.target.kind !== "Def") return null;
  const { def } = path.target;
  return def.kind === "TypeParameter" || def.kind === "ConstParameter" ? def : null;
}

const isGenericSelf = ({ target }: Extract<Syntax<"Path">, { kind: "ResolvedPath" }>): boolean =>
  target.kind === "Self" && target.def.kind === "Impl" && (genericsSyntaxOf(target.def)?.parameters.length ?? 0) > 0;
