/**
 * Drops the attributes inside bodies, which have done their work, and gives `#[rustc_box]` a form of its own.
 *
 *     #[allow(unused)] let b = #[rustc_box] Box::new(1);    →    let b = box 1;
 */

import { Expanded } from "../../ir/syntax/expanding.ts";
import { WithoutAttributes } from "../../ir/syntax/resolving.ts";
import { definePass } from "../pass.ts";
import { attributeName } from "../syntax/meta.ts";

export const dropAttributes = definePass({
  name: "drop-attributes",
  summary: "drops the attributes of statements and expressions",
  from: Expanded,
  to: WithoutAttributes,
  rules: {
    Attributed: ({ attributes, inner }, make, cx) => {
      if (!attributes.some((attribute) => attributeName(attribute) === "rustc_box")) return inner;
      if (inner.kind === "Call" && inner.operands.length === 1) return make.NewBox({ operand: inner.operands[0] });
      cx.diagnostics.error(inner.span, null, "`#[rustc_box]` must be on a call of `Box::new`");
      return inner;
    },
    LetStatement: ({ pattern, type, value, otherwise }, make) => make.LetStatement({ pattern, type, value, otherwise }),
    Parameter: ({ pattern, type }, make) => make.Parameter({ pattern, type }),
    Arm: ({ pattern, guard, body }, make) => make.Arm({ pattern, guard, body }),
    FieldValue: ({ name, value }, make) => make.FieldValue({ name, value }),
    FieldPattern: ({ name, pattern }, make) => make.FieldPattern({ name, pattern }),
  },
});
