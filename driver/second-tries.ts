/** The two failures that are worth a second try: a damaged cache, and a stack that is too shallow. */

import type { Diagnostic } from "../ir/diagnostic.ts";
import { PassFailure } from "../nanopass/index.ts";
import { rootCause } from "./fault.ts";
import { discardIfCached } from "./library/cache.ts";
import { DamagedFile } from "./store/record-file.ts";

/** A damaged cache is removed, so that the second try builds it again. */
export async function mendingCache<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const cause = rootCause(error);
    if (cause instanceof DamagedFile && discardIfCached(cause.path)) return work();
    throw error;
  }
}

/** For a program that overflows the deepest stack there is. Macros and chains can nest it beyond what the parser sees. */
export function tooDeep(overflow: unknown, help = "give names to some of its parts"): Diagnostic {
  const subject = overflow instanceof PassFailure ? `\`${overflow.unit}\`` : "the program";
  return { severity: "error", code: null, span: null, message: `${subject} is nested too deeply to compile`, help };
}
