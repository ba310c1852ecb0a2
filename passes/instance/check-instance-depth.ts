/**
 * A generic function that calls itself with a larger type has no end of instances, and shows it by their arguments.
 *
 *     fn nest<T>(value: T) { nest(Some(value)) }      error: reached the recursion limit while instantiating `nest`
 */

import { Requested } from "../../ir/instance/instantiating.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { memoize, type Query } from "../../sema/query.ts";
import { defineCheck } from "../pass.ts";

interface Measure {
  readonly depth: number;
  /** The number of parts, were the type written out. It can double with each level. */
  readonly length: number;
}

const measure: Query<Type, Measure> = memoize((cx, type) => {
  const parts = type.args.map((part) => measure(cx, part));
  return {
    depth: 1 + Math.max(0, ...parts.map(({ depth }) => depth)),
    length: parts.reduce((sum, { length }) => sum + length, 1),
  };
});

const limit = (cx: Context, name: string, usual: number): number =>
  Number(attributeOf(cx.crate.root, name)?.value ?? usual);

/** The limit counts calls, and a finite program may nest its types somewhat deeper than it nests those. */
const LEVELS_PER_CALL = 2;

export const checkInstanceDepth = defineCheck({
  name: "check-instance-depth",
  summary: "stops a generic function that instantiates itself without end",
  language: Requested,
  run: (request, cx) => {
    if (request.kind !== "Generic") return;
    const { def } = request.body;
    const exceed = (name: string): never =>
      cx.diagnostics.fatal(def.span, null, `reached the ${name.replaceAll("_", " ")} while instantiating \`${def}\``, {
        help: `if the types do stop growing, raise \`#![${name}]\``,
      });
    for (const argument of request.args) {
      const { depth, length } = measure(cx, argument);
      if (depth > LEVELS_PER_CALL * limit(cx, "recursion_limit", 128)) exceed("recursion_limit");
      if (length > limit(cx, "type_length_limit", 1 << 20)) exceed("type_length_limit");
    }
  },
});
