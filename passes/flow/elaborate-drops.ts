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
import type { Place } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import { forEachAccess, type Instruction } from "../../ir/flow/places.ts";
import type { Span } from "../../ir/span.ts";
import { definePass } from "../pass.ts";
import { Dropper } from "./drops/dropper.ts";
import { analyzeInitialization, findMovePaths } from "./drops/initialization.ts";
import { type MovePath, type MovePaths, piecesOf } from "./moves/move-paths.ts";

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
  const setPath = (path: MovePath, value: boolean, span: Span): BuiltStatement[] => {
    const below = [...path.children.values()].flatMap((child) => setPath(child, value, span));
    const place = flags.get(path);
    return place === undefined
      ? below
      : [{ kind: "Assign", span, place, value: flow.use(flow.boolean(value)) }, ...below];
  };
  const set = (place: Place, value: boolean, span: Span): BuiltStatement[] =>
    piecesOf(place).flatMap((piece) => {
      const path = paths.find(piece);
      return path === undefined ? [] : setPath(path, value, span);
    });
  const updatesFor = (instruction: Instruction): BuiltStatement[] => {
    const updates: BuiltStatement[] = [];
    forEachAccess(instruction, (place, access) => {
      if (access === "move" || access === "write") updates.push(...set(place, access === "write", instruction.span));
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
      graph.blocks[after].statements = set(terminator.place, false, terminator.span);
    } else if (terminator.kind === "Call" && terminator.target !== null) {
      graph.blocks[terminator.target].statements.unshift(...set(terminator.destination, true, terminator.span));
    }
  });
  const initial = [...paths.roots].flatMap(([local, path]) => setPath(path, local <= body.parameterCount, body.span));
  graph.blocks[0].statements = [...initial, ...graph.blocks[0].statements];
}
