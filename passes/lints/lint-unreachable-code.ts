/**
 * Finds the first statement or expression after one that never finishes.
 *
 *     return 1; work();     warning: this statement is never reached
 */

import type { Span } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { forEachChild } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { signatureOf } from "../../sema/items.ts";
import { calleeOf, defineBodyLint, type Part } from "./lint.ts";

/** Null if code may finish. Otherwise what stops it, until a warning has been given. */
type Stop = Span | "reported" | null;

export const lintUnreachableCode = defineBodyLint({
  name: "lint-unreachable-code",
  summary: "finds code that follows a jump or a call that never returns",
  lints: ["unreachable_code"],
  run: (body, cx) => {
    const broken = new Set<number>();

    const reach = (stop: Stop, span: Span, noun: string): Stop => {
      if (stop === null || stop === "reported") return stop;
      const secondary = [{ span: stop, message: "this never finishes" }];
      cx.diagnostics.lint("unreachable_code", span, `this ${noun} is never reached`, { secondary });
      return "reported";
    };

    /** Visits a node that runs straight after code whose outcome is `before`. */
    const after = (before: Stop, node: Part): Stop => {
      const isWritten = "span" in node && !(node.kind === "Local" && node.variable.id < 0);
      const stop = isWritten
        ? reach(before, node.span, node.kind.endsWith("Statement") ? "statement" : "expression")
        : before;
      const own = visit(node);
      return stop ?? own;
    };

    const branches = (before: Stop, alternatives: readonly (Part | null)[]): Stop => {
      const stop =
        alternatives[0] && "span" in alternatives[0] ? reach(before, alternatives[0].span, "branch") : before;
      const stops = alternatives.map((each) => each && visit(each));
      return stop ?? (stops.includes(null) ? null : (stops.find((each) => each !== "reported") ?? "reported"));
    };

    const visit = (node: Part): Stop => {
      switch (node.kind) {
        case "Local":
        case "Literal":
        case "FunctionItem":
          return null;
        case "If":
          return branches(visit(node.condition), [node.consequent, node.alternative]);
        case "Match": {
          for (const { guard } of node.arms) if (guard !== null) visit(guard);
          const stop = visit(node.scrutinee);
          return node.arms.length === 0
            ? (stop ?? node.span)
            : branches(
                stop,
                node.arms.map((arm) => arm.body),
              );
        }
        case "Let":
          return visit(node.scrutinee);
        case "Logical": {
          const stop = visit(node.left);
          const later = after(stop, node.right);
          return stop && later;
        }
        case "LetStatement":
          if (node.otherwise !== null) visit(node.otherwise);
          return node.value && visit(node.value);
        case "Closure":
        case "AsyncBlock":
        case "ConstBlock":
          visit(node.body);
          return null;
      }
      let [stop, isImplicit]: [Stop, boolean] = [null, false];
      forEachChild(Explicit, node, (child) => {
        stop = after(stop, child);
        isImplicit ||= "span" in child && "span" in node && child.span === node.span;
      });
      if (node.kind === "Break") broken.add(node.label.id);
      if ((node.kind === "Loop" || node.kind === "Block") && node.label !== null && broken.has(node.label.id))
        return null;
      if (!("type" in node && "span" in node) || node.kind === "Block") return stop;
      // An operation waits for its operands. One that the compiler added has the span of its operand.
      if (!isImplicit && node.kind !== "Loop")
        stop = reach(stop, node.kind === "Call" ? node.callee.span : node.span, "operation");
      return stop ?? (neverFinishes(cx, node) ? node.span : null);
    };
    visit(body.value);
  },
});

/** A call counts only by its signature, and not because inference has made its type `!`. */
function neverFinishes(cx: Context, node: Part): boolean {
  if (node.kind !== "Call")
    return node.kind === "Return" || node.kind === "Break" || node.kind === "Continue" || node.kind === "Loop";
  if (node.type.kind !== "Never") return false;
  const callee = calleeOf(node);
  return callee === null || (callee.kind === "Function" && signatureOf(cx, callee).output.kind === "Never");
}
