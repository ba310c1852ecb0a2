/**
 * Turns the body of an `async` block into a state machine: its `poll` function, and its drop glue. The locals that
 * outlast a suspension become fields. Any other body only loses its storage markers.
 *
 *     a(); yield; b()      becomes      switch self.state {
 *                                           unresumed: a(); self.state = 3; return Pending
 *                                           3:         b(); self.state = returned; return Ready(result)
 *                                       }
 */

import { GraphBuilder } from "../../ir/flow/builder.ts";
import { Scoped, type ScopedBody, type ScopedStatement, type ScopedTerminator, toFlow } from "../../ir/flow/built.ts";
import { mapSuccessors } from "../../ir/flow/edges.ts";
import { Flow, type FlowBody, type Place, savedRivals } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import { mapPlacesOfBlock } from "../../ir/flow/places.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf, identityArgs } from "../../sema/items.ts";
import { findLangItem, langItem } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";
import { localsAcrossYields } from "./coroutines/liveness.ts";
import { rivalsAmong } from "./coroutines/rivals.ts";

export const lowerCoroutines = definePass({
  name: "lower-coroutines",
  summary: "turns `async` blocks into state machines",
  from: Scoped,
  to: Flow,
  after: { "elaborate-drops": "drop flags must be saved like other locals" },
  run: (body, cx): FlowBody => {
    if (body.def.kind !== "Coroutine") return toFlow(body);
    const saved = localsAcrossYields(body).filter((local) => local === 0 || local > body.parameterCount);
    const self = types.coroutine(body.def, identityArgs(cx, bodyOwnerOf(body.def)));
    const savedTypes = [types.u32, ...saved.map((local) => body.locals[local].type)];
    savedRivals.set(body.def, rivalsAmong(body, saved));
    const frame = { kind: "Frame", saved: savedTypes, drop: buildDrop(body, saved, self) } as const;
    return { ...buildPoll(cx, body, saved, self), frame };
  },
});

/** A block is in the state `running` for as long as it is polled, and so stays in it after a panic. */
const [unresumed, returned, running, firstSuspended] = [0, 1, 2, 3];

type Graph = GraphBuilder<ScopedStatement, ScopedTerminator>;

interface Machine {
  readonly state: Place;
  readonly captures: readonly Place[];
  readonly result: Place;
  /** In the order of their states. */
  readonly suspensions: readonly { readonly block: number; readonly target: number; readonly abandon: number }[];
}

/** Copies the body in after block 0, with the captures and the saved locals as fields of `self`. */
function embed(graph: Graph, body: ScopedBody, saved: readonly number[], self: Place, context: Place | null): Machine {
  const captures = body.locals
    .slice(2, body.parameterCount + 1)
    .map(({ type }, index) => flow.field(self, index, type));
  const fields = new Map(saved.map((local, index) => [local, captures.length + 1 + index]));
  const homes = body.locals.map((declaration, local): Place => {
    const field = fields.get(local);
    if (field !== undefined) return flow.field(self, field, declaration.type);
    const given = local === 1 ? context : captures[local - 2];
    return given ?? flow.local(graph.locals.push(declaration) - 1, declaration.type);
  });
  for (const block of body.blocks) {
    const moved = mapPlacesOfBlock(block, (place) => (place.kind === "Local" ? homes[place.local] : place));
    const terminator = mapSuccessors(moved.terminator, (target) => target + 1);
    graph.blocks.push({ ...moved, statements: [...moved.statements], terminator });
  }
  const suspensions = graph.blocks.flatMap(({ terminator }, block) =>
    terminator.kind === "Yield" ? { block, ...terminator } : [],
  );
  return { state: flow.field(self, captures.length, types.u32), captures, result: homes[0], suspensions };
}

/** Ends block 0 with a switch that takes each state, from 0 up, to its target. */
function dispatch(graph: Graph, state: Place, targets: readonly number[]): FlowBody {
  const values = targets.map((_, index) => BigInt(index));
  const otherwise = graph.newBlock();
  graph.blocks[0].terminator = {
    kind: "Switch",
    span: graph.span,
    operand: flow.copy(state),
    values,
    targets,
    otherwise,
  };
  return toFlow(graph.finish());
}

function buildPoll(cx: Context, body: ScopedBody, saved: readonly number[], self: Type): FlowBody {
  const { def, span, locals } = body;
  const borrowed = types.reference(self, true);
  const poll = types.adt(langItem(cx, "Poll", span), [locals[0].type]);
  const graph: Graph = new GraphBuilder(
    def,
    span,
    [types.adt(langItem(cx, "pin", span), [borrowed]), locals[1].type],
    poll,
  );
  const [pinned, context] = graph.parameters;
  const { state, result, suspensions } = embed(
    graph,
    body,
    saved,
    flow.dereference(flow.field(pinned, 0, borrowed)),
    context,
  );
  const enterState = (block: number, next: number): void => {
    graph.current = block;
    graph.assign(state, flow.use(flow.scalar(next, types.u32)));
  };
  const [ready, pending] = [0, 1];
  graph.blocks.forEach(({ terminator }, block) => {
    if (terminator.kind === "Abandoned") graph.blocks[block].terminator = { kind: "Unreachable", span };
    if (terminator.kind !== "Return") return;
    enterState(block, returned);
    graph.assign(graph.result, flow.aggregate(poll, [flow.move(result)], ready));
  });
  suspensions.forEach(({ block }, index) => {
    enterState(block, firstSuspended + index);
    graph.assign(graph.result, flow.aggregate(poll, [], pending));
    graph.return();
  });
  const resume = (target: number): number => {
    enterState(graph.blockWith({ kind: "Goto", span, target }), running);
    return graph.current;
  };
  const panic = (name: string): number => {
    const report = findLangItem(cx, name);
    const start = graph.blockWith({ kind: "Abort", span });
    graph.current = start;
    if (report !== undefined) graph.call(flow.functionItem(report, []), [], graph.newLocal(types.never));
    return start;
  };
  const targets = [];
  targets[unresumed] = resume(1);
  targets[returned] = panic("panic_const_async_fn_resumed");
  targets[running] = panic("panic_const_async_fn_resumed_panic");
  return dispatch(graph, state, [...targets, ...suspensions.map(({ target }) => resume(target))]);
}

function buildDrop(body: ScopedBody, saved: readonly number[], self: Type): FlowBody {
  const { def, span } = body;
  const graph: Graph = new GraphBuilder(def, span, [types.pointer(self, true)], types.unit);
  const { state, captures, suspensions } = embed(graph, body, saved, flow.dereference(graph.parameters[0]), null);
  for (const block of graph.blocks) {
    if (block.terminator.kind === "Abandoned" || block.terminator.kind === "Yield")
      block.terminator = { kind: "Return", span };
  }
  const done = graph.blockWith({ kind: "Return", span });
  let [target, unwind] = [done, graph.blockWith({ kind: "Resume", span }, true)];
  for (const place of captures.toReversed()) {
    target = graph.blockWith({ kind: "Drop", span, place, target, unwind });
    unwind = graph.blockWith({ kind: "Drop", span, place, target: unwind, unwind: null }, true);
  }
  return dispatch(graph, state, [target, done, done, ...suspensions.map(({ abandon }) => abandon)]);
}
