/**
 * A temporary that the value of a constant or static points to is shared by all its uses, so it must not change.
 *
 *     const COUNT: &Cell<u32> = &Cell::new(0);          error
 *     const TOTAL: &mut u32 = &mut 0;                   error, though a `static mut` may do this
 */

import { Built, type BuiltBody } from "../../ir/flow/built.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import { defineCheck } from "../pass.ts";
import { constContextOf } from "./context.ts";
import { followQuality, holderOf, interiorMutability, normalSuccessors } from "./qualities.ts";

/** Whether the body can return, starting from a block, without ending a local's storage. */
function outlivesBody({ blocks }: BuiltBody, local: number, start: number): boolean {
  const reached = new Set([start]);
  for (const block of reached) {
    const { statements, terminator } = blocks[block];
    if (statements.some((statement) => statement.kind === "StorageDead" && statement.local === local)) continue;
    if (terminator.kind === "Return") return true;
    for (const next of normalSuccessors(terminator)) reached.add(next);
  }
  return false;
}

export const checkConstBorrows = defineCheck({
  name: "check-const-borrows",
  summary: "checks that the temporaries which a constant or static points to cannot change",
  language: Built,
  run(body, cx) {
    const context = constContextOf(body.def);
    if (context === null || body.def.kind === "Function") return;
    const declaration = declarations.find(body.def);
    const isStaticMut = declaration?.kind === "StaticDeclaration" && declaration.mutable;
    followQuality(cx, interiorMutability, body, (node, holders, block) => {
      if (node.kind !== "Assign" || node.value.kind !== "Borrow") return;
      const { type, place } = node.value;
      const local = holderOf(place);
      const isMutable = (type.kind === "Reference" || type.kind === "Pointer") && type.mutable;
      const mayChange = isMutable ? !isStaticMut : holders.inPlace(place);
      if (local === null || !mayChange || !outlivesBody(body, local, block)) return;
      const [code, what] = isMutable ? ["E0764", "a mutable borrow"] : ["E0492", "a borrow of interior mutable data"];
      cx.diagnostics.error(node.span, code, `the value of ${context} cannot hold ${what}`, {
        help: "put the borrowed value in a static of its own",
      });
    });
  },
});
