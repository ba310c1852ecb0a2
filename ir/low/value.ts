/** Where a value of some Rust type is kept, in machine terms. Only the languages on the way to `Low` know of these. */

import type { Type } from "../types/type.ts";
import type { Operand } from "./operand.ts";

/** A small value, as one operand for each of its scalars. It can be written if they are registers. */
export interface Spread {
  readonly kind: "Spread";
  readonly type: Type;
  /** Those of the whole variable, of which this value may be a field. */
  readonly pieces: readonly Piece[];
  /** Where this value starts in that variable. */
  readonly offset: number;
}

export interface Piece {
  readonly offset: number;
  readonly operand: Operand;
}

/** A value in memory, at `address + offset`, which is a multiple of `align`. */
export interface Stored {
  readonly kind: "Stored";
  readonly type: Type;
  readonly address: Operand;
  readonly offset: number;
  readonly align: number;
  /** The length or the vtable of an unsized value. */
  readonly metadata: Operand | null;
  /** Whether it is being moved out of, so that a callee may be handed this very memory. */
  readonly isMoved: boolean;
}

export type Value = Spread | Stored;
