/**
 * Types and bounds in messages. Where `showType` is exact, this is brief: it leaves out default arguments, writes
 * `Fn(A) -> B`, and gives an `impl Trait` by its bounds.
 */

import { present } from "../ir/assert.ts";
import type { Def } from "../ir/def.ts";
import { hasAttribute } from "../ir/syntax/tables.ts";
import { instantiate, isRegion } from "../ir/types/fold.ts";
import * as types from "../ir/types/make.ts";
import { showOutermost } from "../ir/types/show.ts";
import type { Binding, NominalType, Predicate, TraitReference, Type } from "../ir/types/type.ts";
import type { Context } from "./context.ts";
import { traitAncestry } from "./items/associated-types.ts";
import { roleOf } from "./items/declarations.ts";
import { genericsOf } from "./items/generics.ts";
import { declaredBoundsOf } from "./items/predicates.ts";
import { defaultOf, signatureOf } from "./items/type-of.ts";
import { closestName } from "./names/spelling.ts";

/** A type may be exponentially larger written out than it is in memory. */
const MOST_PARTS = 60;

class Describer {
  #parts = 0;

  constructor(
    private readonly cx: Context,
    private readonly nameOf: (def: Def) => string,
  ) {}

  readonly type = (type: Type): string => {
    if (++this.#parts > MOST_PARTS) return "…";
    switch (type.kind) {
      case "Adt":
        return this.nameOf(type.def) + angled(this.#arguments(type, 0));
      case "Trait":
        return this.#bound(type, []);
      case "Dynamic": {
        const traits = [...(type.principal ? [type.principal] : []), ...type.autoTraits];
        return `dyn ${traits.map((it) => this.#bound(it, it === type.principal ? type.bindings : [])).join(" + ")}`;
      }
      case "Opaque":
        return this.#opaque(type);
      case "FunctionItem":
        return `${this.type(instantiate(signatureOf(this.cx, type.def), type.args))} {${type.def.name}}`;
      case "Projection": {
        const trait = types.trait(
          present(type.def.parent),
          type.args.slice(0, genericsOf(this.cx, type.def).parentCount),
        );
        return `<${this.type(type.args[0])} as ${this.type(trait)}>::${type.def.name}`;
      }
      case "Error":
        return "_";
      default:
        return showOutermost(type, this.type, this.nameOf);
    }
  };

  #arguments({ def, args }: NominalType, first: number): string[] {
    const { parameters } = genericsOf(this.cx, def);
    const isDefault = (index: number): boolean => {
      const parameter = parameters[index];
      if (!parameter.hasDefault || parameter.def === null) return false;
      return instantiate(defaultOf(this.cx, parameter.def), args) === args[index];
    };
    const end = args.findLastIndex((_, index) => !isDefault(index)) + 1;
    return args.slice(first, end).flatMap((argument) => (isRegion(argument) ? [] : this.type(argument)));
  }

  #bound(trait: TraitReference, bindings: readonly Binding[]): string {
    const inputs = trait.args[1];
    if (hasAttribute(trait.def, "rustc_paren_sugar") && inputs.kind === "Tuple") {
      const output = bindings[0]?.value ?? types.unit;
      const arrow = output === types.unit ? "" : ` -> ${this.type(output)}`;
      return `${trait.def.name}(${inputs.args.map(this.type).join(", ")})${arrow}`;
    }
    const constraints = bindings.map(({ projection, value }) => `${projection.def.name} = ${this.type(value)}`);
    return this.nameOf(trait.def) + angled([...this.#arguments(trait, 1), ...constraints]);
  }

  #opaque(opaque: NominalType): string {
    const bounds = declaredBoundsOf(this.cx, opaque.def).map((bound) => instantiate(bound, opaque.args));
    const shown = bounds.flatMap((bound) => {
      if (bound.kind !== "Trait" || bound.args[0] !== opaque || roleOf(bound.def) === "sized") return [];
      const ancestry = traitAncestry(this.cx, bound.def);
      const bindings = bounds.filter((it) => it.kind === "Binding");
      return this.#bound(
        bound,
        bindings.filter((it) => ancestry.includes(present(it.projection.def.parent))),
      );
    });
    return `impl ${shown.join(" + ") || "Sized"}`;
  }
}

const angled = (parts: readonly string[]): string => (parts.length === 0 ? "" : `<${parts.join(", ")}>`);

/** In backticks. */
export function describeType(cx: Context, type: Type): string {
  return `\`${new Describer(cx, (def) => def.name).type(type)}\``;
}

/** Two types that differ, with whole paths if they would otherwise look alike. */
export function describeBoth(cx: Context, first: Type, second: Type): readonly [string, string] {
  const [a, b] = [describeType(cx, first), describeType(cx, second)];
  const inFull = (type: Type): string => `\`${new Describer(cx, String).type(type)}\``;
  return a === b ? [inFull(first), inFull(second)] : [a, b];
}

/** As a where-clause, in backticks. */
export function describeGoal(cx: Context, goal: Predicate): string {
  const { type } = new Describer(cx, (def) => def.name);
  return `\`${goal.kind === "Trait" ? `${type(goal.args[0])}: ` : ""}${type(goal)}\``;
}

/** `a`, `b` and `c` */
export function enumerate(parts: readonly string[], most = 4): string {
  const shown = parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export const listNames = (named: readonly { readonly name: string }[]): string =>
  enumerate(
    named.map(({ name }) => `\`${name}\``),
    6,
  );

export const counted = (count: number | bigint, noun: string): string =>
  `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

/** A help that offers the nearest of the names, if any is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const closest = closestName(name, candidates);
  return closest === null ? undefined : `did you mean \`${closest}\`?`;
}
