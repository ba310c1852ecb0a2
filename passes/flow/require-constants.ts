/**
 * A constant that a body mentions is evaluated, and may be an error, even in a branch that is never taken. So before
 * such branches are removed, their constants move to the entry.
 *
 *     if false { const { assert!(N > 0) } }        becomes        _1 = const { assert!(N > 0) }; if false { … }
 */

import { GraphBuilder } from "../../ir/flow/builder.ts";
import { reversePostorder, successors } from "../../ir/flow/edges.ts";
import { type Block, Flow, type Operand } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import { operandsOf } from "../../ir/flow/places.ts";
import { definePass } from "../pass.ts";
import { foldBranches } from "./graph/fold-branches.ts";

export const requireConstants = definePass({
  name: "require-constants",
  summary: "keeps the constants of branches that are never taken, since evaluating them may fail",
  from: Flow,
  to: Flow,
  run: (body) => {
    if (body.def.crate.isLibrary || !body.blocks.some((block) => constantsOf(block).length > 0)) return body;
    const kept = new Set(reachable(foldBranches(body)));
    const lost = reachable(body.blocks).flatMap((block) => (kept.has(block) ? [] : constantsOf(body.blocks[block])));
    const graph = GraphBuilder.reopen<never, never>(body);
    for (const constant of lost) graph.assign(graph.newLocal(constant.type), flow.use(constant));
    return { ...graph.finish(), frame: body.frame };
  },
});

const reachable = (blocks: readonly Block[]): number[] =>
  reversePostorder(blocks.length, (block) => successors(blocks[block].terminator));

function constantsOf({ statements, terminator }: Block): Operand[] {
  const operands = [
    ...statements.flatMap((statement) => (statement.kind === "Assign" ? operandsOf(statement.value) : [])),
    ...(terminator.kind === "Call" ? terminator.operands : terminator.kind === "Branch" ? [terminator.condition] : []),
  ];
  return operands.flatMap((operand) => {
    if (operand.kind === "Promoted") return operand.body.blocks.flatMap(constantsOf);
    return operand.kind === "NamedConstant" ? operand : [];
  });
}
