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

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { futureOfClosure } from "../../ir/syntax/core.ts";
import { WithPlainPlaces } from "../../ir/typed/elaborating.ts";
import { type Capture, type ClosureInfo, type ClosureKind, WithCaptures } from "../../ir/typed/explicit.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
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
  readonly parameters: readonly Node<typeof WithCaptures, "Pattern">[];
  readonly result: Type;
  readonly body: Node<typeof WithCaptures, "Expr">;
}

const kinds = { ref: "Fn", "ref mut": "FnMut", value: "FnOnce" } as const;
const likeAsyncBlock = { expectedKind: "FnOnce", parameters: [] } as const;

export const analyzeCaptures = definePass({
  name: "analyze-captures",
  summary: "finds what each closure captures, and which `Fn` traits it has",
  from: WithPlainPlaces,
  to: WithCaptures,
  rulesFor: ({ def: owner }, cx) => {
    const surroundings: Surroundings = { cx, owner, closures: new Map(), captured: new Map() };
    const analyze = (capturer: Capturer): ClosureInfo =>
      withClosuresInProgress(cx, surroundings.closures, () => record(surroundings, capturer));
    return {
      AsyncBlock: (block, make) => {
        const { type, def, result, body } = block;
        return make.AsyncBlock({ type, def, info: analyze({ ...block, ...likeAsyncBlock }), result, body });
      },
      Closure: (closure, make) => {
        const { type, def, parameters, result, body } = closure;
        const info = analyze(closure);
        const isGivenAway = closure.isMove && info.kind === "FnOnce" && futureOfClosure.find(def) !== undefined;
        if (!isGivenAway || body.kind !== "AsyncBlock")
          return make.Closure({ type, def, info, parameters, result, body });
        // The future outlives the call that consumes its `async` closure, so it must own what the closure owned.
        const future = { ...body, info: analyze({ ...body, ...likeAsyncBlock, isMove: true }) };
        return make.Closure({ type, def, info, parameters, result, body: future });
      },
    };
  },
});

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
  surroundings.captured.set(def, captured);
  surroundings.closures.set(def, info);
  return info;
}

function toCapture({ place, mode }: Use): Capture {
  const type = mode === "value" ? typeOfPlace(place) : types.reference(typeOfPlace(place), mode === "ref mut");
  return { variable: place.variable, path: place.steps.filter((step) => step !== "inside"), mode, type };
}
