/** How much of each thing a program may have. docs/limits.md lists them for users. */

/** Delimiters, expressions, types, patterns or items inside one another. Passes recurse over these. */
export const NESTING_LIMIT = 10_000;

/** Operators, method calls or `else if`s in a row. */
export const CHAIN_LIMIT = 20_000;

/** What `#![recursion_limit]` is unless a crate sets it. */
export const DEFAULT_RECURSION_LIMIT = 128;

/** Macro calls inside one another, whatever `#![recursion_limit]` says. */
export const MACRO_DEPTH_LIMIT = 20_000;

/** The tokens of code that one macro call, with all the calls that it leads to, may expand to. */
export const EXPANSION_LIMIT = 2_000_000;

/** The parts of one type, were it written out. Sharing makes a larger one cheap to build, but not to walk. */
export const TYPE_SIZE_LIMIT = 1 << 21;

/** How deep traits, automatic dereferences and instances may go, whatever `#![recursion_limit]` says. */
export const GREATEST_RECURSION_LIMIT = 2048;
