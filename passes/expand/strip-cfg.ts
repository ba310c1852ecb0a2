/**
 * Removes the code whose `cfg` predicate is false, and applies each `cfg_attr`.
 *
 *     #[cfg(windows)] fn a() {}
 *     #[cfg_attr(unix, inline)] fn b() {}    →    #[inline] fn b() {}
 */

import type { Attribute } from "../../ir/syntax/attribute.ts";
import { Unexpanded } from "../../ir/syntax/expanding.ts";
import type { Expr } from "../../ir/syntax/nodes.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { configure } from "./loop/cfg.ts";
import { expansionOf } from "./loop/state.ts";

const strip = {
  enter<Owner extends { readonly attributes: readonly Attribute[] }>(
    node: Owner,
    walk: { children(node: never): unknown },
    _make: unknown,
    cx: Context,
  ): Owner | readonly Owner[] {
    const attributes = configure(cx, node.attributes);
    if (attributes === null) return [];
    // The pass keeps its language, so a node with translated children has the type that it had.
    return walk.children((attributes === node.attributes ? node : { ...node, attributes }) as never) as Owner;
  },
};

const isKept = (cx: Context, expression: Expr): boolean =>
  expression.kind !== "Attributed" || configure(cx, expression.attributes) !== null;

const withElements = <Owner extends { readonly elements: readonly Expr[] }>(cx: Context, node: Owner): Owner =>
  node.elements.every((it) => isKept(cx, it))
    ? node
    : { ...node, elements: node.elements.filter((it) => isKept(cx, it)) };

const withOperands = <Owner extends { readonly operands: readonly Expr[] }>(cx: Context, node: Owner): Owner =>
  node.operands.every((it) => isKept(cx, it))
    ? node
    : { ...node, operands: node.operands.filter((it) => isKept(cx, it)) };

export const stripCfg = definePass({
  name: "strip-cfg",
  summary: "applies `cfg` and `cfg_attr`",
  from: Unexpanded,
  to: Unexpanded,
  rules: {
    Item: strip,
    Variant: strip,
    FieldDeclaration: strip,
    Parameter: strip,
    GenericParameter: strip,
    FieldPattern: strip,
    FieldValue: strip,
    Arm: strip,
    LetStatement: strip,
    MacroStatement: strip,
    ItemStatement: {
      enter: (statement, walk) =>
        walk.list([statement.item]).map((item) => (item === statement.item ? statement : { ...statement, item })),
    },
    ExpressionStatement: { enter: (node, walk, _make, cx) => (isKept(cx, node.value) ? walk.children(node) : []) },
    ExpressionFragment: {
      enter: (fragment, walk, _make, cx) =>
        expansionOf(cx).holes[fragment.hole].isStatement && !isKept(cx, fragment.value)
          ? { ...fragment, value: { kind: "Tuple", span: fragment.value.span, elements: [] } }
          : walk.children(fragment),
    },
    Tuple: { enter: (node, walk, _make, cx) => walk.children(withElements(cx, node)) },
    Array: { enter: (node, walk, _make, cx) => walk.children(withElements(cx, node)) },
    Call: { enter: (node, walk, _make, cx) => walk.children(withOperands(cx, node)) },
    MethodCall: { enter: (node, walk, _make, cx) => walk.children(withOperands(cx, node)) },
    Attributed: (node, _make, cx) => {
      const attributes = configure(cx, node.attributes);
      if (attributes === null)
        cx.diagnostics.error(node.span, null, "`cfg` cannot remove an expression from this position");
      return { ...node, attributes: attributes ?? [] };
    },
  },
});
