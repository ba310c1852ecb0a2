/** The limits that a crate sets for itself. */

import { DEFAULT_RECURSION_LIMIT, GREATEST_RECURSION_LIMIT } from "../ir/limits.ts";
import type { Span } from "../ir/span.ts";
import { attributeOf } from "../ir/syntax/tables.ts";
import { TypeTooLarge } from "../ir/types/intern.ts";
import { PassFailure, Stop } from "../nanopass/index.ts";
import type { Context } from "./context.ts";

/** The number that the crate's attribute gives. A malformed one has had its error. */
export function crateLimit({ crate }: Context, name: "recursion_limit" | "type_length_limit", usual: number): number {
  const written = attributeOf(crate.root, name)?.value ?? "";
  return /^\d+$/.test(written) ? Number(written) : usual;
}

export const recursionLimit = (cx: Context, greatest = GREATEST_RECURSION_LIMIT): number =>
  Math.min(crateLimit(cx, "recursion_limit", DEFAULT_RECURSION_LIMIT), greatest);

/** Types are built where no place is known. This reports one that is too large, and gives what to throw instead. */
export function stopIfTooLarge(cx: Context, span: Span | null, error: unknown): unknown {
  const cause = error instanceof PassFailure ? error.cause : error;
  if (!(cause instanceof TypeTooLarge)) return error;
  cx.diagnostics.error(span, null, cause.message, {
    help: "a struct or a `Box<dyn Trait>` counts as one part, whatever it holds",
  });
  return new Stop(cause.message);
}
