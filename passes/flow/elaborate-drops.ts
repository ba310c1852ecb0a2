/**
 * Makes each `Drop` unconditional. One of a value that has surely been moved goes away; one of a value that was taken
 * apart drops the parts that are left; and where it depends on the way taken, a flag keeps track.
 *
 *     x = make();                        x = make(); flag = true;
 *     if c { consume(x) }    becomes     if c { flag = false; consume(x) }
 *     drop(x)                            if flag { drop(x) }
 */

import { GraphBuilder } from "../../ir/flow/builder.ts";
import { Built, type BuiltBody, type BuiltStatement, type BuiltTerminator } from "../../ir/flow/built.ts";
import * as flow from "../../ir/flow/make.ts";
import { forEachAccess, type Instruction } from "../../ir/flow/places.ts";
import { definePass } from "../pass.ts";
import { Dropper } from "./drops/dropper.ts";
import { analyzeInitialization, findMovePaths, parameterMask } from "./drops/initialization.ts";
import type { MovePaths } from "./moves/move-paths.ts";

export const elaborateDrops = definePass({
  name: "elaborate-drops",
  summary: "drops just what is still there, with flags where that is known only at run time",
  from: Built,
  to: Built,
  run: (body, cx): BuiltBody => {
    const paths = findMovePaths(cx, body);
    if (paths.all.length === 0) return body;
    const graph = GraphBuilder.reopen<BuiltStatement, BuiltTerminator>(body);
    const dropper = new Dropper(cx, graph);
    const afterDrops = new Map<number, number>();
    analyzeInitialization(body, paths).forEach((facts, block) => {
      const { terminator, isCleanup } = body.blocks[block];
      const path = terminator.kind === "Drop" ? paths.find(terminator.place) : undefined;
      if (terminator.kind !== "Drop" || path === undefined || facts === undefined) return;
      const { span, unwind } = terminator;
      graph.span = span;
      const target = isCleanup ? terminator.target : graph.blockWith({ kind: "Goto", span, target: terminator.target });
      if (!isCleanup) afterDrops.set(block, target);
      graph.blocks[block].terminator = { kind: "Goto", span, target: dropper.build(path, facts, { target, unwind }) };
    });
    if (dropper.flags.size > 0) maintainFlags(body, paths, dropper, afterDrops);
    return graph.finish();
  },
});

/** `afterDrops` gives, for a block that ended in a `Drop`, the empty block that now follows the dropping. */
function maintainFlags(
  body: BuiltBody,
  paths: MovePaths,
  { graph, flags }: Dropper,
  afterDrops: ReadonlyMap<number, number>,
): void {
  const flagged = [...flags];
  const allFlags = flagged.reduce((mask, [path]) => mask | path.bit, 0n);
  const set = (mask: bigint, value: boolean, { span }: Instruction | BuiltBody): BuiltStatement[] =>
    (mask & allFlags) === 0n
      ? []
      : flagged.flatMap(([path, place]) =>
          (path.bit & mask) === 0n ? [] : { kind: "Assign", span, place, value: flow.use(flow.boolean(value)) },
        );
  const updatesFor = (instruction: Instruction): BuiltStatement[] => {
    const updates: BuiltStatement[] = [];
    forEachAccess(instruction, (place, access) => {
      if (access === "move" || access === "write")
        updates.push(...set(paths.maskOf(place), access === "write", instruction));
    });
    return updates;
  };
  body.blocks.forEach(({ statements, terminator }, block) => {
    const updated = statements.flatMap((statement) => [statement, ...updatesFor(statement)]);
    graph.blocks[block].statements = [...updated, ...updatesFor(terminator)];
  });
  body.blocks.forEach(({ terminator }, block) => {
    const after = afterDrops.get(block);
    if (terminator.kind === "Drop" && after !== undefined) {
      graph.blocks[after].statements = set(paths.maskOf(terminator.place), false, terminator);
    } else if (terminator.kind === "Call" && terminator.target !== null) {
      graph.blocks[terminator.target].statements.unshift(
        ...set(paths.maskOf(terminator.destination), true, terminator),
      );
    }
  });
  const parameters = parameterMask(body, paths);
  graph.blocks[0].statements.unshift(...set(parameters, true, body), ...set(allFlags & ~parameters, false, body));
}
