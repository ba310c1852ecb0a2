/**
 * A constant that a program mentions is evaluated, and may be an error, even in a branch that is never taken. So the
 * blocks of such branches are put aside before they are removed, for `checkMentionedConstants`.
 *
 *     if false { const { assert!(N > 0) } }        an error for N = 0, at every optimisation level
 */

import { reversePostorder, successors } from "../../ir/flow/edges.ts";
import { type Block, Flow } from "../../ir/flow/flow.ts";
import { deadBlocks } from "../../sema/constants/mentioned.ts";
import { defineCheck } from "../pass.ts";
import { foldBranches } from "./graph/fold-branches.ts";

export const requireConstants = defineCheck({
  name: "require-constants",
  summary: "notes what the branches that are never taken mention, since evaluating it may fail",
  language: Flow,
  run: (body) => {
    const folded = body.def.crate.isLibrary ? body.blocks : foldBranches(body);
    if (folded.every((block, index) => block === body.blocks[index])) return;
    const kept = new Set(reachable(folded));
    deadBlocks.set(
      body.def,
      reachable(body.blocks).flatMap((block) => (kept.has(block) ? [] : body.blocks[block])),
    );
  },
});

const reachable = (blocks: readonly Block[]): number[] =>
  reversePostorder(blocks.length, (block) => successors(blocks[block].terminator));
