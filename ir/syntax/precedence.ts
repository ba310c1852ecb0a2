/** How tightly expressions bind, for the parser and the printer. */

import type { Expr } from "./nodes.ts";

export const Precedence = {
  /** Closures, `return` and `break`, which take all that follows. */
  Jump: 0,
  Assignment: 1,
  Range: 2,
  Or: 3,
  And: 4,
  Comparison: 5,
  Cast: 12,
  Prefix: 13,
  Postfix: 14,
} as const;

const LEVELS = [
  "= += -= *= /= %= &= |= ^= <<= >>=",
  ".. ..= ...",
  "||",
  "&&",
  "== != < <= > >=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / %",
  "as",
];

export const infixPrecedence: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index + Precedence.Assignment])),
);

/** Whether the expression ends a statement or a match arm without a `;` or `,`. */
export function isBlockLike(expression: Expr): boolean {
  switch (expression.kind) {
    case "Block":
    case "ConstBlock":
    case "TryBlock":
    case "If":
    case "Match":
    case "Loop":
    case "While":
    case "For":
      return true;
    case "Attributed":
      return isBlockLike(expression.inner);
    default:
      return false;
  }
}
