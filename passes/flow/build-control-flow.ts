/**
 * Turns a tree into a graph, and so fixes the order of evaluation and of drops. See "Destructors" in the Reference.
 *
 *     fn f(a: String) {            bb0: _2 = make() -> bb1, unwind bb4
 *         let b = make();          bb1: drop(_2) -> bb2, unwind bb4
 *     }                            bb2: drop(_1) -> bb3
 *                                  bb3: return
 *                                  bb4 (cleanup): drop(_1), then resume
 *
 * Every way out of a scope drops all that the scope might hold. `elaborate-drops` works out what it does hold.
 */

import { Built, type BuiltBody } from "../../ir/flow/built.ts";
import * as flow from "../../ir/flow/make.ts";
import { Decided } from "../../ir/flow/trees.ts";
import type { ClosureInfo } from "../../ir/typed/explicit.ts";
import * as types from "../../ir/types/make.ts";
import type { Node, Root } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf, identityArgs, signatureOf } from "../../sema/items.ts";
import { findLangItem, langItem } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";
import { BodyBuilder, endOf } from "./build/builder.ts";
import { buildScoped } from "./build/control.ts";
import { buildMatcher, soleVariable } from "./build/decisions.ts";

type Routine = Root<typeof Decided>;

export const buildControlFlow = definePass({
  name: "build-control-flow",
  summary: "turns the tree into a graph, with the order of evaluation and of drops",
  from: Decided,
  to: Built,
  run: (routine, cx): BuiltBody => {
    const { def, closure } = routine;
    const b =
      closure === null
        ? enterFunction(cx, routine)
        : def.kind === "Coroutine"
          ? enterAsyncBlock(cx, routine, closure)
          : enterClosure(cx, routine, closure);
    buildScoped(b, b.returning.destination, routine.value);
    b.span = endOf(routine.value.span);
    b.leave(b.returning.exit);
    return b.finish();
  },
});

function enterFunction(cx: Context, { def, span, parameters, result }: Routine): BodyBuilder {
  const inputs = parameters.map(({ type }) => type);
  const b = new BodyBuilder(cx, def, span, inputs, result);
  if (def.kind === "Function" && !mayUnwind(signatureOf(cx, def).abi)) b.scopes.lastCleanup = buildAbort(b);
  b.scopes.open();
  parameters.forEach((matcher, index) => {
    bindParameter(b, matcher, b.parameters[index]);
  });
  return b;
}

const mayUnwind = (abi: string): boolean => /^rust|-unwind$/i.test(abi);

/** Where a panic ends when it would leave a function with a foreign calling convention. */
function buildAbort(b: BodyBuilder): number | null {
  const report = findLangItem(b.cx, "panic_cannot_unwind");
  if (report === undefined) return null;
  const [callee, destination] = [flow.functionItem(report, []), b.newLocal(types.never)];
  return b.blockWith(
    { kind: "Call", span: b.span, callee, operands: [], destination, target: null, unwind: null },
    true,
  );
}

/** A closure takes its environment and a tuple of its arguments. */
function enterClosure(cx: Context, { def, span, parameters, result }: Routine, info: ClosureInfo): BodyBuilder {
  const own = types.closure(def, identityArgs(cx, bodyOwnerOf(def)));
  const self = info.kind === "FnOnce" ? own : types.reference(own, info.kind === "FnMut");
  const b = new BodyBuilder(cx, def, span, [self, types.tuple(parameters.map(({ type }) => type))], result);
  const [receiver, tuple] = b.parameters;
  const environment = self === own ? receiver : flow.dereference(receiver);
  b.own(receiver, b.scopes.open());
  info.captures.forEach((capture, index) => {
    b.captures.add(capture, flow.field(environment, index, capture.type));
  });
  parameters.forEach((matcher, index) => {
    const parameter = b.newLocal(matcher.type);
    b.assign(parameter, flow.use(b.consume(flow.field(tuple, index, matcher.type))));
    bindParameter(b, matcher, parameter);
  });
  return b;
}

function enterAsyncBlock(cx: Context, { def, span, result }: Routine, { captures }: ClosureInfo): BodyBuilder {
  const context = types.reference(types.adt(langItem(cx, "Context", span), [types.erasedRegion]), true);
  const b = new BodyBuilder(cx, def, span, [context, ...captures.map(({ type }) => type)], result);
  const depth = b.scopes.open();
  const holders = b.parameters.slice(1);
  captures.forEach((capture, index) => {
    const { local } = holders[index];
    b.locals[local] = { ...b.locals[local], name: capture.variable.name };
    b.captures.add(capture, holders[index]);
  });
  // Captures are dropped like fields, first to last.
  for (const holder of holders.reverse()) b.own(holder, depth);
  return b;
}

/** What a parameter's pattern leaves in it is dropped after the pattern's variables. */
function bindParameter(b: BodyBuilder, matcher: Node<typeof Decided, "Matcher">, parameter: flow.LocalPlace): void {
  const { depth } = b.scopes;
  const sole = soleVariable(matcher);
  b.own(parameter, depth);
  if (sole !== null) b.declare(sole, parameter);
  else buildMatcher(b, matcher, parameter, b.newBlock(), depth);
}
