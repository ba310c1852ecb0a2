/**
 * Among a function's inputs, `impl Trait` becomes a generic parameter. In a result or an alias it becomes an opaque type.
 *
 *     fn f(x: impl Debug) -> impl Copy    →    fn f<I: Debug>(x: I) -> f::{opaque}: Copy
 */

import type { Def } from "../../ir/def.ts";
import { AngleBracketed, WithoutImplTrait } from "../../ir/syntax/resolving.ts";
import type { Node } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";
import { FAILED } from "./paths/environment.ts";

type Parameter = Node<typeof WithoutImplTrait, "GenericParameter">;

/** With `parameters`, each `impl Trait` is added to them. Null where it is not allowed. */
type Position = { readonly owner: Def; readonly parameters?: Parameter[] } | null;

export const lowerImplTrait = definePass({
  name: "lower-impl-trait",
  summary: "turns `impl Trait` into generic parameters and opaque types",
  from: AngleBracketed,
  to: WithoutImplTrait,
  rulesFor: (_crate, cx) => {
    let position: Position = null;
    const at = <Result>(inner: Position, work: () => Result): Result => {
      const outer = position;
      position = inner;
      const result = work();
      position = outer;
      return result;
    };

    return {
      Function: {
        enter: (item, walk) => {
          const { def: owner, result } = item;
          const added: Parameter[] = [];
          const signature = {
            parameters: at({ owner, parameters: added }, () => walk.list(item.parameters)),
            result: result && at({ owner }, () => walk.node(result)),
          };
          const withoutSignature = { ...item, parameters: [], result: null };
          const rest = walk.children(withoutSignature);
          return {
            ...rest,
            ...signature,
            generics: { ...rest.generics, parameters: [...rest.generics.parameters, ...added] },
          };
        },
      },
      TypeAlias: {
        enter: (alias, walk) => {
          const { def: owner, type } = alias;
          const header = { ...alias, type: null };
          return { ...walk.children(header), type: type && at({ owner }, () => walk.node(type)) };
        },
      },
      Constant: { enter: (constant, walk) => at(null, () => walk.children(constant)) },
      RelativePath: { enter: (path, walk) => at(null, () => walk.children(path)) },
      ResolvedPath: {
        enter: (path, walk) => (path.self === null ? walk.children(path) : at(null, () => walk.children(path))),
      },
      FunctionType: { enter: (type, walk) => at(null, () => walk.children(type)) },
      ImplType: ({ span, bounds }, make) => {
        if (position === null) {
          cx.diagnostics.error(
            span,
            "E0562",
            "`impl Trait` is only allowed in the parameters and results of functions, outside paths to associated types",
          );
          return make.PathType({ path: make.ResolvedPath({ self: null, target: FAILED, segments: [] }) });
        }
        const { owner, parameters } = position;
        if (parameters === undefined)
          return make.OpaqueType({ def: cx.crate.define("Opaque", "", owner, span), bounds });
        const capture = bounds.find(({ kind }) => kind === "CaptureBound");
        if (capture) cx.diagnostics.error(capture.span, null, "`use<…>` belongs only to an `impl Trait` in a result");
        const traits = bounds.flatMap((bound) =>
          bound.kind === "TraitBound" && bound.path.kind === "ResolvedPath"
            ? (bound.path.segments.at(-1)?.name.name ?? [])
            : [],
        );
        const def = cx.crate.define("TypeParameter", `impl ${traits.join(" + ")}`, owner, span);
        parameters.push(make.TypeParameter({ def, isImplTrait: true, bounds, default: null }));
        return make.PathType({ path: make.ResolvedPath({ self: null, target: { kind: "Def", def }, segments: [] }) });
      },
    };
  },
});
