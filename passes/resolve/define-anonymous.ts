/**
 * Gives a definition to each nameless thing that has a body: closures, `async` blocks and constant expressions.
 *
 *     fn f() { || [0; 3] }    →    fn f() { f::{closure} || [0; f::{closure}::{anonymous const} 3] }
 */

import type { Def, DefKind } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Defined, WithoutImplTrait } from "../../ir/syntax/resolving.ts";
import { definePass } from "../pass.ts";

export const defineAnonymous = definePass({
  name: "define-anonymous",
  summary: "defines closures, `async` blocks and constant expressions",
  from: WithoutImplTrait,
  to: Defined,
  rulesFor: (crate, cx) => {
    let owner = crate.def;
    const inside = <Result>(def: Def, work: () => Result): Result => {
      const outer = owner;
      owner = def;
      const result = work();
      owner = outer;
      return result;
    };
    const define = <Parts>(kind: DefKind, { span }: { span: Span }, work: () => Parts): Parts & { def: Def } => {
      const def = cx.crate.define(kind, "", owner, span);
      return { ...inside(def, work), def };
    };

    return {
      Item: { enter: (item, walk) => inside("def" in item ? item.def : owner, () => walk.children(item)) },
      Constant: { enter: (constant, walk) => define("AnonymousConst", constant, () => walk.children(constant)) },
      ConstBlock: { enter: (block, walk) => define("InlineConst", block, () => walk.children(block)) },
      AsyncBlock: { enter: (block, walk) => define("Coroutine", block, () => walk.children(block)) },
      Closure: {
        enter: (closure, walk) => {
          if (closure.binder.length > 0)
            cx.diagnostics.error(
              closure.span,
              "E0658",
              "`for<…>` on a closure is experimental, and Swarf does not support it",
            );
          return define("Closure", closure, () => walk.children(closure));
        },
      },
    };
  },
});
