/**
 * Finds the parameter that each lifetime names, and spells out those that are left out.
 *
 *     fn f(s: &str, g: fn(&u8)) -> Chars    →    fn f<'0>(s: &'0 str, g: for<'1> fn(&'1 u8)) -> Chars<'0>
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { lifetimeCounts } from "../../ir/syntax/namespaces.ts";
import type { Resolution } from "../../ir/syntax/resolved.ts";
import { Named, WithLifetimes } from "../../ir/syntax/resolving.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Walk } from "../../nanopass/rules.ts";
import { definePass } from "../pass.ts";
import { type Elision, elide, elisionForResult, IN_BOUNDS, INFER, MISSING, type Out } from "./lifetimes/elision.ts";
import { Clock, Ribs } from "./ribs.ts";

type In<Sort extends keyof typeof Named.grammar> = Node<typeof Named, Sort>;
type Walker = Walk<typeof Named.grammar, typeof WithLifetimes.grammar>;

interface State {
  readonly item: Def;
  readonly itemStart: number;
  readonly elision: Elision;
  /** What the self type of the enclosing impl names. */
  readonly implemented: Resolution | null;
  /** Collects the lifetimes that the current input of a function mentions. */
  readonly mentions: Out<"Lifetime">[] | null;
  /** Takes the lifetimes that the inputs of `Fn(…)` leave out. */
  readonly binder: Out<"GenericParameter">[];
}

interface WrittenSignature {
  readonly inputs: readonly In<"Type">[];
  readonly result: In<"Type"> | null;
  readonly hasSelf?: boolean;
  readonly isAsync?: boolean;
}

export const resolveLifetimes = definePass({
  name: "resolve-lifetimes",
  summary: "resolves lifetimes, and applies the rules of elision",
  from: Named,
  to: WithLifetimes,
  rulesFor: (crate, cx) => {
    const clock = new Clock();
    const lifetimes = new Ribs<Def>(clock);
    let state: State = {
      item: crate.def,
      itemStart: 0,
      elision: MISSING,
      implemented: null,
      mentions: null,
      binder: [],
    };

    const within = <Result>(changes: Partial<State>, work: () => Result): Result => {
      const outer = state;
      state = { ...outer, ...changes };
      const result = work();
      state = outer;
      return result;
    };

    const declaring = <Result>(parameters: readonly In<"GenericParameter">[], work: () => Result): Result =>
      lifetimes.scoped(() => {
        const start = clock.tick();
        for (const { kind, def } of parameters) {
          if (kind !== "LifetimeParameter") continue;
          const position = lifetimes.find(def)?.position ?? 0;
          if (def.name === "'static" || def.name === "'_") {
            cx.diagnostics.error(
              def.span,
              def.name === "'_" ? "E0637" : "E0262",
              `a parameter cannot be named \`${def.name}\``,
            );
          } else if (position > state.itemStart) {
            cx.diagnostics.error(
              def.span,
              position > start ? "E0403" : "E0496",
              `the lifetime \`${def.name}\` is already declared`,
            );
          }
          lifetimes.declare(def, "item", def);
        }
        return work();
      });

    const inItem = <Result>(
      item: { def: Def; generics?: In<"Generics"> },
      elision: Elision,
      work: () => Result,
    ): Result => {
      const { def, generics } = item;
      const itemStart = def.parent?.kind === "Trait" || def.parent?.kind === "Impl" ? state.itemStart : clock.tick();
      return within({ item: def, itemStart, elision, mentions: null }, () =>
        declaring(generics?.parameters ?? [], work),
      );
    };

    const mention = (lifetime: Out<"Lifetime">): Out<"Lifetime"> => {
      if (lifetime.kind !== "NamedLifetime" || !state.binder.some(({ def }) => def === lifetime.def))
        state.mentions?.push(lifetime);
      return lifetime;
    };
    const elided = (span: Span): Out<"Lifetime"> => mention(elide(cx, state.elision, span));

    /** The lifetimes that the inputs leave out are added to `parameters`. */
    const signature = (
      { inputs, result, hasSelf, isAsync }: WrittenSignature,
      parameters: Out<"GenericParameter">[],
      walk: Walker,
    ): { inputs: Out<"Type">[]; result: Out<"Type"> | null } => {
      const elision = { kind: "fresh", owner: state.item, parameters, isAsync } as const;
      const mentions = inputs.map((): Out<"Lifetime">[] => []);
      const types = inputs.map((type, index) =>
        within({ elision, mentions: mentions[index], binder: [] }, () => walk.node(type)),
      );
      const inResult = (): Partial<State> => ({
        elision: elisionForResult(hasSelf ? types[0] : null, state.implemented, mentions),
        mentions: null,
      });
      return { inputs: types, result: result && within(inResult(), () => walk.node(result)) };
    };

    /** Lifetime parameters come before the others. */
    const withParameters = (generics: Out<"Generics">, added: readonly Out<"GenericParameter">[]): Out<"Generics"> => {
      const count = generics.parameters.findLastIndex(({ kind }) => kind === "LifetimeParameter") + 1;
      return added.length === 0
        ? generics
        : { ...generics, parameters: generics.parameters.toSpliced(count, 0, ...added) };
    };

    /** `owner` is the type or trait that the segment names. */
    const fill = (segment: Out<"Segment">, owner: Def): Out<"Segment"> => {
      const count = lifetimeCounts.find(owner) ?? 0;
      const { span } = segment.name;
      const given = segment.arguments ?? { kind: "AngleArguments", span, arguments: [], constraints: [] };
      if (
        count === 0 ||
        given.kind !== "AngleArguments" ||
        given.arguments.some(({ kind }) => kind === "LifetimeArgument")
      )
        return segment;
      if (state.elision.kind === "fresh" && state.item.kind === "Impl" && state.mentions === null) {
        cx.diagnostics.error(span, "E0726", `the header of an impl must show the lifetimes of \`${owner.name}\``);
      }
      if (state.elision.kind === "fresh" && state.elision.isAsync) {
        cx.diagnostics.error(
          span,
          "E0726",
          `a parameter of an \`async fn\` must show the lifetimes of \`${owner.name}\``,
          { help: `write \`${owner.name}<'_>\`` },
        );
      }
      const elision = state.elision === IN_BOUNDS ? MISSING : state.elision;
      const added = Array.from({ length: count }, () => mention(elide(cx, elision, span)));
      const filled = added.map((lifetime) => ({ kind: "LifetimeArgument", lifetime }) as const);
      return { ...segment, arguments: { ...given, arguments: [...filled, ...given.arguments] } };
    };

    const constantItem = (item: Extract<In<"Item">, { kind: "Const" | "Static" }>, walk: Walker): Out<"Item"> =>
      inItem(item, { kind: "given", lifetime: { kind: "StaticLifetime", span: item.span } }, () => {
        const { type, value } = item;
        return { ...item, type: walk.node(type), value: value && within({ elision: INFER }, () => walk.node(value)) };
      });

    return {
      Item: {
        enter: (item, walk) => ("def" in item ? inItem(item, MISSING, () => walk.children(item)) : walk.children(item)),
      },
      Const: { enter: constantItem },
      Static: { enter: constantItem },
      Function: {
        enter: (item, walk) =>
          inItem(item, INFER, () => {
            const added: Out<"GenericParameter">[] = [];
            const written = item.parameters.flatMap(({ type }) => type ?? []);
            const { inputs, result } = signature(
              { ...item, isAsync: item.isAsync && item.body !== null, inputs: written },
              added,
              walk,
            );
            const parameters = item.parameters.map((it, index) => ({
              ...it,
              pattern: walk.node(it.pattern),
              type: inputs[index],
            }));
            const withoutSignature = { ...item, parameters: [], result: null };
            const rest = walk.children(withoutSignature);
            return { ...rest, generics: withParameters(rest.generics, added), parameters, result };
          }),
      },
      Impl: {
        enter: (impl, walk) => {
          const parameters: Out<"GenericParameter">[] = [];
          const { self } = impl;
          const implemented = self.kind === "PathType" && self.path.kind === "ResolvedPath" ? self.path.target : null;
          const resolved = inItem(impl, { kind: "fresh", owner: impl.def, parameters }, () =>
            within({ implemented }, () => walk.children(impl)),
          );
          return { ...resolved, generics: withParameters(resolved.generics, parameters) };
        },
      },
      Generics: { enter: (generics, walk) => within({ elision: IN_BOUNDS }, () => walk.children(generics)) },
      Constant: {
        enter: (constant, walk) => within({ elision: INFER, mentions: null }, () => walk.children(constant)),
      },
      ImplType: { enter: (type, walk) => within({ mentions: null }, () => walk.children(type)) },
      Closure: { enter: (closure, walk) => declaring(closure.binder, () => walk.children(closure)) },
      TypePredicate: { enter: (predicate, walk) => declaring(predicate.binder, () => walk.children(predicate)) },
      TraitBound: {
        enter: (bound, walk) =>
          declaring(bound.binder, () => {
            const binder = [...walk.list(bound.binder)];
            return { ...bound, path: within({ binder }, () => walk.node(bound.path)), binder };
          }),
      },
      ParenthesizedArguments: {
        enter: ({ inputs: written, output }, walk, make) => {
          const { inputs, result } = signature({ inputs: written, result: output }, state.binder, walk);
          return make.ParenthesizedArguments({ inputs, output: result });
        },
      },
      FunctionType: {
        enter: (type, walk) =>
          declaring(type.binder, () => {
            const binder = [...walk.list(type.binder)];
            return { ...type, ...signature(type, binder, walk), binder };
          }),
      },
      ReferenceType: {
        enter: ({ span, lifetime, mutable, pointee }, walk, make) =>
          make.ReferenceType({
            lifetime: lifetime ? walk.node(lifetime) : elided(span),
            mutable,
            pointee: walk.node(pointee),
          }),
      },
      ResolvedPath: (path) => {
        if (path.target.kind !== "Def" || state.elision.kind === "infer") return path;
        const { def } = path.target;
        const owner = def.parent?.kind === "Trait" && def.kind !== "TypeParameter" ? def.parent : def;
        const index = path.segments.length - (owner === def ? 1 : 2);
        if (index < 0 || lifetimeCounts.find(owner) === undefined) return path;
        return { ...path, segments: path.segments.with(index, fill(path.segments[index], owner)) };
      },
      Lifetime: ({ name, span }, make) => {
        if (name.name === "'_") return elided(span);
        if (name.name === "'static") return mention(make.StaticLifetime({}));
        const entry = lifetimes.find(name);
        if (entry !== null && entry.position > state.itemStart)
          return mention(make.NamedLifetime({ def: entry.value }));
        if (entry === null)
          cx.diagnostics.error(span, "E0261", `use of undeclared lifetime name \`${name.name}\``, {
            help: `declare it among the generic parameters: \`<${name.name}>\``,
          });
        else
          cx.diagnostics.error(
            span,
            "E0401",
            `\`${name.name}\` belongs to an outer item, and cannot be used in this one`,
          );
        return mention(make.FailedLifetime({}));
      },
    };
  },
});
