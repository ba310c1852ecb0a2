/** The traits behind the binary operators. */

import type { BinaryOperator } from "../ir/syntax/terminals.ts";

export interface OperatorTrait {
  /** The lang item. That of the compound assignment, like its method, adds `_assign`. */
  readonly role: string;
  readonly method: string;
}

const named = (method: string, role: string = method): OperatorTrait => ({ role, method });

export const operatorTraits: Readonly<Record<BinaryOperator, OperatorTrait>> = {
  "+": named("add"),
  "-": named("sub"),
  "*": named("mul"),
  "/": named("div"),
  "%": named("rem"),
  "&": named("bitand"),
  "|": named("bitor"),
  "^": named("bitxor"),
  "<<": named("shl"),
  ">>": named("shr"),
  "==": named("eq"),
  "!=": named("ne", "eq"),
  "<": named("lt", "partial_ord"),
  "<=": named("le", "partial_ord"),
  ">": named("gt", "partial_ord"),
  ">=": named("ge", "partial_ord"),
};
