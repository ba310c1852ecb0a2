/** Brings type and const parameters into scope, and tells const arguments from type arguments. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { NAMESPACES } from "../../../ir/syntax/namespaces.ts";
import { type Environment, FAILED } from "./environment.ts";
import type { In, Out } from "./nodes.ts";

export function declareGenerics(env: Environment, { parameters }: In<"Generics">): void {
  for (const { kind, def } of parameters) {
    if (kind === "LifetimeParameter") continue;
    if (isDeclared(env, def)) {
      env.cx.diagnostics.error(def.span, "E0403", `the name \`${def.name}\` is already used for a generic parameter`);
    }
    env.ribs[kind === "TypeParameter" ? "type" : "value"].declare(def, "item", { kind: "Def", def });
  }
}

const isDeclared = ({ ribs, here }: Environment, def: Def): boolean =>
  [ribs.type.find(def), ribs.value.find(def)].some((entry) => entry !== null && entry.position > here.itemStart);

/** The `N` of `Array<N>` parses as a type. It is a constant if no type has that name and a value has. */
export function asConstant(env: Environment, type: In<"Type">): In<"Constant"> | null {
  if (type.kind !== "PathType" || !isLoneName(type.path)) return null;
  const { name } = type.path.segments[0];
  const exists = (namespace: "type" | "value"): boolean =>
    env.findDeclared(name, namespace) !== null || env.lookup.lexical(env.here.scope, name, namespace) !== null;
  if (name.name === "Self" || exists("type") || !exists("value")) return null;
  const { span, path } = type;
  return { kind: "Constant", span, value: { kind: "PathExpression", span, path } };
}

const isLoneName = (path: In<"Path">): boolean =>
  path.kind === "PlainPath" && !path.isGlobal && path.segments.length === 1 && path.segments[0].arguments === null;

/** `N` and `{ N }` are the only constant expressions in a type that may mention a generic parameter. */
export function isTrivial(value: In<"Expr">): boolean {
  if (value.kind === "PathExpression") return isLoneName(value.path);
  if (value.kind === "Scoped") return isTrivial(value.block);
  const [statement, next] = value.kind === "Block" ? value.statements : [];
  return next === undefined && statement?.kind === "ExpressionStatement" && isTrivial(statement.value);
}

/** `use<…>` lists generic parameters. A const parameter stays a type argument there, since it has no value to compute. */
export function capturedParameter(env: Environment, type: In<"Type">): Out<"GenericArgument"> {
  const { span } = type;
  const name = type.kind === "PathType" && isLoneName(type.path) ? type.path.segments[0].name : null;
  const declared = name && (env.findDeclared(name, "type") ?? env.findDeclared(name, "value"))?.value;
  const isSelf = name?.name === "Self";
  if (declared?.kind !== "Def" && !(isSelf && env.here.self?.def.kind === "Trait")) {
    const exists = !name || isSelf || declared || NAMESPACES.some((it) => env.lookup.lexical(env.here.scope, name, it));
    env.cx.diagnostics.error(
      span,
      exists ? "E0799" : "E0800",
      "this is not a generic parameter, so `use<…>` cannot list it",
    );
  }
  const path = {
    kind: "ResolvedPath",
    span,
    self: null,
    target: declared?.kind === "Def" ? declared : FAILED,
    segments: [],
  } as const;
  return { kind: "TypeArgument", type: { kind: "PathType", span, path } };
}

/** `[u8; _]` */
export function inferredConstant({ cx }: Environment, span: Span): Out<"Constant"> {
  cx.diagnostics.error(
    span,
    "E0658",
    "a constant, such as the length of an array, cannot be left to inference with `_`",
  );
  const path = { kind: "ResolvedPath", span, self: null, target: FAILED, segments: [] } as const;
  return { kind: "Constant", span, value: { kind: "PathExpression", span, path } };
}
