/** The types of literals. */

import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { type Expectation, hintedType } from "./expectation.ts";
import type { Inference } from "./inference.ts";
import type { Source } from "./nodes.ts";

export function literalType(inference: Inference, { value, span }: Source<"Literal">, expected: Expectation): Type {
  switch (value.kind) {
    case "Boolean":
      return types.bool;
    case "Character":
      return types.char;
    case "Byte":
      return types.u8;
    case "String":
      return types.reference(types.str, false);
    case "ByteString":
      return types.reference(types.array(types.u8, types.value(BigInt(value.bytes.length))), false);
    case "CString":
      return types.reference(types.adt(langItem(inference.cx, "CStr", span), []), false);
    case "Integer":
    case "Float": {
      if (value.suffix === "") return numberType(inference, value.kind, hintedType(inference, expected));
      const named = types.primitives.get(value.suffix);
      return named?.kind === value.kind
        ? named
        : inference.refuse(span, null, `\`${value.suffix}\` is not a suffix for this number`).type;
    }
  }
}

function numberType(inference: Inference, kind: "Integer" | "Float", hinted: Type | null): Type {
  if (hinted?.kind === kind) return hinted;
  // These are what an integer must be for a cast to that type.
  if (kind === "Integer" && hinted?.kind === "Char") return types.u8;
  if (kind === "Integer" && (hinted?.kind === "Pointer" || hinted?.kind === "FunctionPointer")) return types.usize;
  const variable = inference.fresh(kind === "Integer" ? "integer" : "float");
  inference.fallbacks.push([variable, kind === "Integer" ? types.i32 : types.f64]);
  return variable;
}
