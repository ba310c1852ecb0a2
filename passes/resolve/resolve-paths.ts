/**
 * Finds what each path and each name in a pattern means, and which traits each method call can see.
 *
 *     fn f<T: Default>(x: Option<T>) -> T {       fn f<T: core::default::Default>(x#0: core::option::Option<f::T>) -> f::T {
 *         match x {                                   match x#0 {
 *             None => T::default(),          →            core::option::Option::None => <f::T>::default(),
 *             Some(x) => x,                               core::option::Option::Some(x#1) => x#1,
 */

import { bug } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { Labelled, Named } from "../../ir/syntax/resolving.ts";
import { definePass } from "../pass.ts";
import { Environment } from "./paths/environment.ts";
import { A_FUNCTION, A_STRUCT, A_TUPLE_PATTERN, A_TYPE, A_UNIT_PATTERN, A_VALUE } from "./paths/expectations.ts";
import { asConstant, capturedParameter, declareGenerics, inferredConstant, isTrivial } from "./paths/generics.ts";
import type { In, Out, Walker } from "./paths/nodes.ts";
import { definitionOf, resolvePath, resolveTrait, typeOf } from "./paths/path.ts";
import { Binder } from "./paths/patterns.ts";

export const resolvePaths = definePass({
  name: "resolve-paths",
  summary: "finds the definition or variable that each path names",
  from: Labelled,
  to: Named,
  rulesFor: (_crate, cx) => {
    const env = new Environment(cx);
    const { clock } = env;
    const variables = env.ribs.value;
    let binder = new Binder(env, false);

    /** The variables of the patterns that `work` resolves come into scope after it. */
    const binding = <Result>(work: () => Result, isParameterList = false): Result => {
      const outer = binder;
      binder = new Binder(env, isParameterList);
      const result = work();
      binder.declare();
      binder = outer;
      return result;
    };

    /** A member shares the generics of its trait or impl. Any other item starts afresh. */
    const inItem = <Result>(item: { def: Def; generics?: In<"Generics"> }, work: () => Result): Result => {
      const { def, generics } = item;
      const isMember = def.parent?.kind === "Trait" || def.parent?.kind === "Impl";
      const itemStart = isMember ? env.here.itemStart : clock.tick();
      const hasSelf = ["Struct", "Enum", "Union", "Trait", "TraitAlias", "Impl"].includes(def.kind);
      const self = hasSelf
        ? { def, position: clock.tick(), isGeneric: (generics?.parameters.length ?? 0) > 0 }
        : env.here.self;
      return env.within({ item: def, itemStart, self }, () => {
        if (generics !== undefined) declareGenerics(env, generics);
        return work();
      });
    };

    const partOf = <Result>({ def }: { def: Def }, part: "default" | "type", work: () => Result): Result =>
      env.within({ parameter: { def, part } }, work);

    const constant = (node: In<"Constant">, mayBeGeneric: boolean, walk: Walker): Out<"Constant"> => {
      if (node.value.kind === "Underscore") return inferredConstant(env, node.span);
      const constantStart = clock.tick();
      const concreteStart = mayBeGeneric || cx.crate.isLibrary ? env.here.concreteStart : constantStart;
      return env.within({ constantStart, concreteStart }, () => walk.children(node));
    };

    return {
      Item: { enter: (item, walk) => ("def" in item ? inItem(item, () => walk.children(item)) : walk.children(item)) },
      Module: {
        enter: (module, walk) => {
          const changes = { scope: module.def, moduleStart: clock.tick(), self: null, trait: null };
          return env.within(changes, () => walk.children(module));
        },
      },
      Impl: {
        enter: (impl, walk) =>
          inItem(impl, () => {
            const trait = impl.trait && resolveTrait(env, impl.trait, walk);

            const rest = { ...impl, trait: null, items: [] };
            const header = walk.children(rest);
            const implemented = header.self.kind === "PathType" ? definitionOf(header.self.path) : null;
            const changes = { trait: trait && definitionOf(trait), implemented };
            return { ...header, trait, items: env.within(changes, () => walk.list(impl.items)) };
          }),
      },
      Function: {
        enter: (item, walk) =>
          inItem(item, () => {
            const generics = walk.node(item.generics);
            const result = item.result && walk.node(item.result);
            const own = (): Pick<Extract<Out<"Item">, { kind: "Function" }>, "parameters" | "variadic"> => ({
              // Without a body, the names are only documentation and may repeat.
              parameters: item.parameters.map((it) => (item.body ? walk.node(it) : binding(() => walk.node(it)))),
              variadic: item.variadic && walk.node(item.variadic),
            });
            return { ...item, generics, result, ...binding(own, true), body: item.body && walk.node(item.body) };
          }),
      },
      MacroDefinition: ({ def }) => {
        if (env.here.scope.kind === "Block") clock.macros.set(def, clock.tick());
        return [];
      },
      ItemStatement: { enter: ({ item }, walk, make) => walk.list([item]).map((item) => make.ItemStatement({ item })) },

      TypeParameter: {
        enter: (node, walk) => ({
          ...node,
          bounds: walk.list(node.bounds),
          default: partOf(node, "default", () => node.default && walk.node(node.default)),
        }),
      },
      ConstParameter: {
        enter: (node, walk) => ({
          ...node,
          type: partOf(node, "type", () => walk.node(node.type)),
          default: partOf(node, "default", () => node.default && walk.node(node.default)),
        }),
      },

      PlainPath: () => bug("a path is resolved by the form that holds it"),
      QualifiedPath: () => bug("a path is resolved by the form that holds it"),
      PathType: { enter: ({ path }, walk) => typeOf(env, resolvePath(env, path, A_TYPE, walk)) },
      TraitBound: {
        enter: (bound, walk) => ({
          ...bound,
          binder: walk.list(bound.binder),
          path: resolveTrait(env, bound.path, walk),
        }),
      },
      CaptureBound: {
        enter: (bound, walk) => ({
          ...bound,
          arguments: bound.arguments.map((it) =>
            it.kind === "TypeArgument" ? capturedParameter(env, it.type) : walk.node(it),
          ),
        }),
      },
      TypeArgument: {
        enter: (argument, walk, make) => {
          const value = asConstant(env, argument.type);
          return value === null ? walk.children(argument) : make.ConstArgument({ value: walk.node(value) });
        },
      },
      Constant: { enter: (node, walk) => constant(node, isTrivial(node.value), walk) },
      Repeat: {
        enter: ({ element, length }, walk, make) =>
          make.Repeat({ element: walk.node(element), length: constant(length, true, walk) }),
      },
      ConstBlock: { enter: (block, walk) => env.within({ constantStart: clock.tick() }, () => walk.children(block)) },

      NamePattern: { enter: (pattern, walk) => binder.name(pattern, walk) },
      OrPattern: {
        enter: ({ alternatives }, walk, make) =>
          make.OrPattern({ alternatives: binder.alternatives(alternatives, walk) }),
      },
      PathPattern: { enter: (node, walk) => ({ ...node, path: resolvePath(env, node.path, A_UNIT_PATTERN, walk) }) },
      TupleStructPattern: {
        enter: ({ path, elements }, walk, make) =>
          make.TupleStructPattern({
            path: resolvePath(env, path, A_TUPLE_PATTERN, walk),
            elements: walk.list(elements),
          }),
      },
      StructPattern: {
        enter: (node, walk) => ({
          ...node,
          path: resolvePath(env, node.path, A_STRUCT, walk),
          fields: walk.list(node.fields),
        }),
      },

      PathExpression: { enter: (node, walk) => ({ ...node, path: resolvePath(env, node.path, A_VALUE, walk) }) },
      Call: {
        enter: (call, walk) => {
          const { callee } = call;
          if (callee.kind !== "PathExpression") return walk.children(call);
          const path = resolvePath(env, callee.path, A_FUNCTION, walk);
          return { ...call, callee: { ...callee, path }, operands: walk.list(call.operands) };
        },
      },
      MethodCall: (call) => ({ ...call, traits: env.traitsWith(call.method.name) }),
      StructLiteral: {
        enter: (node, walk) => ({
          ...node,
          path: resolvePath(env, node.path, A_STRUCT, walk),
          fields: walk.list(node.fields),
          base: node.base && walk.node(node.base),
        }),
      },

      Scoped: { enter: ({ scope, block }, walk) => env.inBlock(scope, () => walk.node(block)) },
      Block: { enter: (block, walk) => variables.scoped(() => walk.children(block)) },
      LetStatement: {
        enter: ({ pattern, type, value, otherwise }, walk, make) =>
          make.LetStatement({
            type: type && walk.node(type),
            value: value && walk.node(value),
            otherwise: otherwise && walk.node(otherwise),
            pattern: binding(() => walk.node(pattern)),
          }),
      },
      Let: {
        enter: ({ pattern, scrutinee }, walk, make) =>
          make.Let({ scrutinee: walk.node(scrutinee), pattern: binding(() => walk.node(pattern)) }),
      },
      If: {
        enter: ({ condition, consequent, alternative }, walk, make) =>
          make.If({
            ...variables.scoped(() => ({ condition: walk.node(condition), consequent: walk.node(consequent) })),
            alternative: alternative && walk.node(alternative),
          }),
      },
      While: { enter: (loop, walk) => variables.scoped(() => walk.children(loop)) },
      For: {
        enter: (loop, walk) => ({
          ...loop,
          iterable: walk.node(loop.iterable),
          ...variables.scoped(() => ({ pattern: binding(() => walk.node(loop.pattern)), body: walk.node(loop.body) })),
        }),
      },
      Arm: {
        enter: ({ pattern, guard, body }, walk, make) =>
          variables.scoped(() =>
            make.Arm({
              pattern: binding(() => walk.node(pattern)),
              guard: guard && walk.node(guard),
              body: walk.node(body),
            }),
          ),
      },
      Closure: {
        enter: (closure, walk) =>
          variables.scoped(() => ({
            ...closure,
            binder: walk.list(closure.binder),
            result: closure.result && walk.node(closure.result),
            parameters: binding(() => walk.list(closure.parameters), true),
            body: walk.node(closure.body),
          })),
      },
    };
  },
});
