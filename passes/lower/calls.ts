/** Picks the instruction for a call, from what is called. */

import type { Instance } from "../../ir/instance.ts";
import type { Typed } from "../../ir/low/located.ts";
import { globalAddress, type Operand } from "../../ir/low/operand.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { FunctionPointerType } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { signatureOf } from "../../sema/items.ts";

/** What every form of call has. */
export type CallSite = Pick<Typed<"CallTyped">, "span" | "operands" | "destination" | "unwind">;

type Convention = Pick<FunctionPointerType, "abi" | "isVariadic" | "inputs">;

export const rustConvention: Convention = { abi: "Rust", isVariadic: false, inputs: [] };

export const isRustAbi = (abi: string): boolean => abi === "Rust" || abi.startsWith("rust-");

/** Closures and most shims follow Rust's convention. A shim that stands for a function follows that function's. */
export function conventionOf(cx: Context, { kind, def }: Instance): Convention {
  const followsDef = kind === "Item" || kind === "ReifyShim" || kind === "VtableShim" || kind === "Virtual";
  return followsDef && def.kind === "Function" ? signatureOf(cx, def) : rustConvention;
}

const abiUnwinds = (cx: Context, abi: string): boolean =>
  cx.options.panic === "unwind" && (isRustAbi(abi) || abi.endsWith("-unwind"));

/** Whether the declaration lets a panic leave the function. */
export const instanceMayUnwind = (cx: Context, instance: Instance): boolean =>
  abiUnwinds(cx, conventionOf(cx, instance).abi) && !hasAttribute(instance.def, "rustc_nounwind");

export function callPointer(cx: Context, callee: Operand, convention: Convention, site: CallSite): Typed<"CallTyped"> {
  const { abi, isVariadic, inputs } = convention;
  const { span, operands, destination, unwind } = site;
  const fixedCount = isVariadic ? inputs.length : null;
  return {
    kind: "CallTyped",
    span,
    operands,
    destination,
    unwind,
    callee,
    abi,
    fixedCount,
    mayUnwind: abiUnwinds(cx, abi),
  };
}

/** Calls the body of an instance, or the foreign function that it is. */
export function callDirectly(cx: Context, instance: Instance, site: CallSite): Typed<"CallTyped"> {
  const call = callPointer(cx, globalAddress({ kind: "Function", instance }), conventionOf(cx, instance), site);
  return call.mayUnwind && !instanceMayUnwind(cx, instance) ? { ...call, mayUnwind: false } : call;
}

export function callInstance(
  cx: Context,
  instance: Instance,
  site: CallSite,
): Typed<"CallTyped" | "CallVirtual" | "CallIntrinsic"> {
  const { kind, args } = instance;
  if (kind === "Intrinsic") return { kind: "CallIntrinsic", ...site, instance };
  const isVirtual = kind === "Virtual" || (kind === "DropGlue" && args[0].kind === "Dynamic");
  return isVirtual ? { kind: "CallVirtual", ...site, instance } : callDirectly(cx, instance, site);
}
