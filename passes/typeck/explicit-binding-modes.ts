/**
 * Against a `&Option<T>`, the pattern `Some(x)` becomes `&Some(ref x)`. Inference has already given each binding its
 * mode, so what remains is to write the references that the pattern skips.
 */

import { bug } from "../../ir/assert.ts";
import { WithConstructors, WithPlainPatterns } from "../../ir/typed/elaborating.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";

export const explicitBindingModes = definePass({
  name: "explicit-binding-modes",
  summary: "writes out the references that a pattern matches through",
  from: WithConstructors,
  to: WithPlainPatterns,
  rules: {
    PeeledPattern: (peeled, make) => {
      const against = (type: Type): Node<typeof WithPlainPatterns, "Pattern"> => {
        if (type === peeled.pattern.type) return peeled.pattern;
        if (type.kind !== "Reference") return bug("a pattern skips something other than a reference");
        return make.DereferencePattern({ type, pattern: against(type.pointee) });
      };
      return against(peeled.type);
    },
  },
});
