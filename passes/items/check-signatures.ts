/** The rules on a function's signature: what `self` may be, and what `main` must look like. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { entryPoints, hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import * as types from "../../ir/types/make.ts";
import { showType } from "../../ir/types/show.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Form } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { selfParameter } from "../../sema/items/generics.ts";
import { findMember, signatureOf, typeOf } from "../../sema/items.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { holds, normalize } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";
import { prove } from "./prove.ts";

export const checkSignatures = defineCheck({
  name: "check-signatures",
  summary: "checks the types of `self`, and the signature of `main`",
  language: Declared,
  visit: {
    FunctionDeclaration(declaration, cx) {
      const { def, hasSelf, inputs } = declaration;
      if ((signatureOf(cx, def).flags & Has.Error) !== 0) return;
      if (hasSelf) checkReceiver(cx, def, inputs[0].span);
      if (cx.options.crateType === "bin" && entryPoints.find(cx.crate.root) === def) checkMain(cx, declaration);
    },
  },
});

/** A receiver is `Self`, or a pointer that dereferences to a receiver. */
function checkReceiver(cx: Context, method: Def, span: Span): void {
  const self = normalize(cx, method.parent?.kind === "Impl" ? typeOf(cx, method.parent) : selfParameter, method);
  const written = normalize(cx, signatureOf(cx, method).args[0], method);
  const deref = findLangItem(cx, "deref");
  const target = deref && findMember(deref, "Target");
  const seen = new Set<Type>();
  for (let type = written; !seen.has(type); ) {
    if (type === self) return;
    seen.add(type);
    if (type.kind === "Parameter") {
      cx.diagnostics.error(span, "E0801", "the type of `self` may not be generic");
      return;
    }
    if (type.kind === "Reference" || type.kind === "Pointer") type = type.pointee;
    else if (!deref || !target) return;
    else if (holds(cx, types.trait(deref, [type]), method))
      type = normalize(cx, types.projection(target, [type]), method);
  }
  cx.diagnostics.error(
    span,
    "E0307",
    `\`self\` cannot be a \`${showType(written)}\`, which does not point to \`Self\``,
  );
}

function checkMain(
  cx: Context,
  { def, generics, inputs, result, isAsync, isUnsafe }: Form<typeof Declared, "FunctionDeclaration">,
): void {
  const refuse = (span: Span, code: string, problem: string): void =>
    cx.diagnostics.error(span, code, `\`main\` may not ${problem}`);
  const termination = findLangItem(cx, "termination");
  if (hasAttribute(cx.crate.root, "no_main")) return;
  if (inputs.length > 0) refuse(def.span, "E0580", "take parameters");
  else if (generics.parameters.length > 0) refuse(generics.parameters[0].span, "E0131", "be generic");
  else if (generics.predicates.length > 0) refuse(generics.predicates[0].span, "E0646", "have a where-clause");
  else if (isAsync) refuse(def.span, "E0752", "be `async`");
  else if (isUnsafe) refuse(def.span, "E0308", "be `unsafe`");
  else if (result && termination)
    prove(cx, def, [types.trait(termination, [signatureOf(cx, def).output])], result.span);
}
