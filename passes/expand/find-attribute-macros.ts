/**
 * Holds back each item that has an attribute unknown to the compiler, which may be a macro or a derive's helper. A call
 * takes the item's place until the names can be resolved.
 *
 *     #[tokio::main] async fn main() {}    →    tokio::main! { ⟨the item⟩ }
 */

import { Unexpanded } from "../../ir/syntax/expanding.ts";
import type { Item } from "../../ir/syntax/nodes.ts";
import { definePass } from "../pass.ts";
import { attributeName } from "../syntax/meta.ts";
import { pathOfAttribute } from "./loop/attributes.ts";
import { attributedItems, isDerive, isUnknown } from "./procedural/attributes.ts";
import { memberAttributes, withoutAttributes } from "./procedural/helpers.ts";

export const findAttributeMacros = definePass({
  name: "find-attribute-macros",
  summary: "holds back the items whose attributes may be macros",
  from: Unexpanded,
  to: Unexpanded,
  after: { "strip-cfg": "a `cfg_attr` may hold the attribute" },
  rulesFor: (_work, cx) => {
    const state = attributedItems(cx);
    let helpers: readonly string[] = [];
    return {
      Round: { enter: (round, walk) => (cx.options.mayUseCrates ? walk.children(round) : round) },
      Fragment: {
        enter: (fragment, walk) => {
          helpers = state.helpers.get(fragment.hole) ?? [];
          return walk.children(fragment);
        },
      },
      Item: {
        enter: (written, walk): Item => {
          const item =
            helpers.length === 0 ? written : withoutAttributes(written, (it) => helpers.includes(attributeName(it)));
          const { span, attributes } = item;
          const unknown =
            attributes.find(isUnknown) ?? (attributes.some(isDerive) ? memberAttributes(item).find(isUnknown) : null);
          if (!unknown) return walk.children(item);
          const path = pathOfAttribute(unknown);
          const call = { kind: "MacroCall", span: unknown.span, path, delimiter: "{", tokens: [] } as const;
          state.waiting.set(call, { item, helpers });
          return { kind: "MacroItem", span, attributes: [], visibility: { kind: "Private" }, call };
        },
      },
    };
  },
});
