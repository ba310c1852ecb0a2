/** The future of an `async` closure holds the arguments of its call, and borrows or takes what the closure has captured. */

import { futureOfClosure } from "../../../ir/syntax/core.ts";
import type { Type } from "../../../ir/types/type.ts";
import { type Annotated, lastPart } from "../../../sema/regions/annotated.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import { subtype } from "../../../sema/regions/relate.ts";
import { closureInfoOf } from "../../../sema/traits.ts";

/** Whether a function's first generic argument and result show it to be the call of an `async` closure. */
export const isAsyncCall = (callee: Type, result: Type): boolean =>
  result.kind === "Coroutine" &&
  callee.kind === "FunctionItem" &&
  callee.def.parent?.kind === "Trait" &&
  callee.args[0].kind === "Closure" &&
  futureOfClosure.find(callee.args[0].def) === result.def;

/** `receiver` is the closure or a reference to it, and `inputs` the tuple of the arguments. */
export function futureOfCall(regions: Regions, type: Type, receiver: Annotated, inputs: Annotated): Annotated {
  const future = regions.anew(type);
  const closure = receiver.type.kind === "Reference" ? receiver.parts[0] : receiver;
  if (type.kind !== "Coroutine" || closure.type.kind !== "Closure") return future;
  const lent = closureInfoOf(regions.cx, closure.type.def).captures;
  const given = [...inputs.parts];
  for (const [index, { variable, path }] of closureInfoOf(regions.cx, type.def).captures.entries()) {
    const held = future.parts[index];
    const position = lent.findIndex((it) => it.variable.id === variable.id && String(it.path) === String(path));
    // Only the compiler's own variables hold arguments.
    const source = variable.id < 0 ? given.shift() : closure.parts[position];
    if (source === undefined) continue;
    const isLent =
      variable.id >= 0 && held.type.kind === "Reference" && (held.type.mutable || held.type !== source.type);
    if (isLent && receiver !== closure) regions.outlives(lastPart(receiver).region, lastPart(held).region);
    subtype(regions, source, source.type === held.type ? held : (held.parts[0] ?? held));
  }
  return future;
}
