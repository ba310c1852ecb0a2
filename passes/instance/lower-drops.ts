/**
 * `drop(place)` becomes `pointer = &raw mut place; drop_in_place(pointer)`, a call of the type's drop glue.
 *
 * A field of a packed struct may be misaligned, which a destructor must not see, so it is moved to a local first.
 */

import { type Declaration, Flow, type Place } from "../../ir/flow/flow.ts";
import { WithoutDrops } from "../../ir/instance/instantiating.ts";
import { Instance } from "../../ir/instance.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { findLangItem, langItem } from "../../sema/lang-items.ts";
import { isSized } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";

export const lowerDrops = definePass({
  name: "lower-drops",
  summary: "turns each drop into a call of drop glue",
  from: Flow,
  to: WithoutDrops,
  rulesFor: (_body, cx) => {
    let locals: Declaration[] = [];
    /** What must run before the terminator that has just been translated. */
    const preparations: Node<typeof WithoutDrops, "Statement">[] = [];

    const newLocal = (span: Span, type: Type) => {
      const local = locals.push({ kind: "Declaration", span, type, name: null, mutable: true }) - 1;
      return { kind: "Local", type, local } as const;
    };
    const compute = (span: Span, value: Node<typeof WithoutDrops, "Rvalue">) => {
      const place = newLocal(span, value.type);
      preparations.push({ kind: "Assign", span, place, value });
      return place;
    };

    return {
      Body: {
        enter: (body, walk, make) => {
          const outer = locals;
          locals = [...body.locals];
          const { def, parameterCount } = body;
          const lowered = make.Body({ def, parameterCount, locals, blocks: walk.list(body.blocks) });
          locals = outer;
          return lowered;
        },
      },
      Block: (block) =>
        preparations.length === 0 ? block : { ...block, statements: [...block.statements, ...preparations.splice(0)] },
      Drop: {
        enter: ({ span, place: original, target, unwind }, walk, make) => {
          let place = walk.node(original);
          const { type } = place;
          if (isPacked(cx, original) && isSized(cx, type, null)) {
            place = compute(span, make.Use({ type, operand: make.Move({ type, place }) }));
          }
          const pointer = compute(span, make.Borrow({ type: types.pointer(type, true), place, isTwoPhase: false }));
          // A `#![no_core]` crate may have destructors without declaring the function.
          const def = findLangItem(cx, "drop_in_place") ?? langItem(cx, "drop", span);
          const instance = Instance.of("DropGlue", def, [type]);
          return make.Call({
            callee: make.Function({ type: types.functionItem(def, [type]), instance }),
            operands: [make.Move({ type: pointer.type, place: pointer })],
            destination: newLocal(span, types.unit),
            target,
            unwind,
          });
        },
      },
    };
  },
});

function isPacked(cx: Context, place: Place): boolean {
  if (place.kind === "Local" || place.kind === "Static" || place.kind === "Dereference") return false;
  const { type } = place.base;
  return (type.kind === "Adt" && adtOf(cx, type.def).representation.packed !== null) || isPacked(cx, place.base);
}
