/**
 * The future of an `async move` closure borrows from the closure. A call through `AsyncFnOnce` consumes the closure,
 * and then the future must keep it alive. So it gets a last capture, which such a call fills in:
 *
 *     move || async { text.len() }
 *     move || { let lender: Option<Box<Closure>> = None; async [&text, lender] { text.len() } }
 *
 * The closure goes on the heap because the future may still move after it has taken its references.
 */

import type { Def } from "../../ir/def.ts";
import { futureOfClosure } from "../../ir/syntax/core.ts";
import { type Capture, type ClosureInfo, WithCaptures } from "../../ir/typed/explicit.ts";
import * as types from "../../ir/types/make.ts";
import { freshVariable } from "../../ir/variable.ts";
import { variantIndexOf } from "../../sema/items.ts";
import { findLangItem, langItem } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";

export const lendsToFuture = (closure: Def, { kind, captures }: ClosureInfo): boolean =>
  kind !== "FnOnce" && captures.some(({ mode }) => mode === "value") && futureOfClosure.find(closure) !== undefined;

export const letFuturesOwnClosures = definePass({
  name: "let-futures-own-closures",
  summary: "gives the future of an `async move` closure room to own that closure",
  from: WithCaptures,
  to: WithCaptures,
  rules: {
    Closure: (closure, make, cx) => {
      const { def, info, body: future } = closure;
      if (future.kind !== "AsyncBlock" || !lendsToFuture(def, info)) return closure;
      const box = findLangItem(cx, "owned_box");
      if (box === undefined) return closure;

      const boxed = types.adt(box, [closure.type, types.adt(langItem(cx, "global_alloc_ty"), [])]);
      const type = types.adt(langItem(cx, "Option"), [boxed]);
      const variable = freshVariable("lender");
      const empty = make.LetStatement({
        pattern: make.BindingPattern({ type, variable, mode: "value", mutable: false, subpattern: null }),
        value: make.Construct({
          type,
          variant: variantIndexOf(cx, langItem(cx, "None")),
          fields: [],
          base: null,
          written: null,
        }),
        written: null,
        otherwise: null,
      });
      const lender: Capture = { variable, path: [], mode: "value", type };
      const tail = { ...future, info: { ...future.info, captures: [...future.info.captures, lender] } };
      const body = make.Block({ type: future.type, label: null, isUnsafe: false, statements: [empty], tail });
      return { ...closure, body };
    },
  },
});
