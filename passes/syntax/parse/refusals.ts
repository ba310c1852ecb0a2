/** Syntax that the grammar accepts, so that `cfg` or a macro may drop it, but that is an error wherever it stays. */

import type { Diagnostic } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";

/** By the span of the node that holds the syntax, which outlives the copying of that node. `validate-syntax` reports them. */
export const refusals = new WeakMap<Span, Diagnostic>();

/** `node` is the span of a node. The error is shown at `span`. */
export function refuseIfKept(node: Span, span: Span, message: string, code: string | null = null): void {
  refusals.set(node, { severity: "error", code, span, message });
}
