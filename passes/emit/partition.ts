/**
 * Deals the program out to translation units, so that GCC can work on one for each core.
 *
 *     main, parse, next, run, next          unit 0: main, parse, next
 *                                           unit 1: run, next
 *
 * Each function has its share (`shares.ts`), which is an equal one unless the program is built incrementally. A small
 * function that GCC may want to inline is copied into each unit that calls it, unless its address could tell the copies
 * apart. Data goes to the first unit that uses it.
 */

import type { Global } from "../../ir/low/operand.ts";
import { Mangled, Partitioned } from "../../ir/low/program.ts";
import type { Symbol } from "../../ir/low/symbol.ts";
import type { Root } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";
import { type Definition, equalShares, stableShares, weightOf } from "./shares.ts";

const LARGEST_COPIED = 40;
const LARGEST_COPIED_WITH_HINT = 200;

const referencesOf = (user: Definition): readonly Global[] =>
  user.kind === "Function" ? user.globals : user.allocation.relocations.map(({ referent }) => referent);

export const partition = definePass({
  name: "partition",
  summary: "deals the program out to translation units",
  from: Mangled,
  to: Partitioned,
  run: (program, cx) => {
    const { functions, data, symbols, unitCount } = program;
    const { count, places } =
      unitCount === null ? stableShares(functions, data, symbols) : equalShares(functions, unitCount);
    const copied = count > 1 && cx.options.optimization !== 0 ? copiedFunctions(program) : new Set<Definition>();
    const units = Array.from({ length: count }, () => new Set<Definition>());
    const homes = new Map<Definition, Set<Definition>>();
    const settle = (definition: Definition, unit: Set<Definition>): void => {
      unit.add(definition);
      if (!copied.has(definition)) homes.set(definition, unit);
    };

    for (const [definition, place] of places) if (!copied.has(definition)) settle(definition, units[place]);
    for (const datum of data) if (!homes.has(datum) && symbols.of(datum.global).isExported) settle(datum, units[0]);

    const definitions = new Map([...functions, ...data].map((each) => [symbols.of(each.global), each]));
    const shared = new Set<Symbol>();
    for (const unit of units) {
      // The loop also visits what it adds to the unit.
      for (const user of unit) {
        for (const symbol of referencesOf(user).map(symbols.of)) {
          const definition = definitions.get(symbol);
          if (definition === undefined) continue;
          if (!homes.has(definition)) settle(definition, unit);
          else if (homes.get(definition) !== unit) shared.add(symbol);
        }
      }
    }

    return {
      kind: "Program",
      symbols,
      shared,
      units: units
        .filter((unit, index) => index === 0 || unit.size > 0)
        .map((unit) => ({
          kind: "Unit",
          functions: [...unit].filter((definition) => definition.kind === "Function"),
          data: [...unit].filter((definition) => definition.kind === "Datum"),
        })),
    };
  },
});

function copiedFunctions({ functions, data, symbols }: Root<typeof Mangled>): Set<Definition> {
  // How often each symbol is mentioned other than to be called.
  const addressed = new Map<Symbol, number>();
  const tally = (global: Global, change: number): void => {
    addressed.set(symbols.of(global), (addressed.get(symbols.of(global)) ?? 0) + change);
  };
  for (const user of [...functions, ...data]) for (const global of referencesOf(user)) tally(global, 1);
  for (const statement of functions.flatMap(({ body, cleanup }) => [...body, ...cleanup])) {
    if (statement.kind === "Call" && statement.callee.kind === "GlobalAddress") tally(statement.callee.global, -1);
  }
  return new Set(
    functions.filter((routine) => {
      const symbol = symbols.of(routine.global);
      if (symbol.isExported || symbol.inlining === "never" || addressed.get(symbol) !== 0) return false;
      return weightOf(routine) <= (symbol.inlining === null ? LARGEST_COPIED : LARGEST_COPIED_WITH_HINT);
    }),
  );
}
