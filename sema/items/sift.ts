/**
 * Narrows a long list of one trait's impls by the constructors deeper in their headers, so that `u64: From<&Id>` does
 * not try every `From` that `u64` has. The lists are split on demand, and form a discrimination tree.
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { isRegion } from "../../ir/types/fold.ts";
import type { TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { memoize } from "../query.ts";
import { BLANKET, keyOfType } from "./impls.ts";
import { implementedTrait } from "./type-of.ts";

/** A list this short is quicker to try than to split. */
const FEW = 12;

/** From a header to one of its parts, by positions among `args`. */
type Route = readonly number[];

/** A list of impls, divided by the constructor at one place in their headers. */
class Split {
  readonly #positions = new Map<string, number[]>([[BLANKET, []]]);
  readonly #lists = new Map<string, readonly Def[]>();

  constructor(
    cx: Context,
    private readonly impls: readonly Def[],
    route: Route,
  ) {
    impls.forEach((impl, position) => {
      const key = keyAt(present(implementedTrait(cx, impl)), route);
      const group = this.#positions.get(key);
      if (group === undefined) this.#positions.set(key, [position]);
      else group.push(position);
    });
  }

  /** Those with that constructor or with none there, in their order. */
  admitting(key: string): readonly Def[] {
    let list = this.#lists.get(key);
    if (list === undefined) {
      const positions = [key, BLANKET].flatMap((it) => this.#positions.get(it) ?? []);
      list = positions.sort((a, b) => a - b).map((position) => this.impls[position]);
      this.#lists.set(key, list);
    }
    return list;
  }
}

function keyAt(header: Type, route: Route): string {
  let part = header;
  for (const position of route) {
    part = part.args[position];
    if (keyOfType(part) === BLANKET) break;
  }
  return keyOfType(part);
}

const splitsOf = memoize((_cx, _impls: readonly Def[]) => new Map<string, Split>());

/** Drops some of the impls that cannot match the goal. `impls` must be a list of `ImplSet`'s, whose identity lasts. */
export function sift(cx: Context, impls: readonly Def[], goal: TraitReference): readonly Def[] {
  if (impls.length <= FEW) return impls;
  let left = impls;
  const places = goal.args.map((part, position): [Type, Route] => [part, [position]]);
  for (const [part, route] of places) {
    if (left.length <= FEW) break;
    const key = isRegion(part) ? BLANKET : keyOfType(part);
    if (key === BLANKET) continue;
    const splits = splitsOf(cx, left);
    const split = splits.get(String(route)) ?? new Split(cx, left, route);
    splits.set(String(route), split);
    left = split.admitting(key);
    // The key of these does not tell how many parts they have.
    if (part.kind === "Dynamic" || part.kind === "FunctionPointer") continue;
    part.args.forEach((inner, position) => void places.push([inner, [...route, position]]));
  }
  return left;
}
