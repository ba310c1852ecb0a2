/**
 * Finds the `unsafe` blocks that hold nothing unsafe, and those inside another that is needed anyway.
 *
 *     unsafe { 1 + 1 }     warning: this `unsafe` block is not needed
 */

import { textOf } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { forEachChild } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { unsafeOperation } from "../typeck/check-unsafety.ts";
import { calleeOf, defineBodyLint, nodesOf, type Part, partOf, type Typed } from "./lint.ts";

interface Region {
  isUsed: boolean;
  /** The blocks inside it that hold something unsafe. */
  readonly inner: Typed<"Block">[];
}

export const lintUnusedUnsafe = defineBodyLint({
  name: "lint-unused-unsafe",
  summary: "finds `unsafe` blocks that are not needed",
  lints: ["unused_unsafe"],
  run: (body, cx) => {
    const report = ({ span }: Typed<"Block">, label: string): void =>
      cx.diagnostics.lint("unused_unsafe", partOf(span, 0, "unsafe".length), "this `unsafe` block is not needed", {
        label,
      });

    const visit = (node: Part, outer: Region): void => {
      outer.isUsed ||= mayBeUnsafe(cx, node);
      const region = node.kind === "Block" && node.isUnsafe ? { isUsed: false, inner: [] } : outer;
      forEachChild(Explicit, node, (child) => visit(child, region));
      // A block that the compiler made has the span of what it stands for.
      if (region === outer || node.kind !== "Block" || !/^unsafe\s*\{.*\}$/s.test(textOf(node.span))) return;
      if (region.isUsed) for (const block of region.inner) report(block, "it is inside another");
      else report(node, "nothing in it is unsafe");
      outer.inner.push(...(region.isUsed ? [node] : region.inner));
    };
    if (nodesOf(body, "Block").some(({ isUnsafe }) => isUnsafe)) visit(body, { isUsed: true, inner: [] });
  },
});

/** Counts what is unsafe only in some editions, for some callers or for some values. */
function mayBeUnsafe(cx: Context, node: Part): boolean {
  const callee = node.kind === "Call" ? calleeOf(node) : null;
  if (callee !== null && (hasAttribute(callee, "rustc_deprecated_safe_2024") || hasAttribute(callee, "target_feature")))
    return true;
  const type =
    node.kind === "Construct" || node.kind === "VariantPattern"
      ? node.type
      : node.kind === "Field"
        ? node.base.type
        : null;
  const isRanged =
    type?.kind === "Adt" &&
    ["start", "end"].some((end) => hasAttribute(type.def, `rustc_layout_scalar_valid_range_${end}`));
  return isRanged || unsafeOperation(cx, node) !== null;
}
