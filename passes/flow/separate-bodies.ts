/**
 * Gives each closure, `async` block and inline constant a body of its own.
 *
 *     fn f(n) { g(|x| x + n) }      becomes      closure(x) { x + n }
 *                                                fn f(n) { g(closure [ref n]) }
 */

import { Family, type Routine } from "../../ir/flow/trees.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { bodyOwnerOf, identityArgs } from "../../sema/items.ts";
import { definePass } from "../pass.ts";

export const separateBodies = definePass({
  name: "separate-bodies",
  summary: "gives closures, `async` blocks and inline constants bodies of their own",
  from: Explicit,
  to: Family,
  rulesFor: () => {
    const routines: Routine[] = [];
    return {
      Closure: ({ def, info, parameters, result, body, type }, make) => {
        routines.push(make.Routine({ def, closure: info, parameters, result, value: body }));
        return make.Closure({ type, captures: info.captures });
      },
      AsyncBlock: ({ def, info, result, body, type }, make) => {
        routines.push(make.Routine({ def, closure: info, parameters: [], result, value: body }));
        return make.Closure({ type, captures: info.captures });
      },
      ConstBlock: ({ def, body, type }, make, cx) => {
        routines.push(make.Routine({ def, closure: null, parameters: [], result: type, value: body }));
        return make.NamedConstant({ type, def, args: identityArgs(cx, bodyOwnerOf(def)), written: null });
      },
      Body: ({ def, parameters, result, value }, make) =>
        make.Family({ routines: [...routines, make.Routine({ def, closure: null, parameters, result, value })] }),
    };
  },
});
