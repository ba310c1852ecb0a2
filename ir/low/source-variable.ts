/** What a debugger is told about a variable of the source. */

import type { Type } from "../types/type.ts";

/** The first line and the last. */
export type LineRange = readonly [number, number];

export interface SourceVariable {
  readonly name: string;
  readonly type: Type;
  /** Where it is declared. */
  readonly line: number;
  /** Where its name means it, unless a later variable hides it. Null for the whole function. */
  readonly scope: LineRange | null;
  readonly isParameter: boolean;
  /** Whether its slot holds its address instead of its value. */
  readonly isIndirect: boolean;
}
