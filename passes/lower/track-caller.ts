/**
 * Gives each `#[track_caller]` function one more parameter, a `&Location`. A caller passes where the call stands, or its
 * own such parameter if it has one.
 *
 *     #[track_caller] fn f() { g(); caller_location() }          fn f(location) { g(location); location }
 */

import type { Instance } from "../../ir/instance.ts";
import { Tracked, WithoutIntrinsics } from "../../ir/low/located.ts";
import type { Operand } from "../../ir/low/operand.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import { callerLocation } from "../../sema/constants.ts";
import { memoize } from "../../sema/query.ts";
import { tracksCaller } from "../../sema/track-caller.ts";
import { definePass } from "../pass.ts";
import type { CallSite } from "./calls.ts";
import { Code } from "./code.ts";
import { addressOfData } from "./constants.ts";
import { spread } from "./values.ts";

/** A call through a vtable passes a location if the trait's own declaration of the method asks for one. */
const isTracked = memoize(
  (cx, { kind, def }: Instance) =>
    (kind === "Item" || kind === "Virtual" || kind === "VtableShim") && tracksCaller(cx, def),
);

const locationType = types.reference(types.unit, false);

export const trackCaller = definePass({
  name: "track-caller",
  summary: "passes the caller's location to `#[track_caller]` functions",
  from: WithoutIntrinsics,
  to: Tracked,
  after: { "lower-intrinsics": "an intrinsic may become a call of a function that tracks its caller" },
  rulesFor: (routine, cx) => {
    const code = new Code(cx, routine);
    const own = isTracked(cx, routine.instance) ? code.newRegister("ptr", "location") : null;
    const locationAt = (span: Span): Operand => own ?? addressOfData(callerLocation(cx, span));
    const withLocation = <Call extends CallSite>(call: Call, callee: Instance): Call =>
      isTracked(cx, callee)
        ? { ...call, operands: [...call.operands, spread(code, locationType, [locationAt(call.span)])] }
        : call;
    return {
      CallerLocation: ({ span, target }) => ({ kind: "Move", target, value: locationAt(span) }),
      CallVirtual: (call) => withLocation(call, call.instance),
      CallTyped: (call) => {
        const global = call.callee.kind === "GlobalAddress" ? call.callee.global : null;
        return global?.kind === "Function" ? withLocation(call, global.instance) : call;
      },
      Routine: (node) =>
        own === null ? node : { ...node, ...code.frame, inputs: [...node.inputs, spread(code, locationType, [own])] },
    };
  },
});
