/**
 * Puts the arguments of an instance in place of its parameters. With `I = Chars`, a local of type `Option<I::Item>`
 * becomes one of type `Option<char>`. Opaque types are revealed too.
 */

import { Flow } from "../../ir/flow/flow.ts";
import { WithoutShims } from "../../ir/instance/instantiating.ts";
import { type as typeTerminal } from "../../ir/types/show.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { mapTerminal } from "../../nanopass/index.ts";
import { monomorphize } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";

const NOT_CONCRETE = Has.Parameter | Has.Projection | Has.Opaque;

export const monomorphizeBody = definePass({
  name: "monomorphize",
  summary: "replaces generic parameters by the arguments of one instance",
  from: WithoutShims,
  to: Flow,
  run: ({ args, body }, cx) => {
    const known = new Map<Type, Type>();
    return mapTerminal(Flow, { ...body, frame: null }, typeTerminal, (generic) => {
      if ((generic.flags & NOT_CONCRETE) === 0) return generic;
      let concrete = known.get(generic);
      if (concrete === undefined) {
        concrete = monomorphize(cx, generic, args);
        known.set(generic, concrete);
      }
      return concrete;
    });
  },
});
