/**
 * The low language in static single assignment form: each register has one definition, which dominates its uses.
 *
 * Blocks start out in reverse postorder, and the `next` block of an `Invoke` has no other predecessor. The registers
 * that phis join are the versions of one variable, each defined by a phi or an instruction, and each input of a phi is
 * the version that was assigned last. No pass rewrites an input, so a phi never costs a move on an edge.
 */

import { extendLanguage, type Form, list, terminal } from "../../nanopass/index.ts";
import { Low, target } from "./low.ts";
import type { Register } from "./operand.ts";

/** The value that a phi has when its block is entered from `from`. Null if the variable has not been assigned. */
export interface Input {
  readonly from: number;
  readonly value: Register | null;
}

export const Ssa = extendLanguage(Low, {
  name: "Ssa",
  add: {
    Block: { Block: { phis: "Phi[]", instructions: "Instruction[]", terminator: "Terminator" } },
    Phi: { Phi: { target, inputs: list(terminal<Input>("input")) } },
  },
});

export type SsaFunction = Form<typeof Ssa, "Function">;
export type SsaBlock = Form<typeof Ssa, "Block">;
export type Phi = Form<typeof Ssa, "Phi">;
