/**
 * Works out what each closure and `async` block captures, and from that which `Fn` traits a closure has.
 *
 *     || point.x += step          FnMut, captures &mut point.x and &step
 *     || drop(pair.0)             FnOnce, captures pair.0
 *     move || point.x + step      Fn, captures point.x and step
 *
 * Before edition 2021 a closure captures whole variables: `&mut point`. Inner closures come first, and then their
 * captures are uses like any other to the closure round them.
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { futureOfClosure } from "../../ir/syntax/core.ts";
import { WithPlainPatterns } from "../../ir/typed/elaborating.ts";
import { type Capture, type ClosureInfo, type ClosureKind, WithCaptures } from "../../ir/typed/explicit.ts";
import { someType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { forEachNode, type Node, type Root } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { withClosuresInProgress } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";
import { byValue, minimize, restrict, strongest, truncate } from "./captures/precision.ts";
import { type Surroundings, typeOfPlace, type Use, UseFinder } from "./captures/uses.ts";

/** What closures and `async` blocks have in common. */
interface Capturer {
  readonly def: Def;
  readonly span: Span;
  readonly isMove: boolean;
  readonly expectedKind: ClosureKind | null;
  readonly parameters: readonly Node<typeof WithPlainPatterns, "Pattern">[];
  readonly result: Type;
  readonly body: Node<typeof WithPlainPatterns, "Expr">;
}

const kinds = { ref: "Fn", "ref mut": "FnMut", value: "FnOnce" } as const;
const likeAsyncBlock = { expectedKind: "FnOnce", parameters: [] } as const;

export const analyzeCaptures = definePass({
  name: "analyze-captures",
  summary: "finds what each closure captures, and which `Fn` traits it has",
  from: WithPlainPatterns,
  to: WithCaptures,
  rulesFor: (whole, cx) => {
    const closures = analyzeAll(cx, whole);
    const infoOf = (def: Def): ClosureInfo => present(closures.get(def));
    return {
      AsyncBlock: ({ type, def, result, body }, make) =>
        make.AsyncBlock({ type, def, info: infoOf(def), result, body }),
      Closure: ({ type, def, parameters, result, body }, make) =>
        make.Closure({ type, def, info: infoOf(def), parameters, result, body }),
    };
  },
});

/** A closure is analysed as soon as another needs to know about it, which may be before its turn in the source. */
function analyzeAll(cx: Context, body: Root<typeof WithPlainPatterns>): ReadonlyMap<Def, ClosureInfo> {
  const waiting = new Map<Def, Capturer>();
  forEachNode(WithPlainPatterns, body, (node) => {
    if (node.kind === "Closure") waiting.set(node.def, node);
    else if (node.kind === "AsyncBlock") waiting.set(node.def, { ...node, ...likeAsyncBlock });
  });

  const analyze = (capturer: Capturer): void => {
    const { def, isMove, body: future } = capturer;
    waiting.delete(def);
    const { kind } = record(surroundings, capturer);
    // The future outlives the call that consumes its `async` closure, so it must own what the closure owned.
    if (isMove && kind === "FnOnce" && future.kind === "AsyncBlock" && futureOfClosure.find(def) !== undefined) {
      record(surroundings, { ...future, ...likeAsyncBlock, isMove });
    }
  };
  const settle = (type: Type): void => {
    if ((type.flags & Has.Closure) === 0) return;
    const capturer = type.kind === "Closure" || type.kind === "Coroutine" ? waiting.get(type.def) : undefined;
    if (capturer === undefined) type.args.forEach(settle);
    else analyze(capturer);
  };
  const surroundings: Surroundings = { cx, owner: body.def, closures: new Map(), captured: new Map(), settle };
  withClosuresInProgress(cx, surroundings.closures, () => waiting.forEach(analyze));
  return surroundings.closures;
}

function record(surroundings: Surroundings, capturer: Capturer): ClosureInfo {
  const { def, span, isMove, expectedKind, parameters, result, body } = capturer;
  const finder = new UseFinder(surroundings, parameters, body);
  let uses = finder.uses.map((use) => restrict(surroundings, use));
  const kind = expectedKind ?? kinds[uses.reduce<Use["mode"]>((most, { mode }) => strongest(most, mode), "ref")];

  if (span.edition < 2021) {
    const mentions = [...finder.mentioned.values()].map((place): Use => ({ place, mode: "ref" }));
    uses = [...mentions, ...uses.map(({ place, mode }) => ({ place: truncate(place, 0), mode }))];
  }
  // The only variables of the compiler's that are ever captured hold the arguments of an `async` closure.
  const isMoved = ({ place, mode }: Use): boolean => isMove || mode === "value" || place.variable.id < 0;
  const captured = minimize(uses.map((use) => (isMoved(use) ? byValue(surroundings, use.place) : use)));

  const info = { kind, inputs: parameters.map(({ type }) => type), output: result, captures: captured.map(toCapture) };
  if (
    info.captures.some(
      ({ type }) => type.flags & Has.Closure && someType(type, (part) => part.kind === "Closure" && part.def === def),
    )
  ) {
    surroundings.cx.diagnostics.fatal(span, "E0644", "a closure cannot capture itself");
  }
  surroundings.captured.set(def, captured);
  surroundings.closures.set(def, info);
  return info;
}

function toCapture({ place, mode }: Use): Capture {
  const type = mode === "value" ? typeOfPlace(place) : types.reference(typeOfPlace(place), mode === "ref mut");
  return { variable: place.variable, path: place.steps.filter((step) => step !== "inside"), mode, type };
}
