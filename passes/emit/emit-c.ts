/**
 * Writes each unit as GNU C that includes nothing and has no undefined behaviour of its own.
 *
 *     t1 = load i32 [p + 4]; t2 = add t1, 1; return t2          return *(u32*)(p_0 + 4) + 1u;
 *
 * Integers are unsigned and are cast for signed operators, so arithmetic wraps. Memory is bytes, read through casts. No
 * text of the program becomes C: identifiers are made up here, and link names and data are escaped strings.
 */

import { C, type GuardedFunction, Partitioned } from "../../ir/low/program.ts";
import { definePass } from "../pass.ts";
import { writeDatum } from "./c/data.ts";
import { writeFunction } from "./c/function.ts";
import { UnitWriter } from "./c/unit.ts";
import { cFlags } from "./flags.ts";
import { subjectsOf } from "./names.ts";

const isUsers = ({ global }: GuardedFunction): boolean =>
  global.kind === "Function" && !global.instance.def.crate.isLibrary;

/** A reader looks for those among a great many of the library's. */
const usersFirst = (functions: readonly GuardedFunction[]): GuardedFunction[] =>
  functions.toSorted((a, b) => Number(isUsers(b)) - Number(isUsers(a)));

export const emitC = definePass({
  name: "emit-c",
  summary: "writes each translation unit as C",
  from: Partitioned,
  to: C,
  run: ({ units, symbols, shared }, cx) => ({
    kind: "Sources",
    flags: cFlags(cx),
    subjects: units.map((unit) => subjectsOf(cx, unit, symbols, ({ identifier }) => identifier)),
    units: units.map(({ functions, data }) => {
      const unit = new UnitWriter(cx, symbols, shared);
      for (const routine of functions) unit.declareFunction(routine);
      const dataTexts = data.map((datum) => writeDatum(unit, datum));
      return unit.finish([
        ...dataTexts.map((write) => write()),
        ...(cx.options.isStandalone ? usersFirst(functions) : functions).map((routine) => writeFunction(unit, routine)),
      ]);
    }),
  }),
});
