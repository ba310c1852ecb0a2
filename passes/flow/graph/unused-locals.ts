/** Removes the locals that nothing reads, with the statements that assign them, and renumbers the rest. */

import type { Block, Declaration, FlowBody, Place, Statement } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { type Access, forEachAccessOfBlock, mapPlacesOfBlock, operandsOf, rootOf } from "../../../ir/flow/places.ts";

/** A debugger may want to show the variables of the source, read or not. */
export function removeUnusedLocals(body: FlowBody, keepsVariables: boolean): FlowBody {
  const isUsed = new Uint8Array(body.locals.length).fill(1, 0, body.parameterCount + 1);
  const note = (place: Place, access: Access): void => {
    if (access !== "write" || place.kind !== "Local") isUsed[rootOf(place)] = 1;
  };
  for (const block of body.blocks) {
    forEachAccessOfBlock(block, note);
    for (const statement of block.statements) {
      if (statement.kind === "Assembly") for (const { output } of statement.operands) output && note(output, "result");
      else if (statement.place.kind === "Local") {
        const { local } = statement.place;
        const isVariable = keepsVariables && body.locals[local].name !== null;
        // A constant is evaluated wherever it is mentioned, since that may be an error.
        if (isVariable || operandsOf(statement.value).some(({ kind }) => kind === "NamedConstant")) isUsed[local] = 1;
      }
    }
  }
  if (!isUsed.includes(0)) return body;

  const locals: Declaration[] = [];
  const numbers = body.locals.map((declaration, local) => (isUsed[local] ? locals.push(declaration) - 1 : -1));
  const renumber = (place: Place): Place =>
    place.kind === "Local" && numbers[place.local] !== place.local
      ? flow.local(numbers[place.local], place.type)
      : place;
  const isNeeded = (statement: Statement): boolean =>
    statement.kind !== "Assign" || statement.place.kind !== "Local" || isUsed[statement.place.local] === 1;
  const blocks = body.blocks.map(
    (block): Block => mapPlacesOfBlock({ ...block, statements: block.statements.filter(isNeeded) }, renumber),
  );
  return { ...body, locals, blocks };
}
