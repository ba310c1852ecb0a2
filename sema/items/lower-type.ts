/** From types as they are written to `Type`s. */

import type { Def } from "../../ir/def.ts";
import type { Details } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import { substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { lowerAnonymousConst } from "./anonymous-constants.ts";
import { lowerAssociatedType } from "./associated-types.ts";
import { type Syntax, traitOfMember } from "./declarations.ts";
import { declaredArgs, parameterType, selfParameter } from "./generics.ts";
import { lowerArguments, refuseArguments, refuseArgumentsOfPrefix, refuseConstraints } from "./lower-arguments.ts";
import { lowerDynamic } from "./lower-bounds.ts";
import type { Suggested } from "./object-lifetimes.ts";
import { typeOf } from "./type-of.ts";

/** Where a type is written. */
export interface Scope {
  readonly cx: Context;
  /** The item whose parameters and bounds are in force. */
  readonly owner: Def;
  /** Makes an inference variable. Null in a declaration, where nothing may be left to inference. */
  readonly infer: ((span: Span) => Type) | null;
}

export const declarationScope = (cx: Context, owner: Def): Scope => ({ cx, owner, infer: null });

export function refuse({ cx }: Scope, span: Span, code: string | null, message: string, details?: Details): Type {
  cx.diagnostics.error(span, code, message, details);
  return types.error;
}

/** `suggested` is for the lifetime of a trait object here that names none. */
export function lowerType(scope: Scope, syntax: Syntax<"Type">, suggested: Suggested = []): Type {
  switch (syntax.kind) {
    case "PathType":
      return lowerPathType(scope, syntax.path, false, suggested);
    case "ReferenceType": {
      const region = lowerLifetime(scope, syntax.lifetime);
      return types.reference(lowerType(scope, syntax.pointee, [region]), syntax.mutable, region);
    }
    case "PointerType":
      return types.pointer(lowerType(scope, syntax.pointee, suggested), syntax.mutable);
    case "SliceType":
      return types.slice(lowerType(scope, syntax.element));
    case "ArrayType":
      return types.array(
        lowerType(scope, syntax.element),
        lowerAnonymousConst(scope.cx, syntax.length.def, types.usize),
      );
    case "TupleType":
      return types.tuple(syntax.elements.map((element) => lowerType(scope, element)));
    case "FunctionType":
      return types.functionPointer({
        ...syntax,
        inputs: syntax.inputs.map((input) => lowerType(scope, input)),
        output: syntax.result ? lowerType(scope, syntax.result) : types.unit,
      });
    case "DynamicType":
      return lowerDynamic(scope, syntax.bounds, syntax.span, suggested);
    case "OpaqueType":
      return types.opaque(syntax.def, declaredArgs(scope.cx, syntax.def));
    case "NeverType":
      return types.never;
    case "InferredType":
      return (
        scope.infer?.(syntax.span) ??
        refuse(scope, syntax.span, "E0121", "`_` is not allowed in an item's signature", { help: "write the type out" })
      );
  }
}

export function lowerLifetime({ cx }: Scope, syntax: Syntax<"Lifetime">): Type {
  if (syntax.kind === "NamedLifetime") return parameterType(cx, syntax.def);
  if (syntax.kind === "FailedLifetime") return types.error;
  return syntax.kind === "StaticLifetime" ? types.staticRegion : types.erasedRegion;
}

/** In an expression or pattern, a path that gives no arguments has them all inferred: `inferAll`. */
export function lowerPathType(scope: Scope, path: Syntax<"Path">, inferAll: boolean, suggested: Suggested = []): Type {
  if (path.kind === "RelativePath") return lowerAssociatedType(scope, path);
  const { cx } = scope;
  const { target, segments, span } = path;
  const last = segments.at(-1);
  if (target.kind === "Local")
    return refuse(scope, span, "E0573", `\`${target.variable.name}\` is a variable, not a type`);
  if (target.kind === "Primitive") {
    const primitive = types.primitives.get(target.name);
    if (primitive) refuseArguments(scope, last);
    return primitive ?? types.error;
  }
  const { def } = target;
  refuseArgumentsOfPrefix(scope, path);
  if (target.kind === "Self") refuseArguments(scope, last);
  if (target.kind === "Self")
    return def.kind === "Trait" || def.kind === "TraitAlias" ? selfParameter : typeOf(cx, def);
  switch (def.kind) {
    case "TypeParameter":
      refuseArguments(scope, last);
      return parameterType(cx, def);
    case "Struct":
    case "Enum":
    case "Union":
      return types.adt(def, lowerArguments(scope, def, [], last, span, inferAll));
    case "ForeignType":
      refuseArguments(scope, last);
      return types.foreign(def, []);
    case "TypeAlias": {
      const trait = traitOfMember(def);
      if (trait === null) return substitute(typeOf(cx, def), lowerArguments(scope, def, [], last, span, inferAll));
      if (path.self === null) {
        return refuse(scope, span, "E0223", `say which type is meant: \`<Type as ${trait.name}>::${def.name}\``);
      }
      refuseConstraints(scope, segments.at(-2));
      const traitArgs = lowerArguments(scope, trait, [lowerType(scope, path.self)], segments.at(-2), span, false);
      return types.projection(def, lowerArguments(scope, def, traitArgs, last, span, false));
    }
    case "Trait":
    case "TraitAlias":
      if (span.edition >= 2021) return refuse(scope, span, "E0782", `a trait object is written \`dyn ${def.name}\``);
      return lowerDynamic(scope, [{ kind: "TraitBound", span, binder: [], modifier: null, path }], span, suggested);
    default:
      return refuse(scope, span, "E0573", `\`${def.name}\` is not a type`);
  }
}
