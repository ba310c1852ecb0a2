/**
 * Inference runs before anyone knows what a closure captures, and so takes it to have every trait that depends on
 * that. This asks those questions again, and sets aside the ones about futures for `check-futures`.
 *
 *     let consume = || drop(text);
 *     call_twice(consume);               error: `consume` is only `FnOnce`
 */

import type { Span } from "../../ir/span.ts";
import { Table } from "../../ir/table.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { instantiate, replaceType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import type { Form, Node } from "../../nanopass/index.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { identityArgs } from "../../sema/items/generics.ts";
import { declaredBoundsOf, impliedBoundsOf, predicatesOf } from "../../sema/items/predicates.ts";
import { signatureOf } from "../../sema/items/type-of.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { capturedTypes, closureSignature } from "../../sema/traits/closures.ts";
import type { Origin } from "../../sema/traits/obligations.ts";
import { firstUnmet } from "../../sema/traits/obligations.ts";
import { solverFor } from "../../sema/traits/properties.ts";
import { reportUnmet } from "../../sema/traits/report.ts";
import { defineCheck } from "../pass.ts";
import { inputToBlame } from "./explain/blame.ts";

type Part = Node<typeof Explicit, keyof (typeof Explicit)["grammar"]>;

export interface Demand {
  readonly goal: Predicate;
  readonly span: Span;
  readonly origin: Origin | null;
}

/** For a function, constant or static. */
export const demandsOnFutures = new Table<readonly Demand[]>("demands on futures", false);

export const checkClosureBounds = defineCheck({
  name: "check-closure-bounds",
  summary: "checks the bounds that depend on what closures capture",
  language: Explicit,
  run: (body, cx) => {
    const demands: Demand[] = [];

    let call: Form<typeof Explicit, "Call"> | null = null;
    forEachNode(Explicit, body, (node) => {
      if (node.kind === "Call") call = node;
      else demands.push(...demandsOf(cx, node, call?.callee === node ? call.operands : []));
    });

    demandsOnFutures.set(
      body.def,
      demands.filter(({ goal }) => involvesFuture(cx, goal)),
    );
    const refused = new Set<Span>();
    for (const { goal, span, origin } of demands) {
      if ((goal.flags & Has.Closure) === 0 || refused.has(span)) continue;
      const solver = solverFor(cx, body.def);
      const unmet = firstUnmet(solver, [goal], span, origin);
      if (unmet === undefined) continue;
      reportUnmet(solver, unmet);
      refused.add(span);
    }
  },
});

/** Whether a type is a future without a name, or holds or returns one. */
function involvesFuture(cx: Context, type: Type): boolean {
  switch (type.kind) {
    case "Coroutine":
      return true;
    case "Opaque":
      return impliedBoundsOf(cx, type.def).some(
        (bound) => bound.kind === "Trait" && roleOf(bound.def) === "future_trait",
      );
    case "FunctionItem":
      return involvesFuture(cx, signatureOf(cx, type.def).output);
    case "Closure":
      return [closureSignature(cx, type).output, ...capturedTypes(cx, type)].some((part) => involvesFuture(cx, part));
    default:
      return type.args.some((part) => involvesFuture(cx, part));
  }
}

/** Whether what a type implements may depend on a body. */
const isUnnamed = (type: Type): boolean =>
  (type.flags & (Has.Closure | Has.Opaque)) !== 0 || type.kind === "FunctionItem";

/** Being `Sized` or a future never depends on captures. */
const isOpenQuestion = (goal: Predicate): boolean =>
  goal.kind === "Trait" && goal.args.some(isUnnamed) && !/^(sized|future_trait)$/.test(roleOf(goal.def) ?? "");

/** What a node relies on, if its type holds one that has no name. `operands` are those of a function that is called. */
function demandsOf(cx: Context, node: Part, operands: readonly { readonly span: Span }[]): Demand[] {
  if (node.kind === "FunctionItem" && node.type.kind === "FunctionItem" && node.type.args.some(isUnnamed)) {
    const { def, args } = node.type;
    return predicatesOf(cx, def).flatMap((predicate) => {
      const [goal, origin] = [instantiate(predicate, args), { def, predicate }];
      return isOpenQuestion(goal) ? { goal, origin, span: (operands[inputToBlame(cx, origin)] ?? node).span } : [];
    });
  }
  if (node.kind === "Coerce" && node.coercion === "unsize" && node.operand.type.args.some(isUnnamed)) {
    const trait = findLangItem(cx, "coerce_unsized");
    return trait ? [{ goal: types.trait(trait, [node.operand.type, node.type]), span: node.span, origin: null }] : [];
  }
  if (node.kind !== "HiddenType" || !isUnnamed(node.type)) return [];
  const opaque = types.opaque(node.def, identityArgs(cx, node.def));
  const goals = declaredBoundsOf(cx, node.def).map((bound) => replaceType(instantiate(bound), opaque, node.type));
  return goals.filter(isOpenQuestion).map((goal) => ({ goal, span: node.def.span, origin: null }));
}
