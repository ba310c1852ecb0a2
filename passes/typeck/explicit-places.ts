/**
 * A dereference or an index that is not built in calls its trait. How the whole place is used decides which:
 *
 *     (*cell)[i].x          (*Index::index(&*Deref::deref(&cell), i)).x
 *     (*cell)[i].x = 1      (*IndexMut::index_mut(&mut *DerefMut::deref_mut(&mut cell), i)).x = 1
 *
 * The use is at the top of the place and the calls are inside it, so these rules run top-down.
 */

import { Explicit, WithPlainCalls } from "../../ir/typed/explicit.ts";
import * as types from "../../ir/types/make.ts";
import type { Form, Make, Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { borrow, callMethod } from "./build.ts";
import { operatorAfter } from "./explain/surroundings.ts";
import { borrowsMutably, isBuiltIn, passesOnMutation } from "./places.ts";

type Expr = Node<typeof Explicit, "Expr">;
type Walk = { node(value: Expr): Expr };

export const explicitPlaces = definePass({
  name: "explicit-places",
  summary: "turns overloaded `*` and `[]` into calls of `Deref`, `Index` or their mutable kin",
  from: WithPlainCalls,
  to: Explicit,
  after: {
    "explicit-operators": "an overloaded `+=` borrows its target mutably",
    "explicit-calls": "a call of an `FnMut` borrows its callee mutably",
  },
  rules: {
    Index: { enter: (whole, walk, _make, cx) => place(cx, walk, whole, false) },
    Dereference: { enter: (whole, walk, _make, cx) => place(cx, walk, whole, false) },
    Borrow: { enter: (node, walk, _make, cx) => ({ ...node, operand: place(cx, walk, node.operand, node.mutable) }) },
    Assign: { enter: assignment },
    CompoundAssign: { enter: assignment },
    AssemblyOperand: {
      enter: (node, walk, _make, cx) => ({
        ...node,
        input: node.input && walk.node(node.input),
        output: node.output && place(cx, walk, node.output, true),
      }),
    },
    Match: {
      enter: (node, walk, _make, cx) => {
        const mutable = node.arms.some((arm) => borrowsMutably(arm.pattern));
        return { ...node, scrutinee: place(cx, walk, node.scrutinee, mutable), arms: walk.list(node.arms) };
      },
    },
    Let: {
      enter: (node, walk, _make, cx) => ({
        ...node,
        scrutinee: place(cx, walk, node.scrutinee, borrowsMutably(node.pattern)),
      }),
    },
    LetStatement: {
      enter: (node, walk, _make, cx) => ({
        ...node,
        value: node.value && place(cx, walk, node.value, borrowsMutably(node.pattern)),
        otherwise: node.otherwise && walk.node(node.otherwise),
      }),
    },
  },
});

type Assignment = Form<typeof Explicit, "Assign" | "CompoundAssign">;

function assignment(node: Assignment, walk: Walk, _make: Make<typeof Explicit>, cx: Context): Expr {
  return { ...node, target: place(cx, walk, node.target, true), value: walk.node(node.value) };
}

function place(cx: Context, walk: Walk, whole: Expr, mutable: boolean): Expr {
  const overload = (trait: string, base: Expr, ...indices: Expr[]): Expr => {
    const { span, type } = whole;
    const name = mutable ? `${trait}_mut` : trait;
    const method = { trait: name, name, args: [base, ...indices].map((operand) => operand.type) };
    const result = { span, type: types.reference(type, mutable) };
    const call = callMethod(cx, result, method, borrow(base, mutable), ...indices);
    // A panic names the place of the callee, which for an index is its brackets.
    const callee =
      indices.length > 0 ? { ...call.callee, span: operatorAfter(base.span, span, "[").to(span) } : call.callee;
    return { kind: "Dereference", span, type, operand: { ...call, callee } };
  };
  switch (whole.kind) {
    case "Field":
      return { ...whole, base: place(cx, walk, whole.base, mutable) };
    case "Index": {
      const [base, index] = [place(cx, walk, whole.base, mutable), walk.node(whole.index)];
      return isBuiltIn(whole) ? { ...whole, base, index } : overload("index", base, index);
    }
    case "Dereference": {
      const operand = place(cx, walk, whole.operand, mutable && passesOnMutation(whole.operand));
      return isBuiltIn(whole) ? { ...whole, operand } : overload("deref", operand);
    }
    default:
      return walk.node(whole);
  }
}
