/** With `T = u32`, `drop(x: T) -> next, unwind cleanup` becomes `goto next`, which often leaves `cleanup` dead. */

import { Flow } from "../../ir/flow/flow.ts";
import { needsDrop } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";

export const removeNeedlessDrops = definePass({
  name: "remove-needless-drops",
  summary: "removes the drops of types that have nothing to drop",
  from: Flow,
  to: Flow,
  rules: {
    Drop: (drop, make, cx) => (needsDrop(cx, drop.place.type, null) ? drop : make.Goto({ target: drop.target })),
  },
});
