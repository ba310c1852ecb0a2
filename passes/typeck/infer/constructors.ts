/** The paths that name a struct, a union or a variant. */

import type { Def } from "../../../ir/def.ts";
import * as types from "../../../ir/types/make.ts";
import type { AdtType, Type } from "../../../ir/types/type.ts";
import { didYouMean } from "../../../sema/describe.ts";
import { adtAround, adtOf, variantIndexOf, variantOf } from "../../../sema/items/adt.ts";
import { refuseArguments } from "../../../sema/items/lower-arguments.ts";
import { lowerPathType } from "../../../sema/items/lower-type.ts";
import { failed, type Inference } from "./inference.ts";
import type { Expr, SourcePath } from "./nodes.ts";
import type { RelativePath } from "./paths.ts";
import { argumentsFor, baseOf } from "./paths.ts";

export interface Constructor {
  /** A variant, a struct or a union. */
  readonly variant: Def;
  readonly type: AdtType;
}

/** The path of a struct literal or pattern. Null after an error. */
export function resolveStructPath(inference: Inference, path: SourcePath): Constructor | null {
  const { span } = path;
  if (path.kind === "RelativePath") {
    const self = inference.current(baseOf(inference, path));
    const variant = variantIn(inference, self, path);
    if (variant !== null) return variant;
    if (self.kind === "Adt" && self.def.kind === "Enum" && inference.owner.parent?.kind !== "Impl") {
      inference.refuse(
        path.segment.name.span,
        "E0599",
        `\`${self.def.name}\` has no variant \`${path.segment.name.name}\``,
        {
          help: didYouMean(
            path.segment.name.name,
            adtOf(inference.cx, self.def).variants.map(({ def }) => def.name),
          ),
        },
      );
      return null;
    }
  } else if (path.target.kind === "Def" && path.target.def.kind === "Variant") {
    const variant = path.target.def;
    const adt = adtAround(variant);
    if (path.segments.at(-2)?.arguments) refuseArguments(inference.scope, path.segments.at(-1));
    const args = argumentsFor(
      inference,
      adt,
      [],
      path.segments.findLast((segment) => segment.arguments !== null),
      span,
    );
    inference.requireBoundsOf(adt, args, span);
    return { variant, type: types.adt(adt, args) };
  }
  const type = inference.current(inference.bring(lowerPathType(inference.scope, path, true), null, span));
  if (type.kind === "Adt" && type.def.kind !== "Enum") {
    inference.requireBoundsOf(type.def, type.args, span);
    return { variant: type.def, type };
  }
  if (type.kind !== "Error")
    inference.refuse(span, "E0071", `${inference.show(type)} is not a struct, a variant or a union`);
  return null;
}

export function variantIn(inference: Inference, type: Type, { segment, span }: RelativePath): Constructor | null {
  if (type.kind !== "Adt" || type.def.kind !== "Enum") return null;
  const variant = adtOf(inference.cx, type.def).variants.find(({ def }) => def.name === segment.name.name)?.def;
  if (variant === undefined) return null;
  refuseArguments(inference.scope, segment);
  inference.requireBoundsOf(type.def, type.args, span);
  return { variant, type };
}

export function constructorAsValue(inference: Inference, target: Constructor | null, written: SourcePath): Expr {
  const { span } = written;
  if (target === null) return failed(span);
  const { variant, type } = target;
  switch (variantOf(inference.cx, variant).shape) {
    case "tuple":
      return { kind: "FunctionItem", span, type: types.functionItem(variant, type.args), written };
    case "unit":
      return {
        kind: "Construct",
        span,
        type,
        variant: variantIndexOf(inference.cx, variant),
        fields: [],
        base: null,
        written,
      };
    case "named":
      return inference.refuse(
        span,
        variant.kind === "Variant" ? "E0533" : null,
        `\`${variant.name}\` has named fields, so it needs braces`,
      );
  }
}
