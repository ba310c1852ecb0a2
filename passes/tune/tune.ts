/** How a pass that tunes finished functions is declared. No function is inlined after these, so they may add code. */

import type { LowFunction } from "../../ir/low/low.ts";
import { Collected } from "../../ir/low/program.ts";
import type { Root } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";

interface Tuning {
  readonly name: string;
  readonly summary: string;
  readonly after?: Readonly<Record<string, string>>;
  rewriterFor(cx: Context, program: Root<typeof Collected>): (routine: LowFunction) => LowFunction;
}

/** The pass runs only at `-O2` and `-O3`. */
export const defineTuning = ({ rewriterFor, ...description }: Tuning) =>
  definePass({
    ...description,
    from: Collected,
    to: Collected,
    optional: true,
    run: (program, cx) => {
      const { optimization } = cx.options;
      return optimization === 2 || optimization === 3
        ? { ...program, functions: program.functions.map(rewriterFor(cx, program)) }
        : program;
    },
  });
