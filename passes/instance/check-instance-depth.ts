/**
 * A generic function that calls itself with a larger type has no end of instances, and shows it by their arguments.
 *
 *     fn nest<T>(value: T) { nest(Some(value)) }      error: reached the recursion limit while instantiating `nest`
 */

import { Requested } from "../../ir/instance/instantiating.ts";
import { TYPE_SIZE_LIMIT } from "../../ir/limits.ts";
import { sizeOfType } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import { crateLimit, recursionLimit } from "../../sema/limits.ts";
import { memoize, type Query } from "../../sema/query.ts";
import { defineCheck } from "../pass.ts";

const depthOf: Query<Type, number> = memoize((cx, type) =>
  type.args.reduce((depth, part) => Math.max(depth, 1 + depthOf(cx, part)), 1),
);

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
      if (depthOf(cx, argument) > LEVELS_PER_CALL * recursionLimit(cx)) exceed("recursion_limit");
      if (sizeOfType(argument) > crateLimit(cx, "type_length_limit", TYPE_SIZE_LIMIT / 2)) exceed("type_length_limit");
    }
  },
});
