/**
 * What the compiler cannot prove sound needs an `unsafe` block or function round it.
 *
 *     fn read(pointer: *const u8) -> u8 { *pointer }     error: dereferencing a raw pointer is unsafe
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { declarations, hasAttribute } from "../../ir/syntax/tables.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachChild, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { signatureOf } from "../../sema/items.ts";
import { mayReport } from "../../sema/lints/levels.ts";
import { defineCheck } from "../pass.ts";

type Part = Node<typeof Explicit, keyof (typeof Explicit)["grammar"]>;

export const checkUnsafety = defineCheck({
  name: "check-unsafety",
  summary: "checks that unsafe operations are inside `unsafe`",
  language: Explicit,
  run: (body, cx) => {
    const isUnsafe = body.def.kind === "Function" && signatureOf(cx, body.def).isUnsafe;
    const report = (span: Span, operation: string): void => {
      if (isUnsafe)
        cx.diagnostics.lint("unsafe_op_in_unsafe_fn", span, `${operation} should be in an \`unsafe\` block`);
      else cx.diagnostics.error(span, "E0133", `${operation} is unsafe, and needs an \`unsafe\` block or function`);
    };

    const visit = (node: Part): void => {
      if (node.kind === "Block" && node.isUnsafe) return;
      if (node.kind === "Borrow" && node.isRaw && /^(Static|Dereference)$/.test(node.operand.kind)) {
        // To take the address of a static, or of what a pointer points to, reads nothing.
        forEachChild(Explicit, node.operand, visit);
        return;
      }
      if (node.kind === "Assign") {
        // To overwrite a field of a union reads nothing.
        let { target } = node;
        while (target.kind === "Field") target = target.base;
        visit(target);
        visit(node.value);
        return;
      }
      const operation = unsafeOperation(cx, node);
      if (operation !== null && "span" in node) report(node.span, operation);
      forEachChild(Explicit, node, visit);
    };
    if (!isUnsafe || mayReport(cx, "unsafe_op_in_unsafe_fn")) visit(body);
  },
});

const isUnion = (type: Type): boolean => type.kind === "Adt" && type.def.kind === "Union";

const isWild = (pattern: Node<typeof Explicit, "Pattern">): boolean =>
  pattern.kind === "WildcardPattern" || (pattern.kind === "OrPattern" && pattern.alternatives.every(isWild));

export function unsafeOperation(cx: Context, node: Part): string | null {
  switch (node.kind) {
    case "Call": {
      const { type } = node.callee;
      if (type.kind === "FunctionItem")
        return isUnsafeCall(cx, type.def, node.span) ? `calling \`${type.def.name}\`` : null;
      return type.kind === "FunctionPointer" && type.isUnsafe ? "calling this function pointer" : null;
    }
    case "Dereference":
      return node.operand.type.kind === "Pointer" ? "dereferencing a raw pointer" : null;
    case "Field":
      return isUnion(node.base.type) ? "reading a field of a union" : null;
    case "VariantPattern": {
      const isRead = isUnion(node.type) && node.fields.some(({ pattern }) => !isWild(pattern));
      return isRead ? "matching a field of a union" : null;
    }
    case "Static":
      return unsafeStatic(node.def);
    case "Assembly":
      return "inline assembly";
    default:
      return null;
  }
}

/** A few functions of the library were safe until edition 2024, and stay so for earlier code. */
function isUnsafeCall(cx: Context, callee: Def, span: Span): boolean {
  if (span.edition < 2024 && hasAttribute(callee, "rustc_deprecated_safe_2024")) return false;
  return signatureOf(cx, callee).isUnsafe;
}

function unsafeStatic(def: Def): string | null {
  const declaration = declarations.get(def);
  if (declaration.kind !== "StaticDeclaration") return null;
  if (declaration.mutable) return `using the mutable static \`${def.name}\``;
  return declaration.isForeign && declaration.isUnsafe ? `using the extern static \`${def.name}\`` : null;
}
