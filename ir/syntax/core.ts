/** Rust without its sugar: what type inference reads. */

import { extendLanguage } from "../../nanopass/index.ts";
import type { Def } from "../def.ts";
import { Table } from "../table.ts";
import { WithoutFormatting } from "./desugaring.ts";

export const Core = extendLanguage(WithoutFormatting, {
  name: "Core",
  add: {
    Expr: {
      /**
       * If the operand needs a temporary, that lives as long as the variables of the enclosing `let`; at the top of a
       * constant or static, for ever.
       */
      Extended: { operand: "Expr" },
    },
  },
});

/** For an `async` closure, the `async` block that is its whole body. */
export const futureOfClosure = new Table<Def>("future-of-closure");
