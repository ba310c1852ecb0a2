/**
 * Gives a type to every expression and pattern of a body, and decides what each method, operator and coercion means.
 *
 * Expressions are checked in the order of the source, each with an *expectation* from its context. What is not known
 * yet is a variable, and what must hold of it is an *obligation* that wakes when the variable is bound. The rules are
 * those of the Rust Reference and of the rustc dev guide's chapters on type inference and method lookup.
 */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import { Core } from "../../../ir/syntax/core.ts";
import { declarations } from "../../../ir/syntax/tables.ts";
import { Inferred } from "../../../ir/typed/inferred.ts";
import { instantiate } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import type { FunctionPointerType } from "../../../ir/types/type.ts";
import { Stop } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { anonymousConstTypes } from "../../../sema/items/anonymous-constants.ts";
import { lowerDeclaration } from "../../../sema/items/lower-declaration.ts";
import { signatureOf, typeOf } from "../../../sema/items.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { plainSignature } from "../../../sema/traits/closures.ts";
import { definePass } from "../../pass.ts";
import { checkAs } from "./expression.ts";
import { finish } from "./finish.ts";
import { Inference } from "./inference.ts";
import { openOpaqueTypes } from "./opaque-types.ts";
import { checkPattern } from "./patterns.ts";

export const inferTypes = definePass({
  name: "infer-types",
  summary: "infers every type, and resolves methods, operators and coercions",
  from: Core,
  to: Inferred,
  run(whole, cx) {
    const { span, def, parameters: patterns, value: source } = whole;
    const inference = new Inference(cx, whole);
    const declared = instantiate(signatureOfBody(cx, def));
    const inputs = declared.inputs.map((input) => inference.bring(input, null, span));
    const output = inference.bring(openOpaqueTypes(inference, declared.output, span), null, span);
    // A result without a size has had its error with the signature.
    const isUnsized = /^(Dynamic|Slice|Str)$/.test(output.kind) && cx.diagnostics.errorCount > 0;
    const result = isUnsized ? inference.bring(types.error, null, span) : output;
    inference.frame = { result, kind: def.kind === "Function" ? "function" : "constant" };

    const variadic = () => types.adt(langItem(cx, "va_list", span), [types.erasedRegion]);
    const parameters = patterns.map((pattern, index) => checkPattern(inference, pattern, inputs[index] ?? variadic()));
    const value = checkAs(inference, source, result);
    const hiddenTypes = [...inference.definedOpaques].flatMap(([opaque, type]) =>
      opaque.kind === "Opaque" ? [{ kind: "HiddenType", def: opaque.def, type } as const] : [],
    );
    const body = finish(inference, { kind: "Body", span, def, parameters, result, value, hiddenTypes });
    if (inference.hasFailed) throw new Stop(`${def} has type errors`);
    return body;
  },
});

function signatureOfBody(cx: Context, def: Def): FunctionPointerType {
  if (def.kind === "Function") return signatureOf(cx, def);
  const lacksType = (): boolean => def.kind === "AnonymousConst" && anonymousConstTypes.find(def) === undefined;
  if (lacksType()) lowerDeclaration(cx, present(def.closest((item) => declarations.find(item) !== undefined)));
  // One inside a body has been given its type by now, unless that body has errors.
  if (lacksType()) throw new Stop(`${def} has no type`);
  return plainSignature([], typeOf(cx, def));
}
