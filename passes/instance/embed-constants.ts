/**
 * Each constant that is left after pruning becomes its bytes: `Layout::EMPTY` those of a struct, and the promoted
 * `&[1, 2]` those of a pointer to an array.
 */

import { type Allocation, plainAllocation, writeBits } from "../../ir/constant.ts";
import { Concrete, type Operand } from "../../ir/instance/concrete.ts";
import { WithCallees } from "../../ir/instance/instantiating.ts";
import type { Type } from "../../ir/types/type.ts";
import { evaluateBody } from "../../sema/constants.ts";
import type { Context } from "../../sema/context.ts";
import { layoutOf } from "../../sema/layout.ts";
import { definePass } from "../pass.ts";
import { valueOfArgument, valueOfNamed } from "./constants.ts";

export const embedConstants = definePass({
  name: "embed-constants",
  summary: "replaces named and promoted constants by their bytes",
  from: WithCallees,
  to: Concrete,
  after: { "evaluate-scalars": "a constant that is a number must be a `Scalar`" },
  rules: {
    NamedConstant: ({ type, def, args }, _make, cx) => operandFor(type, valueOfNamed(cx, def, args)),
    Promoted: ({ type, body }, _make, cx) => operandFor(type, evaluateBody(cx, body)),
    ConstParameter: ({ type, parameter }, _make, cx) => operandFor(type, tagOf(cx, type, valueOfArgument(parameter))),
  },
});

function operandFor(type: Type, allocation: Allocation): Operand {
  return allocation.bytes.length === 0 ? { kind: "ZeroSized", type } : { kind: "Constant", type, allocation };
}

/** A fieldless enum is nothing but its discriminant. */
function tagOf(cx: Context, type: Type, discriminant: bigint): Allocation {
  const { size, align } = layoutOf(cx, type);
  const bytes = new Uint8Array(size);
  writeBits(bytes, 0, size, cx.target.isBigEndian, discriminant);
  return plainAllocation(bytes, align);
}
