/** How much of each thing a program may have. docs/limits.md lists them for users. */

/** Delimiters, expressions, types, patterns or items inside one another. Passes recurse over these. */
export const NESTING_LIMIT = 10_000;

/** Operators, method calls or `else if`s in a row. */
export const CHAIN_LIMIT = 20_000;
