/** Decides the branches on constants, and on locals that are only ever assigned one. */

import type { Block, FlowBody, Operand, Rvalue, Terminator } from "../../../ir/flow/flow.ts";
import { forEachAccessOfBlock } from "../../../ir/flow/places.ts";

export function foldBranches(body: FlowBody): readonly Block[] {
  if (!body.blocks.some(({ terminator }) => terminator.kind === "Branch" || terminator.kind === "Switch"))
    return body.blocks;
  const definitions = soleDefinitions(body);
  const valueOf = (operand: Operand): bigint | null => {
    if (operand.kind === "Scalar") return operand.value;
    if ((operand.kind !== "Copy" && operand.kind !== "Move") || operand.place.kind !== "Local") return null;
    const { local } = operand.place;
    const definition = definitions[local];
    if (definition?.kind !== "Use" && !(definition?.kind === "Unary" && definition.type.kind === "Bool")) return null;
    // Code that is never reached may define a local by itself.
    definitions[local] = null;
    const value = valueOf(definition.operand);
    definitions[local] = definition;
    return value !== null && definition.kind === "Unary" ? 1n - value : value;
  };
  const decide = (terminator: Terminator): number | null => {
    if (terminator.kind !== "Branch" && terminator.kind !== "Switch") return null;
    const value = valueOf(terminator.kind === "Branch" ? terminator.condition : terminator.operand);
    if (value === null) return null;
    if (terminator.kind === "Branch") return value === 0n ? terminator.whenFalse : terminator.whenTrue;
    return terminator.targets[terminator.values.indexOf(value)] ?? terminator.otherwise;
  };
  return body.blocks.map((block) => {
    const target = decide(block.terminator);
    return target === null ? block : { ...block, terminator: { kind: "Goto", span: block.terminator.span, target } };
  });
}

/** For each local that one statement assigns and nothing else can change, the value. It is assigned before any use. */
function soleDefinitions({ locals, blocks, parameterCount }: FlowBody): (Rvalue | null)[] {
  const values: (Rvalue | null)[] = locals.map(() => null);
  const writes = new Uint32Array(locals.length).fill(1, 1, parameterCount + 1);
  for (const block of blocks) {
    for (const statement of block.statements) {
      if (statement.kind === "Assign" && statement.place.kind === "Local")
        values[statement.place.local] = statement.value;
    }
    forEachAccessOfBlock(block, (place, access) => {
      if (place.kind === "Local" && access !== "copy" && access !== "move") writes[place.local]++;
    });
  }
  return values.map((value, local) => (writes[local] === 1 ? value : null));
}
