/**
 * A call of anything but a function calls one of the `Fn` or `AsyncFn` traits:
 * `f(a, b)` becomes `FnMut::call_mut(&mut f, (a, b))`.
 * A closure of this body is called through the trait that its captures allow.
 */

import { type ClosureKind, WithCaptures, WithPlainCalls } from "../../ir/typed/explicit.ts";
import * as types from "../../ir/types/make.ts";
import type { Context } from "../../sema/context.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";
import { borrow, callMethod } from "./build.ts";
import { closuresIn } from "./captures/known.ts";
import { kindOfCall } from "./captures/uses.ts";

const traits = {
  Fn: { trait: "fn", name: "call" },
  FnMut: { trait: "fn_mut", name: "call_mut" },
  FnOnce: { trait: "fn_once", name: "call_once" },
} as const;

export const explicitCalls = definePass({
  name: "explicit-calls",
  summary: "turns a call of a closure into a call of `Fn`, `FnMut` or `FnOnce`",
  from: WithCaptures,
  to: WithPlainCalls,
  rulesFor: (body) => {
    const closures = closuresIn(body);
    return {
      OverloadedCall: (call, make, cx) => {
        const { callee, operands } = call;
        const kind = available(cx, kindOfCall(cx, call, closures));
        const receiver = kind === "FnOnce" ? callee : borrow(callee, kind === "FnMut", kind === "FnMut");
        const tuple = make.Tuple({ type: types.tuple(operands.map(({ type }) => type)), elements: operands });
        const prefix = call.isAsync ? "async_" : "";
        const { trait, name } = traits[kind];
        const method = { trait: prefix + trait, name: prefix + name, args: [callee.type, tuple.type] };
        return callMethod(cx, call, method, receiver, tuple);
      },
    };
  },
});

/** A `#![no_core]` crate may declare only the weaker traits. */
function available(cx: Context, kind: ClosureKind): ClosureKind {
  if (kind === "FnOnce" || findLangItem(cx, traits[kind].trait) !== undefined) return kind;
  return available(cx, kind === "Fn" ? "FnMut" : "FnOnce");
}
