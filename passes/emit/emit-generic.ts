/**
 * Builds the program as GENERIC, the trees that GCC's own front ends make, by calls of libgccjit. No C is written.
 *
 *     t1 = load i32 [p + 4]; t2 = add t1, 1; return t2          RETURN_EXPR (PLUS_EXPR (INDIRECT_REF (…), 1))
 *
 * The trees mean what the C of `emit-c` does, and functions are called alike, so the two can be linked.
 */

import { bug } from "../../ir/assert.ts";
import { Generic, Partitioned } from "../../ir/low/program.ts";
import { definePass } from "../pass.ts";
import { prelude } from "./c/spelling.ts";
import { unwinderFor } from "./c/unwinder.ts";
import { jitFlags } from "./flags.ts";
import { buildDatum } from "./gccjit/data.ts";
import { buildFunction } from "./gccjit/function.ts";
import { loadLibgccjit } from "./gccjit/library.ts";
import { functionName, Module } from "./gccjit/module.ts";
import { Trees } from "./gccjit/trees.ts";
import { subjectsOf } from "./names.ts";

/** A process may compile many programs. */
const unused = new FinalizationRegistry((release: () => void) => release());

export const emitGeneric = definePass({
  name: "emit-generic",
  summary: "builds GCC's GENERIC trees through libgccjit",
  from: Partitioned,
  to: Generic,
  run: ({ units, symbols }, cx) => {
    const jit = loadLibgccjit();
    if (typeof jit === "string") return cx.diagnostics.fatal(null, null, jit);
    const module = new Module(new Trees(cx, jit), symbols);
    const [{ functions, data }] = units;
    const initialisers = data.map((datum) => buildDatum(module, datum));
    const bodies = functions.map((routine) => buildFunction(module, routine));
    for (const build of [...bodies, ...initialisers]) build();
    const { context } = module.trees;
    const error = jit.firstError(context);
    if (error !== null) bug(`libgccjit refused the program's data: ${error}`);
    const unwinder = unwinderFor(new Set(symbols.all.map(({ linkName }) => linkName)));
    const trees = {
      kind: "Trees",
      context,
      standIns: module.standIns,
      flags: jitFlags(cx),
      subjects: subjectsOf(cx, units[0], symbols, (symbol) =>
        symbol.kind === "function" ? functionName(symbol) : symbol.linkName,
      ),
      unwinder: unwinder === "" ? null : `${prelude}\n\n${unwinder}\n`,
    } as const;
    unused.register(trees, jit.release.bind(null, context));
    return trees;
  },
});
