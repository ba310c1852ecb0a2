/**
 * A dereference or an index that is not built in calls its trait. How the whole place is used decides which:
 *
 *     (*cell)[i].x          (*Index::index(&*Deref::deref(&cell), i)).x
 *     (*cell)[i].x = 1      (*IndexMut::index_mut(&mut *DerefMut::deref_mut(&mut cell), i)).x = 1
 *
 * The use is at the top of the place and the calls are inside it, so these rules run top-down.
 */

import { WithPlainPatterns, WithPlainPlaces } from "../../ir/typed/elaborating.ts";
import * as types from "../../ir/types/make.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { isBox } from "../../sema/items.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { holds } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";
import { borrow, callMethod } from "./build.ts";

type Expr = Node<typeof WithPlainPlaces, "Expr">;
type Pattern = Node<typeof WithPlainPlaces, "Pattern">;
type Use = "read" | "borrow mutably" | "assign to";

export const explicitPlaces = definePass({
  name: "explicit-places",
  summary: "turns overloaded `*` and `[]` into calls of `Deref`, `Index` or their mutable kin",
  from: WithPlainPatterns,
  to: WithPlainPlaces,
  after: { "explicit-operators": "an overloaded `+=` borrows its target mutably" },
  rulesFor: (body, cx) => {
    const requireMutable = (place: Expr, use: Use, trait: string, args: readonly Type[]): void => {
      if (body.def.crate.isLibrary) return;
      const def = findLangItem(cx, trait);
      if (def === undefined || !holds(cx, types.trait(def, args), body.def)) reportImmutable(cx, place, use, args[0]);
    };

    const overload = (whole: Expr, use: Use, trait: string, base: Expr, ...indices: Expr[]): Expr => {
      const mutable = use !== "read";
      const name = mutable ? `${trait}_mut` : trait;
      const args = [base, ...indices].map(({ type }) => type);
      if (mutable) requireMutable(whole, use, name, args);
      const { span, type } = whole;
      const result = { span, type: types.reference(type, mutable) };
      const operand = callMethod(cx, result, { trait: name, name, args }, borrow(base, mutable), ...indices);
      return { kind: "Dereference", span, type, operand };
    };

    const place = (walk: { node(value: Expr): Expr }, whole: Expr, use: Use): Expr => {
      switch (whole.kind) {
        case "Field":
          return { ...whole, base: place(walk, whole.base, use) };
        case "Index": {
          const [base, index] = [place(walk, whole.base, use), walk.node(whole.index)];
          const isBuiltIn = (base.type.kind === "Array" || base.type.kind === "Slice") && index.type === types.usize;
          return isBuiltIn ? { ...whole, base, index } : overload(whole, use, "index", base, index);
        }
        case "Dereference": {
          const { type } = whole.operand;
          // Writing through a raw pointer or a shared reference asks nothing of the place that holds it.
          const isShared = type.kind === "Pointer" || (type.kind === "Reference" && !type.mutable);
          const operand = place(walk, whole.operand, isShared ? "read" : use);
          const isBuiltIn = type.kind === "Pointer" || type.kind === "Reference" || isBox(type);
          return isBuiltIn ? { ...whole, operand } : overload(whole, use, "deref", operand);
        }
        default:
          return walk.node(whole);
      }
    };

    return {
      Index: { enter: (whole, walk) => place(walk, whole, "read") },
      Dereference: { enter: (whole, walk) => place(walk, whole, "read") },
      Borrow: {
        enter: (node, walk) => ({ ...node, operand: place(walk, node.operand, mutableIf(node.mutable)) }),
      },
      Assign: {
        enter: (node, walk) => ({
          ...node,
          target: place(walk, node.target, "assign to"),
          value: walk.node(node.value),
        }),
      },
      CompoundAssign: {
        enter: (node, walk) => ({
          ...node,
          target: place(walk, node.target, "assign to"),
          value: walk.node(node.value),
        }),
      },
      OverloadedCall: {
        enter: (node, walk) => ({
          ...node,
          callee: place(walk, node.callee, mutableIf(node.via === "FnMut")),
          operands: walk.list(node.operands),
        }),
      },
      AssemblyOperand: {
        enter: (node, walk) => ({
          ...node,
          input: node.input && place(walk, node.input, mutableIf(node.output === null && /out$/.test(node.direction))),
          output: node.output && place(walk, node.output, "assign to"),
        }),
      },
      Match: {
        enter: (node, walk) => ({
          ...node,
          scrutinee: place(walk, node.scrutinee, mutableIf(node.arms.some((arm) => borrowsMutably(arm.pattern)))),
          arms: walk.list(node.arms),
        }),
      },
      Let: {
        enter: (node, walk) => ({
          ...node,
          scrutinee: place(walk, node.scrutinee, mutableIf(borrowsMutably(node.pattern))),
        }),
      },
      LetStatement: {
        enter: (node, walk) => ({
          ...node,
          value: node.value && place(walk, node.value, mutableIf(borrowsMutably(node.pattern))),
          otherwise: node.otherwise && walk.node(node.otherwise),
        }),
      },
    };
  },
});

const mutableIf = (mutable: boolean): Use => (mutable ? "borrow mutably" : "read");

function borrowsMutably(pattern: Pattern): boolean {
  let found = false;
  forEachNode(WithPlainPatterns, pattern, (node) => {
    found ||= node.kind === "BindingPattern" && node.mode === "ref mut";
  });
  return found;
}

function reportImmutable(cx: Context, { kind, span }: Expr, use: Use, container: Type): void {
  const [way, trait] = kind === "Index" ? ["an index", "IndexMut"] : ["a dereference", "DerefMut"];
  const message = `cannot ${use} data through ${way} of \`${showType(container)}\``;
  cx.diagnostics.error(span, use === "assign to" ? "E0594" : "E0596", message, {
    help: `that takes \`${trait}\`, which the type does not implement`,
  });
}
