/** The rules on a function's signature: what `self` may be, and what `main` must look like. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { attributeOf, entryPoints, hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import * as types from "../../ir/types/make.ts";
import { Has } from "../../ir/types/type.ts";
import type { Form } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { describeType } from "../../sema/describe.ts";
import { genericsOf, selfParameter } from "../../sema/items/generics.ts";
import { findMember, signatureOf, typeOf } from "../../sema/items.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { recursionLimit } from "../../sema/limits.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
import { holds, normalize } from "../../sema/traits.ts";
import { requireFeature } from "../expand/validate/features.ts";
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
  const chain = new Set([written]);
  for (const type of chain) {
    if (type === self || hasErrors(type) || hasErrors(self)) {
      const stable = findLangItem(cx, "legacy_receiver");
      if (
        stable &&
        [...chain].slice(0, -1).some((it) => it.kind !== "Reference" && !holds(cx, types.trait(stable, [it]), method))
      ) {
        requireFeature(
          cx,
          span,
          `${describeType(cx, written)} as the type of \`self\``,
          "arbitrary_self_types",
          "arbitrary_self_types_pointers",
        );
      }
      return;
    }
    if (type.kind === "Parameter" && type.index >= genericsOf(cx, method).parentCount) {
      cx.diagnostics.error(span, "E0801", "the type of `self` may not be generic");
      return;
    }
    if (type.kind === "Reference" || type.kind === "Pointer") chain.add(type.pointee);
    else if (!deref || !target) return;
    else if (chain.size <= recursionLimit(cx) && holds(cx, types.trait(deref, [type]), method))
      chain.add(normalize(cx, types.projection(target, [type]), method));
  }
  cx.diagnostics.error(
    span,
    "E0307",
    `\`self\` cannot be ${describeType(cx, written)}, which does not point to \`Self\``,
    {
      help: "use `self`, `&self`, `&mut self`, or a `Box`, `Rc`, `Arc` or `Pin` of one",
    },
  );
}

function checkMain(
  cx: Context,
  { def, generics, inputs, result, isAsync, isUnsafe, abi }: Form<typeof Declared, "FunctionDeclaration">,
): void {
  const refuse = (span: Span, code: string | null, problem: string): void =>
    cx.diagnostics.error(span, code, `\`main\` may not ${problem}`);
  const termination = findLangItem(cx, "termination");
  const tracking = attributeOf(def, "track_caller");
  if (hasAttribute(cx.crate.root, "no_main")) return;
  if (inputs.length > 0) refuse(def.span, "E0580", "take parameters");
  else if (abi !== "Rust") refuse(def.span, "E0580", "be `extern`");
  else if (generics.parameters.length > 0) refuse(generics.parameters[0].span, "E0131", "be generic");
  else if (generics.predicates.length > 0) refuse(generics.predicates[0].span, "E0646", "have a where-clause");
  else if (isAsync) refuse(def.span, "E0752", "be `async`");
  else if (isUnsafe) refuse(def.span, "E0308", "be `unsafe`");
  else if (tracking) refuse(tracking.span, null, "be `#[track_caller]`");
  else if (result && termination)
    prove(cx, def, [types.trait(termination, [signatureOf(cx, def).output])], result.span);
}
