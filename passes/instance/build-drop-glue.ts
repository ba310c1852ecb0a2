/**
 * Writes `drop_in_place` for one type: its destructor, then its parts in order. For a `Vec<T>`:
 *
 *     <Vec<T> as Drop>::drop(&mut *pointer);
 *     drop((*pointer).buf);
 *
 * If one step panics the rest still run, in cleanup blocks, where a second panic aborts.
 */

import { bug, present } from "../../ir/assert.ts";
import { GraphBuilder } from "../../ir/flow/builder.ts";
import type { Place } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import { Requested, WithoutGlue } from "../../ir/instance/instantiating.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf, findMember, identityArgs, isBox } from "../../sema/items.ts";
import { langItem } from "../../sema/lang-items.ts";
import { fieldTypes, hasDestructor, needsDrop } from "../../sema/traits.ts";
import { boxContents } from "../flow/box.ts";
import { definePass } from "../pass.ts";

/** Adds one step to the current block. `unwind` is where it goes if it panics. */
type Step = (unwind: number | null) => void;

export const buildDropGlue = definePass({
  name: "build-drop-glue",
  summary: "writes the function that drops a value of one type",
  from: Requested,
  to: WithoutGlue,
  rules: {
    // A graph that exists already is not even looked into.
    Generic: { enter: (request) => request },
    Glue: ({ instance: { def, args } }, make, cx) => {
      const [type] = args;
      if (type.kind === "Coroutine") {
        return make.Generic({ args: type.args, body: present(cx.lowering.flowBody(cx, type.def).frame).drop });
      }
      const graph = new GraphBuilder(def, def.span, [types.pointer(type, true)], types.unit);
      if (needsDrop(cx, type, null)) runAll(graph, stepsFor(cx, graph, flow.dereference(graph.parameters[0])));
      graph.return();
      return make.Generic({ args, body: graph.finish() });
    },
  },
});

function stepsFor(cx: Context, graph: GraphBuilder, place: Place): Step[] {
  const { type } = place;
  switch (type.kind) {
    case "Tuple":
    case "Closure":
      return fieldSteps(cx, graph, place, 0);
    case "Array":
    case "Slice":
      return [() => dropElements(graph, place, type.element)];
    case "Adt": {
      const steps: Step[] = [];
      if (isBox(type)) steps.push((unwind) => graph.drop(boxContents(cx, place, null), unwind));
      if (hasDestructor(cx, type.def)) steps.push((unwind) => callDestructor(cx, graph, place, unwind));
      if (type.def.kind === "Struct") steps.push(...fieldSteps(cx, graph, place, 0));
      if (type.def.kind === "Enum")
        steps.push(() => dropVariant(cx, graph, place, adtOf(cx, type.def).variants.length));
      return steps;
    }
    default:
      return bug(`a type of the kind ${type.kind} has no glue of its own`);
  }
}

/** Runs steps in order. Each but the first is written twice: once more, for after an earlier one has panicked. */
function runAll(graph: GraphBuilder, steps: readonly Step[]): void {
  const start = graph.current;
  const cleanups: (number | null)[] = steps.map(() => null);
  for (let index = steps.length - 1; index > 0 && !graph.blocks[start].isCleanup; index--) {
    graph.current = graph.newBlock(true);
    cleanups[index - 1] = graph.current;
    steps[index](null);
    const rest = cleanups[index];
    if (rest === null) graph.terminate({ kind: "Resume", span: graph.span });
    else graph.goto(rest);
  }
  graph.current = start;
  for (const [index, step] of steps.entries()) step(cleanups[index]);
}

function callDestructor(cx: Context, graph: GraphBuilder, place: Place, unwind: number | null): void {
  const method = present(findMember(langItem(cx, "drop"), "drop"), "`Drop::drop`");
  const callee = flow.functionItem(method, identityArgs(cx, method).with(0, place.type));
  graph.call(callee, [graph.compute(flow.borrow(place, true))], graph.newLocal(types.unit), unwind);
}

function fieldSteps(cx: Context, graph: GraphBuilder, place: Place, variant: number): Step[] {
  return fieldTypes(cx, place.type, variant, null)
    .map((type, index) => flow.field(place, index, type, variant))
    .filter((field) => needsDrop(cx, field.type, null))
    .map((field) => (unwind) => graph.drop(field, unwind));
}

function dropVariant(cx: Context, graph: GraphBuilder, place: Place, count: number): void {
  const [start, done] = [graph.current, graph.newSibling()];
  const variants: number[] = [];
  const targets: number[] = [];
  for (let variant = 0; variant < count; variant++) {
    const steps = fieldSteps(cx, graph, place, variant);
    if (steps.length === 0) continue;
    graph.current = graph.newSibling();
    variants.push(variant);
    targets.push(graph.current);
    runAll(graph, steps);
    graph.goto(done);
  }
  graph.current = start;
  graph.terminate({ kind: "SwitchVariant", span: graph.span, place, variants, targets, otherwise: done }, done);
}

/** Two loops share one index, so that the one in cleanup goes on after the element that panicked. */
function dropElements(graph: GraphBuilder, place: Place, element: Type): void {
  const [index, length] = [graph.newLocal(types.usize), graph.newLocal(types.usize)];
  graph.assign(index, flow.use(flow.scalar(0, types.usize)));
  graph.assign(length, flow.length(place));

  const loop = (unwind: number | null): void => {
    const [head, body, done] = [graph.newSibling(), graph.newSibling(), graph.newSibling()];
    graph.goto(head);
    graph.current = head;
    graph.branch(graph.compute(flow.binary("<", flow.copy(index), flow.copy(length))), body, done);
    graph.current = body;
    const pointer = graph.newLocal(types.pointer(element, true));
    graph.assign(pointer, flow.addressOf({ kind: "Index", type: element, base: place, index: flow.copy(index) }, true));
    graph.assign(index, flow.binary("+", flow.copy(index), flow.scalar(1, types.usize)));
    graph.drop(flow.dereference(pointer), unwind);
    graph.goto(head);
    graph.current = done;
  };

  const cleanup = graph.newBlock(true);
  const start = graph.current;
  graph.current = cleanup;
  loop(null);
  graph.terminate({ kind: "Resume", span: graph.span }, start);
  loop(cleanup);
}
