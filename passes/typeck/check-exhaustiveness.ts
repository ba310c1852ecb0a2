/**
 * A `match` must cover every value, and the pattern of a `let`, a parameter or a `for` must match every value.
 *
 *     match option { Some(0) => …, None => … }     error: `Some(1_u8..=u8::MAX)` is not covered
 */

import type { Def } from "../../ir/def.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { type Form, forEachNode, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { describeType, enumerate } from "../../sema/describe.ts";
import { adtOf } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { defineCheck } from "../pass.ts";
import { isOpenEnded } from "./exhaustiveness/inhabited.ts";
import { missingPatterns } from "./exhaustiveness/missing.ts";
import { shapeOf } from "./exhaustiveness/shapes.ts";

type Expr = Node<typeof Explicit, "Expr">;
type Pattern = Node<typeof Explicit, "Pattern">;

export const checkExhaustiveness = defineCheck({
  name: "check-exhaustiveness",
  summary: "checks that patterns cover every value that they may meet",
  language: Explicit,
  run: (body, cx) =>
    forEachNode(Explicit, body, (node) => {
      if (node.kind === "Match") {
        checkMatch(cx, body.def, node);
      } else if (node.kind === "LetStatement" && node.otherwise === null) {
        checkIrrefutable(cx, body.def, node.pattern, "a `let` without `else`", node.value);
      } else if (node.kind === "Body" || node.kind === "Closure") {
        for (const parameter of node.parameters) checkIrrefutable(cx, body.def, parameter, "a parameter");
      } else if (node.kind === "Let" || node.kind === "LetStatement") {
        // These may fail to match, but their ranges and constants must still be sound.
        shapeOf(cx, node.pattern);
      }
    }),
});

function checkMatch(cx: Context, viewer: Def, { scrutinee, arms }: Form<typeof Explicit, "Match">): void {
  const item = isLoopStep(scrutinee) ? arms[1].pattern : null;
  if (item?.kind === "VariantPattern") {
    checkIrrefutable(cx, viewer, item.fields[0].pattern, "a `for` loop");
    return;
  }
  const { span } = scrutinee;
  const { type } = arms[0]?.pattern ?? scrutinee;
  if (arms.length === 0 && hasNoVariants(cx, type, viewer)) return;
  const shapes = arms.map(({ pattern }) => shapeOf(cx, pattern)).filter((_, index) => arms[index].guard === null);
  const missing = missingPatterns(cx, viewer, { type, isValid: isKnownValid(scrutinee) }, shapes);
  if (missing.length === 0) return;
  cx.diagnostics.error(span, "E0004", `non-exhaustive patterns: ${listPatterns(missing)} not covered`, {
    notes: [
      `the matched value has the type ${describeType(cx, type)}`,
      ...(shapes.length < arms.length ? ["an arm with a guard covers nothing"] : []),
    ],
    help: "add an arm for each, or one with `_` for all that is left",
  });
}

function checkIrrefutable(cx: Context, viewer: Def, pattern: Pattern, site: string, value: Expr | null = null): void {
  const column = { type: pattern.type, isValid: value === null || isKnownValid(value) };
  const missing = missingPatterns(cx, viewer, column, [shapeOf(cx, pattern)]);
  if (missing.length === 0) return;
  cx.diagnostics.error(pattern.span, "E0005", `refutable pattern in ${site}: ${listPatterns(missing)} not covered`, {
    help: value === null ? undefined : "use `if let`, or add an `else` to the `let`",
  });
}

/** Whether this is the `next(&mut iterator)` of a `for` loop, where `iterator` is a variable of the compiler's. */
function isLoopStep(scrutinee: Expr): boolean {
  if (scrutinee.kind !== "Call" || scrutinee.callee.type.kind !== "FunctionItem") return false;
  if (langNameOf(scrutinee.callee.type.def) !== "next") return false;
  let iterator = scrutinee.operands[0];
  while (iterator.kind === "Borrow" || iterator.kind === "Dereference") iterator = iterator.operand;
  return iterator.kind === "Local" && iterator.variable.id < 0;
}

function hasNoVariants(cx: Context, type: Type, viewer: Def): boolean {
  if (type.kind !== "Adt") return type.kind === "Never";
  return adtOf(cx, type.def).variants.length === 0 && !isOpenEnded(type.def, viewer);
}

function isKnownValid(place: Expr): boolean {
  if (place.kind !== "Field" && place.kind !== "Index") return place.kind !== "Dereference";
  const { type } = place.base;
  return !(type.kind === "Adt" && type.def.kind === "Union") && isKnownValid(place.base);
}

const listPatterns = (patterns: readonly string[]): string => enumerate(patterns.map((pattern) => `\`${pattern}\``));
