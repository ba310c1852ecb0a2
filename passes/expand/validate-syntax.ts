/**
 * Rejects what the parser accepts only so that macros and `cfg` may drop it.
 *
 *     fn f(self);    →    error: a `self` parameter is only allowed in traits and impls
 *                         error: the function `f` is declared without a body
 */

import type { Span } from "../../ir/span.ts";
import { Unexpanded } from "../../ir/syntax/expanding.ts";
import type { Bound, Item, Type } from "../../ir/syntax/nodes.ts";
import { forEachChild, forEachNode, type Node } from "../../nanopass/index.ts";
import { supportsAbi } from "../../sema/abi.ts";
import type { Context } from "../../sema/context.ts";
import { didYouMean } from "../../sema/names/spelling.ts";
import { defineCheck } from "../pass.ts";
import { refusals } from "../syntax/parse/refusals.ts";
import { expansionOf } from "./loop/state.ts";
import { validateAttribute } from "./validate/attributes.ts";
import { type Holder, isPlainName, validateItem } from "./validate/items.ts";
import { validateMinorPlacement, validatePlacement } from "./validate/placement.ts";

const ABI =
  /^(Rust|rust-(call|cold|intrinsic)|unadjusted|efiapi|(C|system|cdecl|stdcall|fastcall|thiscall|aapcs|win64|sysv64)(-unwind)?)$/;

export const validateSyntax = defineCheck({
  name: "validate-syntax",
  summary: "checks the rules of form that the grammar leaves open",
  language: Unexpanded,
  after: { "strip-cfg": "code that is configured out only has to parse" },
  run: (work, cx) => {
    if (cx.crate.isLibrary) return;
    const { diagnostics } = cx;

    const members = (items: readonly Item[], holder: Holder): void => {
      for (const item of items) {
        validateItem(diagnostics, item, holder);
        validatePlacement(cx, item);
      }
    };
    const abi = (name: string | null, span: Span): void => {
      if (name !== null && !ABI.test(name))
        diagnostics.error(span, "E0703", `invalid ABI \`${name}\``, {
          help: didYouMean(name, ["C", "Rust", "system", "cdecl", "stdcall"]),
        });
    };
    /** The type of a pointer may name an ABI that no function here can have. */
    const definedAbi = (name: string | null, span: Span): void => {
      abi(name, span);
      if (name !== null && !supportsAbi(cx.target, name))
        diagnostics.error(span, "E0570", `${cx.target.triple} has no ABI \`${name}\``);
    };
    const forbidRelaxed = (bounds: readonly Bound[], where: string): void => {
      const relaxed = bounds.find((bound) => bound.kind === "TraitBound" && bound.modifier === "?");
      if (relaxed !== undefined) diagnostics.error(relaxed.span, "E0658", `\`?Trait\` is not permitted in ${where}`);
    };

    forEachNode(Unexpanded, work, (node) => {
      const refusal = "span" in node ? refusals.get(node.span) : undefined;
      if (refusal !== undefined) diagnostics.report(refusal);
      if ("attributes" in node && node.attributes.length > 0) {
        for (const attribute of node.attributes) validateAttribute(cx, attribute);
        if (!("visibility" in node) || node.kind === "FieldDeclaration")
          validateMinorPlacement(cx, node.kind, node.attributes);
      }
      switch (node.kind) {
        case "ItemsFragment":
          return members(node.items, expansionOf(cx).holes[node.hole].place.container.kind);
        case "Module":
          return members(node.items, "scope");
        case "ItemStatement":
          return members([node.item], "scope");
        case "Impl":
          return members(node.items, node.trait === null ? "inherent-impl" : "trait-impl");
        case "Trait":
          forbidRelaxed(node.bounds, "supertraits");
          return members(node.items, "trait");
        case "ForeignModule":
          definedAbi(node.abi, node.span);
          for (const item of node.abi === "rust-intrinsic" ? [] : node.items) {
            const isGeneric =
              "generics" in item && item.generics.parameters.some(({ kind }) => kind !== "LifetimeParameter");
            if (isGeneric) diagnostics.error(item.span, "E0044", "a foreign item cannot have type or const parameters");
          }
          return members(node.items, "foreign");
        case "Function":
          return definedAbi(node.abi, node.span);
        case "FunctionType":
          for (const { pattern } of node.parameters) {
            if (!isPlainName(pattern))
              diagnostics.error(pattern.span, "E0561", "patterns are not allowed in function types");
          }
          validateBinder(cx, node.binder);
          return abi(node.abi, node.span);
        case "DynamicType": {
          const [, second] = node.bounds.filter(({ kind }) => kind === "LifetimeBound");
          const bounded = node.bounds.flatMap(constraintsOf).find(({ kind }) => kind === "BoundConstraint");
          if (bounded)
            diagnostics.error(
              bounded.span,
              null,
              "a trait object cannot bound an associated type: it must name one with `=`",
            );
          if (second) diagnostics.error(second.span, "E0226", "a trait object may have only one lifetime bound");
          if (!node.hasKeyword && node.span.edition >= 2021)
            diagnostics.error(node.span, "E0782", "expected a type, found traits", { help: "write `dyn` before them" });
          return forbidRelaxed(node.bounds, "trait objects");
        }
        case "ImplType":
          for (const { span } of nestedImplTypes(node))
            diagnostics.error(span, "E0666", "`impl Trait` cannot be nested");
          if (node.bounds.some(({ kind }) => kind === "TraitBound")) return;
          return diagnostics.error(node.span, null, "`impl` must be followed by at least one trait");
        case "Generics": {
          const isLifetime = node.parameters.map(({ kind }) => kind === "LifetimeParameter");
          const late = node.parameters.find((_, index) => isLifetime[index] && isLifetime[index - 1] === false);
          if (late)
            diagnostics.error(late.span, null, "lifetime parameters must come before type and const parameters");
          const hasDefault = node.parameters.map((parameter) => "default" in parameter && parameter.default !== null);
          const early = node.parameters.find((_, index) => hasDefault[index] && hasDefault[index + 1] === false);
          if (early) diagnostics.error(early.span, null, "generic parameters with a default must come last");
          return;
        }
        case "LetStatement":
          if (node.otherwise === null || node.value?.kind !== "Logical") return;
          return diagnostics.error(
            node.value.span,
            null,
            `\`${node.value.operator}\` needs parentheses before the \`else\` of a \`let\``,
          );
        case "TypeParameter": {
          const [, second] = node.bounds.filter((bound) => bound.kind === "TraitBound" && bound.modifier === "?");
          if (second) diagnostics.error(second.span, "E0203", "a parameter may have only one `?Trait` bound");
          return;
        }
        case "TraitBound":
        case "TypePredicate": {
          const bounds = node.kind === "TypePredicate" && node.binder.length > 0 ? node.bounds : [];
          const nested = bounds.find((bound) => bound.kind === "TraitBound" && bound.binder.length > 0);
          if (nested) diagnostics.error(nested.span, "E0316", "a predicate may have only one `for<…>`");
          return validateBinder(cx, node.binder);
        }
      }
    });
  },
});

function validateBinder(
  { diagnostics }: Context,
  binder: readonly Node<typeof Unexpanded, "GenericParameter">[],
): void {
  for (const parameter of binder) {
    if (parameter.kind !== "LifetimeParameter")
      diagnostics.error(parameter.span, "E0658", "`for<…>` can only declare lifetimes");
    else if (parameter.bounds.length > 0)
      diagnostics.error(parameter.bounds[0].span, null, "a lifetime of a `for<…>` cannot have bounds");
  }
}

function constraintsOf(bound: Bound): readonly Node<typeof Unexpanded, "Constraint">[] {
  const given = bound.kind === "TraitBound" ? bound.path.segments.at(-1)?.arguments : null;
  return given?.kind === "AngleArguments" ? given.constraints : [];
}

/** Those among the generic arguments of its bounds. The value of an associated type may be an `impl Trait`. */
function nestedImplTypes(outer: Type): Type[] {
  const found: Type[] = [];
  const search = (node: Node<typeof Unexpanded, keyof typeof Unexpanded.grammar>): void =>
    forEachChild(Unexpanded, node, (child) => {
      if (node.kind === "ParenthesizedArguments" && child === node.output) return;
      if (child.kind === "ImplType") found.push(child);
      else if (child.kind !== "EqualityConstraint" && child.kind !== "Constant") search(child);
    });
  search(outer);
  return found;
}
