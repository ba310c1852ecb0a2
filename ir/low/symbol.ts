/** What the assembler and the linker are told about a function or a piece of data. */

import type { Global } from "./operand.ts";

/** Compared by identity: all the globals with one link name have one symbol. */
export interface Symbol {
  readonly linkName: string;
  /** Unique in the program, and made only of letters, digits and underscores. */
  readonly identifier: string;
  readonly kind: "function" | "data" | "thread-local";
  /** Whether its name is one that other languages can know. The rest are hidden inside the executable. */
  readonly isPublic: boolean;
  /** Whether code outside the program may refer to it. */
  readonly isExported: boolean;
  /** A weak definition gives way to another. A weak reference is null if nothing defines it. */
  readonly isWeak: boolean;
  readonly isUsed: boolean;
  readonly section: string | null;
  readonly inlining: "always" | "hint" | "never" | null;
  readonly isCold: boolean;
  readonly neverReturns: boolean;
  readonly neverUnwinds: boolean;
  /** It returns memory that nothing else points to. */
  readonly isAllocator: boolean;
  /** From `#[target_feature]`. */
  readonly features: readonly string[];
}

export interface SymbolTable {
  readonly all: readonly Symbol[];
  of(global: Global): Symbol;
}
