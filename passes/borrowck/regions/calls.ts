/**
 * What calls demand of regions.
 *
 * A closure is checked before the body that makes it, with free regions for the lifetimes of its captures, inputs and
 * output. The constraints that it puts on those are its *summary*, which stands in for a signature.
 */

import type { Def } from "../../../ir/def.ts";
import { Table } from "../../../ir/table.ts";
import type { Type } from "../../../ir/types/type.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { predicatesOf, signatureOf } from "../../../sema/items.ts";
import { kindOfCallTrait } from "../../../sema/traits/closures.ts";
import { type Annotated, completed, open, regionsOf } from "./annotated.ts";
import { annotate, freshArguments } from "./declared.ts";
import type { Edge } from "./graph.ts";
import { proveAll } from "./prove.ts";
import type { Regions } from "./regions.ts";

/** Its regions are numbered: `'static`, the owner's lifetimes, then those of the captures, inputs and output. */
export interface ClosureSummary {
  readonly inputs: readonly Type[];
  readonly output: Type;
  readonly regionCount: number;
  readonly edges: readonly Edge[];
}

export const summaries = new Table<ClosureSummary>("closure summary", false);

export interface Signature {
  readonly inputs: readonly Annotated[];
  readonly output: Annotated;
}

/** The signature for one call of a function item, function pointer or closure, or for awaiting an `async` block. */
export function signatureForCall(regions: Regions, callee: Annotated, receiver?: Annotated): Signature | null {
  const { cx } = regions;
  const { type } = callee;
  if (type.kind === "Closure" || type.kind === "Coroutine") return applySummary(regions, callee, type.def);
  let pointer = callee;
  if (type.kind === "FunctionItem") {
    const args = freshArguments(regions, type.args);
    // Only the operand knows the signature of a `dyn Fn` that is called.
    if (receiver !== undefined && type.def.parent !== null && kindOfCallTrait(roleOf(type.def.parent)) !== undefined) {
      args[0] = completed(args[0], receiver.type === args[0].type ? receiver : (receiver.parts[0] ?? receiver));
    }
    proveAll(regions, predicatesOf(cx, type.def.kind === "Variant" ? (type.def.parent ?? type.def) : type.def), args);
    pointer = annotate(regions, signatureOf(cx, type.def), args);
  } else if (type.kind === "FunctionPointer") pointer = open(callee, new Map(), regions.next);
  else return null;
  return { inputs: pointer.parts.slice(0, -1), output: pointer.parts[pointer.parts.length - 1] };
}

function applySummary(regions: Regions, closure: Annotated, def: Def): Signature | null {
  const isInner = def !== regions.def && def.isInside(regions.def);
  if (isInner && summaries.find(def) === undefined) regions.cx.lowering.flowBody(regions.cx, def);
  const summary = summaries.find(def);
  if (summary === undefined) return null;
  const inputs = summary.inputs.map((input) => regions.anew(input));
  const output = regions.anew(summary.output);
  const own = [0, ...[...regions.identity, closure, ...inputs, output].flatMap(regionsOf)];
  if (own.length === summary.regionCount) {
    for (const { from, to, cause } of summary.edges) regions.outlives(own[from], own[to], cause);
  }
  return { inputs, output };
}

/** The result of calling something that has a built-in impl of `FnOnce` or `Future`; otherwise null. */
export function callThroughTrait(
  regions: Regions,
  callee: Annotated,
  operands: readonly Annotated[],
): Annotated | null {
  const signature = signatureForCall(regions, callee);
  signature?.inputs.forEach((input, index) => {
    if (index < operands.length) regions.subtype(operands[index], input);
  });
  return signature?.output ?? null;
}
