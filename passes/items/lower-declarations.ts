/**
 * Lowers the types and bounds of every declaration. A library's are lowered only when asked for; doing all of a
 * user's here reports their errors even if nothing uses them, and gives each anonymous constant its type.
 */

import { Declared } from "../../ir/typed/declared.ts";
import { lowerDeclaration } from "../../sema/items/lower-declaration.ts";
import { defineCheck } from "../pass.ts";

export const lowerDeclarations = defineCheck({
  name: "lower-declarations",
  summary: "turns the written types and bounds of every item into types and predicates",
  language: Declared,
  run: ({ def }, cx) => lowerDeclaration(cx, def),
});
