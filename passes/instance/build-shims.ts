/**
 * Writes the small functions that have no source. For `Fn::call` of a function pointer:
 *
 *     fn call(function: &fn(A, B) -> R, arguments: (A, B)) -> R { (*function)(arguments.0, arguments.1) }
 *
 * `InstanceKind` says what each shim is for.
 */

import { bug } from "../../ir/assert.ts";
import { GraphBuilder } from "../../ir/flow/builder.ts";
import type { Operand, Place } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import { WithoutGlue, WithoutShims } from "../../ir/instance/instantiating.ts";
import type { Instance } from "../../ir/instance.ts";
import * as types from "../../ir/types/make.ts";
import type { ClosureType, Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { variantIndexOf } from "../../sema/items.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { callSignature, fieldTypes, monomorphize } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";
import { lendsToFuture } from "../typeck/let-futures-own-closures.ts";

export const buildShims = definePass({
  name: "build-shims",
  summary: "writes constructors, `Clone` of tuples and the adapters between kinds of call",
  from: WithoutGlue,
  to: WithoutShims,
  rules: {
    // A graph that exists already is not even looked into.
    Generic: { enter: (request) => request },
    Shim: ({ instance }, make, cx) => {
      const { inputs, output } = signatureOfShim(cx, instance);
      const graph = new GraphBuilder(instance.def, instance.def.span, inputs, output);
      writeShim(cx, graph, instance);
      graph.return();
      return make.Generic({ args: instance.args, body: graph.finish() });
    },
  },
});

function signatureOfShim(cx: Context, { kind, def, args }: Instance): { inputs: readonly Type[]; output: Type } {
  if (kind === "ClosurePointerShim") {
    const { inputs, output } = cx.lowering.closureInfo(cx, def);
    return { inputs: inputs.map((input) => monomorphize(cx, input, args)), output: monomorphize(cx, output, args) };
  }
  const { inputs, output } = callSignature(cx, types.functionItem(def, args), null);
  return { inputs: kind === "VtableShim" ? inputs.with(0, types.pointer(inputs[0], true)) : inputs, output };
}

function writeShim(cx: Context, graph: GraphBuilder, { kind, def, args }: Instance): void {
  const { result, parameters } = graph;
  const [first, ...others] = parameters;
  switch (kind) {
    case "Constructor":
      graph.assign(result, flow.aggregate(result.type, parameters.map(flow.move), variantIndexOf(cx, def)));
      break;
    case "CloneShim":
      cloneFields(cx, graph, flow.dereference(first), (type) => flow.functionItem(def, args.with(0, type)));
      break;
    case "CallShim": {
      const callee = first.type.kind === "Reference" ? flow.dereference(first) : first;
      const operands = others[0].type.args.map((type, index) => flow.move(flow.field(others[0], index, type)));
      graph.call(flow.copy(callee), operands, result);
      break;
    }
    case "ClosureOnceShim": {
      const closure = first.type.kind === "Closure" ? first.type : bug("the shim needs a closure");
      const call = lendsToFuture(closure.def, cx.lowering.closureInfo(cx, closure.def)) ? giveToFuture : callClosure;
      call(cx, graph, closure, first, flow.move(others[0]));
      break;
    }
    case "ClosurePointerShim": {
      const closure = types.closure(def, args);
      const environment = graph.newLocal(closure);
      graph.assign(environment, flow.aggregate(closure, []));
      const tuple = flow.aggregate(types.tuple(parameters.map(({ type }) => type)), parameters.map(flow.move));
      callClosure(cx, graph, closure, environment, graph.compute(tuple));
      break;
    }
    case "AddressShim":
      graph.assign(result, flow.cast("pointer", flow.move(first), result.type));
      break;
    case "VtableShim":
      graph.call(flow.functionItem(def, args), [flow.dereference(first), ...others].map(flow.move), result);
      break;
    case "ReifyShim":
      graph.call(flow.functionItem(def, args), parameters.map(flow.move), result);
      break;
    default:
      bug(`an instance of the kind ${kind} is not a shim`);
  }
}

/** A cleanup block that drops `place` and goes on to `rest`, or to the caller. */
function cleanupOf(graph: GraphBuilder, place: Place, rest: number | null): number {
  const { span } = graph;
  const target = rest ?? graph.blockWith({ kind: "Resume", span }, true);
  return graph.blockWith({ kind: "Drop", span, place, target, unwind: null }, true);
}

/** Calls a closure that the shim owns. If its body only borrows the environment, the shim drops that afterwards. */
function callClosure(cx: Context, graph: GraphBuilder, closure: ClosureType, environment: Place, tuple: Operand): void {
  const { kind } = cx.lowering.closureInfo(cx, closure.def);
  const body = flow.functionItem(closure.def, closure.args);
  if (kind === "FnOnce") {
    graph.call(body, [flow.move(environment), tuple], graph.result);
    return;
  }
  const borrowed = graph.compute(flow.borrow(environment, kind === "FnMut"));
  graph.call(body, [borrowed, tuple], graph.result, cleanupOf(graph, environment, null));
  graph.drop(environment, cleanupOf(graph, graph.result, null));
}

/** Calls an `async` closure whose future borrows from it, and makes it that future's last capture. */
function giveToFuture(
  cx: Context,
  graph: GraphBuilder,
  closure: ClosureType,
  environment: Place,
  tuple: Operand,
): void {
  const allocate =
    findLangItem(cx, "exchange_malloc") ??
    cx.diagnostics.unsupported(closure.def.span, "calling an `async move` closure by value without the crate `alloc`");
  const measure = (quantity: "size" | "align"): Operand =>
    graph.compute({ kind: "Measure", type: types.usize, quantity, subject: closure });
  const [bytes, pointer] = [types.u8, closure].map((pointee) => graph.newLocal(types.pointer(pointee, true)));
  graph.call(flow.functionItem(allocate, []), [measure("size"), measure("align")], bytes);
  graph.assign(pointer, flow.cast("pointer", flow.move(bytes), pointer.type));
  graph.assign(flow.dereference(pointer), flow.use(flow.move(environment)));

  const { kind } = cx.lowering.closureInfo(cx, closure.def);
  const borrowed = graph.compute(flow.borrow(flow.dereference(pointer), kind === "FnMut"));
  graph.call(flow.functionItem(closure.def, closure.args), [borrowed, tuple], graph.result);
  // An `Option<Box<T>>` is just the pointer.
  const captures = fieldTypes(cx, graph.result.type, 0, null);
  const lender = flow.field(graph.result, captures.length - 1, captures[captures.length - 1]);
  graph.assign(lender, flow.cast("transmute", flow.move(pointer), lender.type));
}

/** If one field's `clone` panics, the clones before it are dropped. A type without fields to clone is copied. */
function cloneFields(cx: Context, graph: GraphBuilder, original: Place, cloneOf: (type: Type) => Operand): void {
  const { type } = original;
  if (type.kind !== "Tuple" && type.kind !== "Closure") {
    graph.assign(graph.result, flow.use(flow.copy(original)));
    return;
  }
  let cleanup: number | null = null;
  const clones = fieldTypes(cx, type, 0, null).map((fieldType, index) => {
    const clone = graph.newLocal(fieldType);
    const borrowed = graph.compute(flow.borrow(flow.field(original, index, fieldType), false));
    graph.call(cloneOf(fieldType), [borrowed], clone, cleanup);
    cleanup = cleanupOf(graph, clone, cleanup);
    return flow.move(clone);
  });
  graph.assign(graph.result, flow.aggregate(type, clones));
}
