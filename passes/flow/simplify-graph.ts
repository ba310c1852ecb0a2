/**
 * Tidies a graph: decides the branches on constants, skips empty blocks, joins blocks that always follow each other,
 * and removes the blocks and locals that are not used. The blocks end up in reverse postorder.
 *
 *     bb0: _1 = true; goto bb1
 *     bb1: if _1 -> bb2 else bb3       becomes       bb0: _0 = 1; return
 *     bb2: _0 = 1; return
 */

import { Flow, type FlowBody } from "../../ir/flow/flow.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { foldBranches } from "./graph/fold-branches.ts";
import { mergeBlocks } from "./graph/merge-blocks.ts";
import { removeUnusedLocals } from "./graph/unused-locals.ts";

export const simplifyGraph = definePass({
  name: "simplify-graph",
  summary: "decides constant branches, joins blocks, and removes unused blocks and locals",
  from: Flow,
  to: Flow,
  run: simplify,
});

function simplify(body: FlowBody, cx: Context): FlowBody {
  const frame = body.frame && { ...body.frame, drop: simplify(body.frame.drop, cx) };
  return removeUnusedLocals({ ...body, blocks: mergeBlocks(foldBranches(body)), frame }, cx.options.debugInfo);
}
