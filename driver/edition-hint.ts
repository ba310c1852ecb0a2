/** The default edition is the oldest, so a crate with errors may only lack `--edition`. Trying is the way to know. */

import type { Crate } from "../ir/def.ts";
import type { Diagnostic } from "../ir/diagnostic.ts";
import type { Edition } from "../ir/span.ts";

const LATER_EDITION = 2021;

/** A larger crate has its edition in a manifest, and is not worth checking twice. */
const MOST_DEFINITIONS = 2000;

/** `isValidIn` checks the crate again. */
export function suitsLaterEdition(crate: Crate, isValidIn: (edition: Edition) => boolean): boolean {
  if (crate.edition >= LATER_EDITION || crate.defCount > MOST_DEFINITIONS) return false;
  try {
    return isValidIn(LATER_EDITION);
  } catch {
    // Whatever stops the trial, the errors that have been found stand without the hint.
    return false;
  }
}

export function withEditionHint(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const first = diagnostics.find(({ severity }) => severity === "error");
  const note = `the crate has no errors in the ${LATER_EDITION} edition: pass \`--edition ${LATER_EDITION}\``;
  return diagnostics.map((it) => (it === first ? { ...it, notes: [...(it.notes ?? []), note] } : it));
}
