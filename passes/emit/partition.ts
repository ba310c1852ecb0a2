/**
 * Deals the program out to translation units, so that GCC can work on one for each core.
 *
 *     main, parse, next, run, next          unit 0: main, parse, next
 *                                           unit 1: run, next
 *
 * Functions keep their order, in which callees follow their first caller, and the list is cut into equal shares. Read-only
 * data without a name, and small functions that GCC may want to inline, are copied into each unit that uses them.
 */

import { type Datum, type GuardedFunction, Mangled, Partitioned } from "../../ir/low/program.ts";
import type { Symbol } from "../../ir/low/symbol.ts";
import { definePass } from "../pass.ts";

/** In statements. Below this a unit is not worth the start of another process. */
const LEAST_SHARE = 600;
const LARGEST_COPIED = 40;
const LARGEST_COPIED_WITH_HINT = 200;

type Definition = GuardedFunction | Datum;

/** Each function costs GCC something, however short it is. */
const weightOf = ({ body, cleanup }: GuardedFunction): number => 10 + body.length + cleanup.length;

export const partition = definePass({
  name: "partition",
  summary: "deals the program out to translation units",
  from: Mangled,
  to: Partitioned,
  run: ({ functions, data, symbols, unitCount }, cx) => {
    const total = functions.reduce((sum, routine) => sum + weightOf(routine), 0);
    const count = Math.max(1, Math.min(unitCount, Math.floor(total / LEAST_SHARE)));
    const definitions = new Map<Symbol, Definition>(
      [...functions, ...data].map((each) => [symbols.of(each.global), each]),
    );

    const isCopied = (definition: Definition): boolean => {
      const { isExported, isUsed, inlining } = symbols.of(definition.global);
      if (isExported || isUsed) return false;
      if (definition.kind === "Datum") {
        const { global, allocation } = definition;
        return global.kind !== "Static" && !allocation.isMutable && allocation.bytes.length <= 4096;
      }
      const limit = inlining === null ? LARGEST_COPIED : LARGEST_COPIED_WITH_HINT;
      return cx.options.optimization !== 0 && inlining !== "never" && weightOf(definition) <= limit;
    };

    const units = Array.from({ length: count }, () => new Set<Definition>());
    const homes = new Map<Definition, Set<Definition>>();
    let dealt = 0;
    for (const definition of definitions.values()) {
      if (!isCopied(definition)) {
        const unit = units[Math.min(count - 1, Math.floor((dealt * count) / (total || 1)))];
        homes.set(definition, unit.add(definition));
      }
      if (definition.kind === "Function") dealt += weightOf(definition);
    }

    const shared = new Set<Symbol>();
    for (const unit of units) {
      // The loop also visits the copies that it adds.
      for (const user of unit) {
        const globals =
          user.kind === "Function" ? user.globals : user.allocation.relocations.map(({ referent }) => referent);
        for (const symbol of globals.map(symbols.of)) {
          const definition = definitions.get(symbol);
          if (definition === undefined) continue;
          if (!homes.has(definition)) unit.add(definition);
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
