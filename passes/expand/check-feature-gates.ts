/**
 * Rejects unstable syntax in a crate that has not asked for it.
 *
 *     auto trait T {}    →    error: `auto trait` is unstable; add `#![feature(auto_traits)]`
 */

import type { Span } from "../../ir/span.ts";
import { Unexpanded } from "../../ir/syntax/expanding.ts";
import type { Expr } from "../../ir/syntax/nodes.ts";
import type { Delimited, TokenTree } from "../../ir/syntax/tokens.ts";
import { forEachNode } from "../../nanopass/index.ts";
import { defineCheck } from "../pass.ts";
import { requireFeature } from "./validate/features.ts";

const ABI_FEATURES: ReadonlyMap<string | null, string> = new Map([
  ["rust-call", "unboxed_closures"],
  ["rust-intrinsic", "intrinsics"],
  ["rust-cold", "rust_cold_cc"],
  ["unadjusted", "abi_unadjusted"],
]);

export const checkFeatureGates = defineCheck({
  name: "check-feature-gates",
  summary: "requires `#![feature]` for unstable syntax",
  language: Unexpanded,
  run: (work, cx) => {
    if (cx.crate.isLibrary) return;
    const gate = (isUsed: boolean, { span }: { span: Span }, what: string, ...features: string[]): void => {
      if (isUsed) requireFeature(cx, span, what, ...features);
    };
    const gateAttributes = (value: Expr | null): void => {
      const outer = value?.kind === "Attributed" ? value.attributes.find(({ isInner }) => !isInner) : undefined;
      if (outer !== undefined) gate(true, outer, "an attribute on this expression", "stmt_expr_attributes");
    };
    const isLet = (expression: Expr | null): boolean => expression?.kind === "Let";

    forEachNode(Unexpanded, work, (node) => {
      if ("isDefault" in node) gate(node.isDefault, node, "specialisation", "specialization", "min_specialization");
      if ("abi" in node) {
        const feature = ABI_FEATURES.get(node.abi);
        if (feature !== undefined) gate(true, node, `the ABI \`${node.abi}\``, feature);
      }
      switch (node.kind) {
        case "MacroDefinition":
          for (const { span, trees } of metavariableExpressions(node.rules)) {
            const feature = trees[0]?.text === "concat" ? "macro_metavar_expr_concat" : "macro_metavar_expr";
            requireFeature(cx, span, "an expression about meta-variables", feature);
          }
          return gate(!node.isMacroRules, node, "`macro`", "decl_macro");
        case "TraitAlias":
          return gate(true, node, "a trait alias", "trait_alias");
        case "Trait":
          for (const item of node.items) {
            gate(
              item.kind === "TypeAlias" && item.type !== null,
              item,
              "a default for a type",
              "associated_type_defaults",
            );
          }
          return gate(node.isAuto, node, "`auto trait`", "auto_traits");
        case "Impl":
          for (const item of node.trait === null ? node.items : []) {
            gate(item.kind === "TypeAlias", item, "a type in an inherent impl", "inherent_associated_types");
          }
          gate(node.isConst, node, "`impl const`", "const_trait_impl");
          return gate(node.isNegative, node, "a negative impl", "negative_impls");
        case "ForeignModule":
          for (const item of node.items) gate(item.kind === "TypeAlias", item, "a foreign type", "extern_types");
          return;
        case "Function":
          return gate(node.variadic !== null && node.body !== null, node, "defining a variadic function", "c_variadic");
        case "TypeAlias":
          return gate(
            node.type?.kind === "ImplType",
            node,
            "`impl Trait` in an alias",
            "type_alias_impl_trait",
            "impl_trait_in_assoc_type",
          );
        case "TraitBound":
          gate(node.modifier === "async", node, "an `async` bound", "async_trait_bounds");
          gate(node.modifier === "!", node, "a negative bound", "negative_bounds");
          return gate(node.modifier?.endsWith("const") === true, node, "a `const` bound", "const_trait_impl");
        case "Const":
        case "Static":
        case "LetStatement":
        case "Assign":
          return gateAttributes(node.value);
        case "Binary":
          return gateAttributes(node.right);
        case "OffsetOf":
          return gate(true, node, "`builtin #`", "builtin_syntax");
        case "LiteralPattern":
          return gate(node.value.kind === "ConstBlock", node, "a `const` block as a pattern", "inline_const_pat");
        case "StructLiteral":
        case "StructPattern":
        case "TupleStructPattern":
          return gate(
            node.path.kind === "QualifiedPath",
            node,
            "a qualified path in this place",
            "more_qualified_paths",
          );
        case "BoxPattern":
          return gate(true, node, "a `box` pattern", "box_patterns");
        case "TryBlock":
          return gate(true, node, "a `try` block", "try_blocks");
        case "Logical":
          return gate(isLet(node.left) || isLet(node.right), node, "`let` in a chain of conditions", "let_chains");
        case "Arm":
          return gate(isLet(node.guard), node, "an `if let` guard", "if_let_guard");
      }
    });
  },
});

/** The braces of each `${…}` in a macro's rules. */
function metavariableExpressions(trees: readonly TokenTree[]): Delimited[] {
  return trees.flatMap((tree, index) => {
    if (tree.kind !== "Delimited") return [];
    return tree.text === "{" && trees[index - 1]?.text === "$" ? [tree] : metavariableExpressions(tree.trees);
  });
}
