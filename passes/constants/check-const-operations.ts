/**
 * A constant, a static or a `const fn` may only do what can be done at compile time.
 *
 *     const TEXT: String = String::from("a");          error: `from` is not a `const fn`
 *     const BYTES: Vec<u8> = vec![1];                  error: it allocates
 */

import type { Def } from "../../ir/def.ts";
import { Built } from "../../ir/flow/built.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { isIntrinsic } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { isForeign } from "../../sema/linkage.ts";
import { defineCheck } from "../pass.ts";
import { constContextOf, enablesFeature, isConstFunction } from "./context.ts";

function mayCall(caller: Def, callee: Def): boolean {
  if (callee.kind !== "Function" || isConstFunction(callee)) return true;
  // An `extern` block cannot say which of its intrinsics are `const`.
  if (isIntrinsic(callee)) return isForeign(callee);
  return callee.parent?.kind === "Trait" && enablesFeature(caller, "const_trait_impl");
}

function checkCall({ diagnostics }: Context, caller: Def, context: string, callee: Type, span: Span): void {
  if (callee.kind !== "FunctionItem") diagnostics.error(span, null, `${context} cannot call a function pointer`);
  else if (langNameOf(callee.def) === "exchange_malloc") diagnostics.error(span, "E0010", `${context} cannot allocate`);
  else if (!mayCall(caller, callee.def))
    diagnostics.error(span, "E0015", `${context} cannot call \`${callee.def}\`, which is not a \`const fn\``);
}

export const checkConstOperations = defineCheck({
  name: "check-const-operations",
  summary: "checks that a constant or a `const fn` does only what can be done at compile time",
  language: Built,
  run({ def, blocks }, cx) {
    const context = constContextOf(def);
    if (context === null) return;
    const ordinary = blocks.filter(({ isCleanup }) => !isCleanup);
    for (const node of ordinary.flatMap(({ statements, terminator }) => [...statements, terminator])) {
      const refuse = (code: string | null, action: string): void =>
        cx.diagnostics.error(node.span, code, `${context} cannot ${action}`);
      if (node.kind === "Call") checkCall(cx, def, context, node.callee.type, node.span);
      if (node.kind === "Assembly") refuse("E0015", "hold inline assembly");
      forEachNode(Built, node, (part) => {
        if (part.kind === "Static" && hasAttribute(part.def, "thread_local"))
          refuse("E0625", "use a thread-local static");
        if (part.kind === "Cast" && part.conversion === "pointer-to-address")
          refuse(null, "cast a pointer to an integer");
        if (part.kind === "Binary" && (part.left.type.kind === "Pointer" || part.left.type.kind === "FunctionPointer"))
          refuse(null, "compare pointers");
        if (
          part.kind === "Aggregate" &&
          part.type.kind === "Coroutine" &&
          def.kind !== "Function" &&
          !enablesFeature(def, "const_async_blocks")
        )
          refuse("E0658", "hold an `async` block");
      });
    }
  },
});
