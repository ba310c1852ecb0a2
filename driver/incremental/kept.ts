/** What a process keeps of each program from one build to the next. */

import { type ObjectStore, objectsInMemory } from "../objects.ts";
import type { Lowered } from "./carry-over.ts";
import type { Verdicts } from "./recheck.ts";

export class Kept {
  readonly objects: ObjectStore = objectsInMemory();
  verdicts: Verdicts | null = null;
  lowered: Lowered | null = null;
}

const MOST_PROGRAMS_KEPT = 8;

/** By root file, the last to be built coming last. */
const programs = new Map<string, Kept>();

export function keptFor(file: string): Kept {
  const kept = programs.get(file) ?? new Kept();
  programs.delete(file);
  // Lowered code holds a whole crate in memory, so only the latest program has it.
  for (const other of programs.values()) other.lowered = null;
  programs.set(file, kept);
  if (programs.size > MOST_PROGRAMS_KEPT) programs.delete([...programs.keys()][0]);
  return kept;
}
