/**
 * Acts when a round has produced nothing. Calls that were waiting for an import take the macro that is in sight; if
 * there are none, the calls that remain are errors; and if no call remains, expansion is over.
 *
 *     round {}    →    finished
 */

import { Unexpanded } from "../../ir/syntax/expanding.ts";
import { definePass } from "../pass.ts";
import { Expander } from "./loop/expander.ts";
import { fillCalls, fillDerives } from "./loop/fill.ts";

export const forceExpansion = definePass({
  name: "force-expansion",
  summary: "settles the macro calls that are stuck, or ends the rounds",
  from: Unexpanded,
  to: Unexpanded,
  run: (work, cx) => {
    if (work.kind === "Finished" || work.fragments.length > 0) return work;
    for (const patience of ["hasty", "last"] as const) {
      const expander = new Expander(cx, patience);
      const fragments = [...fillCalls(expander), ...fillDerives(expander)];
      if (fragments.length > 0) return { ...work, fragments };
    }
    return { kind: "Finished" } as const;
  },
});
