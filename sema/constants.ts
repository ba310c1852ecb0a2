/** Constant evaluation. All arguments are concrete. Each question reports E0080 and throws `Stop` if evaluation fails. */

import { type Allocation, plainAllocation, readBits, writeBits } from "../ir/constant.ts";
import type { Def } from "../ir/def.ts";
import { Instance } from "../ir/instance.ts";
import { resolvedBodies } from "../ir/syntax/tables.ts";
import type { Type } from "../ir/types/type.ts";
import { Stop } from "../nanopass/index.ts";
import { fits, numberOf, scalarOf } from "./constants/arithmetic.ts";
import { evaluateBody, evaluateStatic } from "./constants/evaluate.ts";
import type { Context } from "./context.ts";
import { typeOf } from "./items.ts";
import { discriminantOf, discriminantsOf, layoutOf } from "./layout.ts";
import { defineQuery, perContext } from "./query.ts";
import { resolveInstance } from "./traits.ts";

export { evaluateBody, evaluateStatic } from "./constants/evaluate.ts";
export { floatLiteralBits } from "./constants/floats.ts";
export { callerLocation } from "./constants/location.ts";
export { typeId, typeName } from "./constants/type-names.ts";

interface TypedConstant {
  readonly type: Type;
  readonly allocation: Allocation;
}

/** The value of a body that is just an integer without a suffix. Most are, and need not be lowered to be known. */
function literalOf(def: Def): bigint | null {
  const expression = resolvedBodies.find(def)?.value;
  const literal = expression?.kind === "Literal" ? expression.value : null;
  return literal?.kind === "Integer" && !literal.suffix ? literal.value : null;
}

function literalConstant(cx: Context, def: Def): TypedConstant | null {
  const value = def.kind === "Const" ? literalOf(def) : null;
  const type = value === null ? null : typeOf(cx, def);
  if (value === null || type?.kind !== "Integer") return null;
  const layout = layoutOf(cx, type);
  if (!fits(value, scalarOf(layout))) return null;
  const bytes = new Uint8Array(layout.size);
  writeBits(bytes, 0, layout.size, cx.target.isBigEndian, value);
  return { type, allocation: plainAllocation(bytes, layout.align) };
}

function interpretedConstant(cx: Context, instance: Instance): TypedConstant {
  const body = cx.lowering.instanceBody(cx, instance);
  return { type: body.locals[0].type, allocation: evaluateBody(cx, body) };
}

const plainConstant = defineQuery(
  "value",
  (cx, def): TypedConstant => literalConstant(cx, def) ?? interpretedConstant(cx, Instance.of("Item", def, [])),
);

const genericConstants = perContext(() => new Map<Instance, TypedConstant | "running" | Stop>());

function typedConstant(cx: Context, def: Def, args: readonly Type[]): TypedConstant {
  if (args.length === 0) return plainConstant(cx, def);
  const instance = Instance.of("Item", def, args);
  const states = genericConstants(cx);
  const state = states.get(instance);
  if (state === "running")
    return cx.diagnostics.fatal(def.span, "E0391", `the value of \`${instance}\` depends on itself`);
  if (state instanceof Stop) throw state;
  if (state !== undefined) return state;
  states.set(instance, "running");
  try {
    const constant = literalConstant(cx, def) ?? interpretedConstant(cx, instance);
    states.set(instance, constant);
    return constant;
  } catch (error) {
    if (error instanceof Stop) states.set(instance, error);
    throw error;
  }
}

/** The value of a named, anonymous or inline constant. One of a trait must have been resolved. */
export function evaluateConstant(cx: Context, def: Def, args: readonly Type[]): Allocation {
  return typedConstant(cx, def, args).allocation;
}

/** The signed value of an integer, `bool`, `char` or fieldless enum constant, which may be a trait's. */
export function evaluateInteger(cx: Context, def: Def, args: readonly Type[]): bigint {
  const literal = def.kind === "AnonymousConst" ? literalOf(def) : null;
  // Every integer type holds these values, so the type need not be known.
  if (literal !== null && literal < 128n) return literal;
  const resolved =
    def.parent?.kind === "Trait" && def.kind === "Const" ? resolveInstance(cx, def, args) : { def, args };
  const { type, allocation } = typedConstant(cx, resolved.def, resolved.args);
  const layout = layoutOf(cx, type);
  if (layout.size === 0 && layout.tag.kind === "Single") return discriminantOf(cx, type, layout.tag.variant);
  if (layout.holding.kind !== "Scalar")
    return cx.diagnostics.unsupported(def.span, "const arguments that are not scalars");
  return numberOf(readBits(allocation.bytes, 0, layout.size, cx.target.isBigEndian), layout.holding.scalar);
}

/** A `const` item outside an impl or trait, a static and a discriminant must evaluate, even if nothing uses them. */
export function checkConstantItem(cx: Context, def: Def): void {
  if (def.kind === "Enum") discriminantsOf(cx, def);
  if ((def.kind !== "Static" && def.kind !== "Const") || resolvedBodies.find(def) === undefined) return;
  if (def.kind === "Static") evaluateStatic(cx, def);
  else if (def.parent?.kind !== "Impl" && def.parent?.kind !== "Trait") evaluateConstant(cx, def, []);
}
