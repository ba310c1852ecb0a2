/** The places that nothing can be moved out of, since no owner would know of the hole. */

import type { BuiltBody, BuiltStatement } from "../../../ir/flow/built.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import type { Span } from "../../../ir/span.ts";
import type { Context } from "../../../sema/context.ts";
import { describeType } from "../../../sema/describe.ts";
import { bodyOwnerOf, isBox } from "../../../sema/items.ts";
import { hasDestructor, isSized } from "../../../sema/traits.ts";
import { enablesFeature } from "../../constants/context.ts";
import { describePlace } from "./describe.ts";

export type Mention = Extract<BuiltStatement, { kind: "Mention" }>;

export interface Obstacle {
  readonly code: string;
  /** Completes "cannot move `x`, which is …". */
  readonly reason: string;
}

const inSequence: Obstacle = { code: "E0508", reason: "an element of an array or slice" };

/** The obstacle that is nearest to the place's local, if there is any. */
export function obstacleToMoving(cx: Context, place: Place): Obstacle | null {
  if (place.kind === "Local") return null;
  if (place.kind === "Static") return { code: "E0507", reason: "in a static" };
  const inner = obstacleToMoving(cx, place.base);
  if (inner !== null) return inner;
  const { type } = place.base;
  switch (place.kind) {
    case "Dereference": {
      if (isBox(type)) return null;
      if (place.type.kind === "Slice" || place.type.kind === "Array") return inSequence;
      if (place.type.kind === "Closure")
        return { code: "E0507", reason: "captured by a closure that may be called again" };
      const pointer =
        type.kind !== "Reference" ? "raw pointer" : type.mutable ? "mutable reference" : "shared reference";
      return { code: "E0507", reason: `behind a ${pointer}` };
    }
    case "Field":
      if (type.kind !== "Adt" || isBox(type) || !hasDestructor(cx, type.def)) return null;
      return { code: "E0509", reason: `part of a ${describeType(cx, type)}, and that implements \`Drop\`` };
    default:
      return place.kind === "Index" || type.kind === "Slice" ? inSequence : null;
  }
}

/** The variables of one match that meet the same obstacle give one error, at its scrutinee. */
export function reportImmovable(cx: Context, body: BuiltBody, moves: readonly Mention[]): void {
  const groups = new Map<string, { readonly obstacle: Obstacle; readonly members: Mention[] }>();
  for (const move of moves) {
    const obstacle = obstacleToMoving(cx, move.place);
    const { start, callSite } = move.scrutinee ?? move.span;
    const key = `${start} ${callSite.start} ${obstacle?.reason}`;
    if (obstacle !== null) groups.get(key)?.members.push(move) ?? groups.set(key, { obstacle, members: [move] });
  }
  for (const { obstacle, members } of groups.values()) {
    const [{ place, span, scrutinee }] = members;
    const why = ({ type }: Place): string => `${describeType(cx, type)} is not \`Copy\``;
    const details =
      scrutinee === null
        ? { label: why(place), help: "borrow the value, or clone it" }
        : {
            secondary: members.map((move) => ({ span: move.span, message: `moved here, since ${why(move.place)}` })),
            help: "match on a reference to the value, or bind with `ref`",
          };
    const message = `cannot move ${describePlace(cx, body, place)}, which is ${obstacle.reason}`;
    cx.diagnostics.error(scrutinee ?? span, obstacle.code, message, details);
  }
}

/** Only unstable features allow a value without a size to be moved. */
export function checkSized(cx: Context, { def }: BuiltBody, { type }: Place, span: Span): void {
  if (def.crate.isLibrary || isSized(cx, type, bodyOwnerOf(def))) return;
  if (enablesFeature(def, "unsized_fn_params") || enablesFeature(def, "unsized_locals")) return;
  cx.diagnostics.error(
    span,
    "E0161",
    `cannot move a ${describeType(cx, type)}, whose size is not known at compile time`,
  );
}
