/** The limits that a crate sets for itself. */

import { DEFAULT_RECURSION_LIMIT } from "../ir/limits.ts";
import { attributeOf } from "../ir/syntax/tables.ts";
import type { Context } from "./context.ts";

/** The number that the crate's attribute gives. A malformed one has had its error. */
export function crateLimit({ crate }: Context, name: "recursion_limit" | "type_length_limit", usual: number): number {
  const written = attributeOf(crate.root, name)?.value ?? "";
  return /^\d+$/.test(written) ? Number(written) : usual;
}

export const recursionLimit = (cx: Context): number => crateLimit(cx, "recursion_limit", DEFAULT_RECURSION_LIMIT);
