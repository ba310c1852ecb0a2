/** The rules of a graph that its grammar cannot state. They hold in all the languages that extend `Flow`. */

import { bug } from "../assert.ts";
import { showType } from "../types/show.ts";
import { Has, type Type } from "../types/type.ts";
import type { BuiltBlock, BuiltBody } from "./built.ts";
import { successors } from "./edges.ts";
import { Flow, type Place, type Rvalue } from "./flow.ts";
import { forEachAccessOfBlock } from "./places.ts";
import { showPlace } from "./print.ts";

Flow.verifyWith(verifyGraph);

function verifyGraph(body: BuiltBody & { readonly frame?: { readonly drop: BuiltBody } | null }): void {
  if (body.frame) verifyGraph(body.frame.drop);
  body.blocks.forEach((block, index) => {
    const problem = edgeProblem(body, block) ?? placeProblem(body, block) ?? typeProblem(block);
    if (problem !== null) bug(`in bb${index} of ${body.def}, ${problem}`);
  });
}

function edgeProblem({ blocks }: BuiltBody, { isCleanup, terminator }: BuiltBlock): string | null {
  const unwind = "unwind" in terminator ? terminator.unwind : null;
  if (isCleanup && (unwind !== null || terminator.kind === "Return")) return "a cleanup block unwinds or returns";
  if (!isCleanup && terminator.kind === "Resume") return "an ordinary block resumes a panic";
  for (const target of successors(terminator)) {
    if (target === 0 || blocks[target] === undefined) return `an edge leads to bb${target}`;
    if (blocks[target].isCleanup !== (isCleanup || target === unwind))
      return `the edge to bb${target} crosses into or out of cleanup`;
  }
  const cases =
    terminator.kind === "Switch" ? terminator.values : terminator.kind === "SwitchVariant" ? terminator.variants : null;
  if (cases === null || !("targets" in terminator)) return null;
  return new Set<unknown>(cases).size === terminator.targets.length
    ? null
    : "a switch has not one target for each case";
}

/** An opaque type may stand where the type behind it does, so such types are not compared. */
const differ = (a: Type, b: Type): boolean => a !== b && ((a.flags | b.flags) & Has.Opaque) === 0;

const mismatch = (what: string, found: Type, wanted: Type): string | null =>
  differ(found, wanted) ? `${what} has the type ${showType(found)}, not ${showType(wanted)}` : null;

function placeProblem({ locals }: BuiltBody, block: BuiltBlock): string | null {
  const check = (place: Place): string | null => {
    if (place.kind === "Static") return null;
    if (place.kind === "Local") {
      const declaration = locals[place.local];
      return declaration ? mismatch(showPlace(place), place.type, declaration.type) : `_${place.local} is not declared`;
    }
    const { type } = place.base;
    const isPart = place.kind === "Field" || place.kind === "Subslice";
    const wanted = isPart
      ? type.kind === "Tuple" && place.kind === "Field"
        ? type.args[place.index]
        : place.type
      : type.args[0];
    if (wanted === undefined) return `${showPlace(place)} does not fit the type ${showType(type)}`;
    return check(place.base) ?? (type.flags & Has.Opaque ? null : mismatch(showPlace(place), place.type, wanted));
  };
  let problem: string | null = null;
  forEachAccessOfBlock(block, (place) => {
    problem ??= check(place);
  });
  return problem;
}

function typeProblem({ statements, terminator }: BuiltBlock): string | null {
  for (const statement of statements) {
    if (statement.kind !== "Assign") continue;
    const { place, value } = statement;
    const problem = mismatch(`the value for ${showPlace(place)}`, value.type, place.type) ?? rvalueProblem(value);
    if (problem !== null) return problem;
  }
  return terminator.kind === "Branch" && terminator.condition.type.kind !== "Bool" ? "a condition is not a bool" : null;
}

function rvalueProblem(value: Rvalue): string | null {
  switch (value.kind) {
    case "Use":
    case "Unary":
      return mismatch("an operand", value.operand.type, value.type);
    case "Borrow":
      return mismatch(`the borrowed ${showPlace(value.place)}`, value.place.type, value.type.args[0]);
    case "Binary":
    case "Overflows":
      return value.operator === "<<" || value.operator === ">>"
        ? null
        : mismatch("a right operand", value.right.type, value.left.type);
    default:
      return null;
  }
}
