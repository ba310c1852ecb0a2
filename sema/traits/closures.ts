/**
 * What the solver knows of closures and `async` blocks.
 *
 * While its body is being inferred, a closure is *open*: its type carries its signature as one more argument, and what
 * it captures is not known. Inference removes that argument when it is done.
 */

import type { Def } from "../../ir/def.ts";
import { Table } from "../../ir/table.ts";
import type { ClosureInfo, ClosureKind } from "../../ir/typed/explicit.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { ClosureType, CoroutineType, FunctionPointerType, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { identityArgs } from "../items/generics.ts";
import { perContext } from "../query.ts";

type Closed = ClosureType | CoroutineType;

const inProgress = perContext((): ReadonlyMap<Def, ClosureInfo>[] => []);

/** Holds a closure's signature from the end of inference until its captures have been analysed. */
export const pendingSignatures = new Table<FunctionPointerType | null>("pending signature", false);

/** Lets questions about a body's closures be answered while that body is still being typed. */
export function withClosuresInProgress<Result>(
  cx: Context,
  infos: ReadonlyMap<Def, ClosureInfo>,
  action: () => Result,
): Result {
  inProgress(cx).push(infos);
  try {
    return action();
  } finally {
    inProgress(cx).pop();
    for (const def of infos.keys()) pendingSignatures.set(def, null);
  }
}

/** Null while the body around the closure is still finding that out. */
export function closureKindOf(cx: Context, type: ClosureType): ClosureKind | null {
  const isPending = pendingSignatures.find(type.def) && !inProgress(cx).some((infos) => infos.has(type.def));
  return isPending || isOpen(cx, type) ? null : closureInfoOf(cx, type.def).kind;
}

export function closureInfoOf(cx: Context, def: Def): ClosureInfo {
  return (
    inProgress(cx)
      .findLast((infos) => infos.has(def))
      ?.get(def) ?? cx.lowering.closureInfo(cx, def)
  );
}

export const isOpen = (cx: Context, type: Closed): boolean => type.args.length > identityArgs(cx, type.def).length;

export function plainSignature(inputs: readonly Type[], output: Type): FunctionPointerType {
  return types.functionPointer({ inputs, output, isUnsafe: false, isVariadic: false, abi: "Rust" });
}

/** Not normalised. An `async` block has no inputs. */
export function closureSignature(cx: Context, type: Closed): FunctionPointerType {
  const last = type.args.at(-1);
  if (last?.kind === "FunctionPointer" && isOpen(cx, type)) return last;
  const { inputs, output } = pendingSignatures.find(type.def) ?? closureInfoOf(cx, type.def);
  return instantiate(plainSignature(inputs, output), type.args);
}

/** Not normalised. An open closure is taken to capture nothing. */
export function capturedTypes(cx: Context, type: Closed): Type[] {
  if (isOpen(cx, type)) return [];
  return closureInfoOf(cx, type.def).captures.map((capture) => instantiate(capture.type, type.args));
}

/** What an `async` block keeps across its suspensions. Not normalised. Its body must have been checked. */
export function savedTypes(cx: Context, { def, args }: CoroutineType): Type[] {
  return (cx.lowering.flowBody(cx, def).frame?.saved ?? []).map((saved) => instantiate(saved, args));
}

/** From the most permissive to the least: a closure of one kind also has the later ones. */
export const closureKinds: readonly ClosureKind[] = ["Fn", "FnMut", "FnOnce"];

export const callTraitRoles: Readonly<Record<ClosureKind, string>> = { Fn: "fn", FnMut: "fn_mut", FnOnce: "fn_once" };

/** The kind that a call trait or its `async` twin stands for. */
export function kindOfCallTrait(role: string | null): ClosureKind | undefined {
  return closureKinds.find((kind) => role === callTraitRoles[kind] || role === `async_${callTraitRoles[kind]}`);
}
