/**
 * Gives a loop that checks its indices a copy that checks nothing, for the rounds in which no check can fail. The loop
 * itself does the rest, so it still ends or panics where it did. GCC can vectorise the copy, which has only one way out.
 *
 *     for i in 0..n {                     let safe = min(n, x.len(), y.len());
 *         y[i] += x[i];             =>    for i in 0..safe { y[i] += x[i] without checks }
 *     }                                   for i in safe..n { y[i] += x[i]; }
 *
 * Lengths and pointers that the loop reads from memory are read once, for as long as its stores cannot reach them.
 */

import type { LowFunction } from "../../ir/low/low.ts";
import type { Context } from "../../sema/context.ts";
import { GraphCode } from "../lower/graph-code.ts";
import { inReversePostorder, jump, mapSuccessors, predecessorsOf } from "../ssa/graph.ts";
import { type Course, courseOf } from "./loops/course.ts";
import { Guard } from "./loops/guard.ts";
import { loopsOf } from "./loops/loops.ts";
import { Rehearsal } from "./loops/rehearsal.ts";
import { defineTuning } from "./tune.ts";

const MOST_BLOCKS = 32;
/** Each attempt copies the list of blocks, so a huge function is left alone after this many. */
const MOST_LOOPS = 64;
/** A copy that can still be left early is not vectorised, and is worth its code only if it saves this many checks. */
const ENOUGH_CHECKS = 3;

export const splitLoops = defineTuning({
  name: "split-loops",
  summary: "runs a loop without its bounds checks for as long as they cannot fail",
  after: { "mirror-slots": "the length of a local vector is then in a register" },
  rewriterFor: (cx) => (routine) => {
    const courses = loopsOf(routine.blocks, MOST_BLOCKS).flatMap((loop) => courseOf(routine.blocks, loop) ?? []);
    let result = routine;
    for (const course of courses.slice(0, MOST_LOOPS))
      result = split(cx, result, course, true) ?? split(cx, result, course, false) ?? result;
    return result === routine ? routine : { ...result, blocks: inReversePostorder(result.blocks) };
  },
});

/** Null if too little would be gained. The blocks keep their numbers. */
function split(cx: Context, routine: LowFunction, course: Course, hoistsLoads: boolean): LowFunction | null {
  const [header] = course.blocks;
  const code = new GraphCode(cx, routine);
  const start = code.current;
  const guard = new Guard(code, header);
  const rehearsal = new Rehearsal(routine.blocks, course, guard, hoistsLoads);
  const copies = course.blocks.map((index) => rehearsal.copy(index));
  const { rounds } = guard;
  if (rounds === null || rehearsal.hasWildStore || rehearsal.checksRemoved < (rehearsal.hasExits ? ENOUGH_CHECKS : 1))
    return null;

  const left = code.newRegister(code.usize, "rounds");
  const count = code.newBlock();
  code.move(left, rounds);
  code.finish(jump(count), count);
  code.require(code.test("not-equal", left, code.word(0)), header);
  code.move(left, code.binary("subtract", left, code.word(1)));
  const places = new Map(course.blocks.map((index) => [index, code.newBlock()]));
  code.finish(jump(places.get(header) ?? header));
  course.blocks.forEach((index, position) => {
    const { instructions, terminator } = copies[position];
    const rename = (next: number): number => (next === header ? count : (places.get(next) ?? next));
    code.blocks[places.get(index) ?? index] = {
      kind: "Block",
      instructions,
      terminator: mapSuccessors(terminator, rename),
    };
  });

  for (const entry of predecessorsOf(routine.blocks)[header].filter((index) => !course.members.includes(index))) {
    const block = routine.blocks[entry];
    code.blocks[entry] = {
      ...block,
      terminator: mapSuccessors(block.terminator, (next) => (next === header ? start : next)),
    };
  }
  return { ...routine, ...code.frame, blocks: code.blocks };
}
