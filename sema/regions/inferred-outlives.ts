/** A data type has the outlives bounds that its fields need: `struct Ref<'a, T>(&'a T)` has `T: 'a`. See RFC 2093. */

import type { Def } from "../../ir/def.ts";
import { someType, substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Outlives, type Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { declaredFieldTypes } from "../items/finite-size.ts";
import { predicatesOf } from "../items/predicates.ts";
import { genericsOf } from "../items.ts";
import { memoize, perContext } from "../query.ts";

const writtenOutlivesOf = memoize((cx, def: Def) => predicatesOf(cx, def).filter((it) => it.kind === "Outlives"));

const isBound = (type: Type): boolean => someType(type, ({ kind }) => kind === "BoundRegion");

function componentsOf(type: Type): readonly Type[] {
  if ((type.flags & Has.Parameter) === 0) return [];
  if (type.kind === "Binding") return [...type.projection.args, type.value].flatMap(componentsOf);
  return type.args.length === 0 || (type.kind === "Projection" && !isBound(type))
    ? [type]
    : type.args.flatMap(componentsOf);
}

/** A bound by `'static` is never inferred. */
function addNeeds(cx: Context, type: Type, needs: Set<Outlives>, boundsOf: (adt: Def) => Iterable<Outlives>): void {
  if ((type.flags & Has.Region) === 0) return;
  const add = ({ subject, region }: Outlives): void => {
    if (region.kind !== "RegionParameter") return;
    for (const component of componentsOf(subject))
      if (component !== region) needs.add(types.outlives(component, region));
  };
  if (type.kind === "Reference") add(types.outlives(type.pointee, type.region));
  if (type.kind === "Adt" || type.kind === "Projection" || type.kind === "Trait") {
    const bounds =
      type.kind === "Adt"
        ? boundsOf(type.def)
        : writtenOutlivesOf(cx, type.kind === "Trait" ? type.def : (type.def.parent ?? type.def));
    for (const bound of [...bounds]) add(substitute(bound, type.args));
  }
  for (const part of type.args) addNeeds(cx, part, needs, boundsOf);
}

const settledIn = perContext(() => new Map<Def, readonly Outlives[]>());

/** Only a type that contains ever larger projections of its own parameters needs more. */
const mostRounds = 16;

function mayInfer(cx: Context, def: Def): boolean {
  const { parameters } = genericsOf(cx, def);
  const isData = def.kind === "Struct" || def.kind === "Enum" || def.kind === "Union";
  return isData && parameters.length > 1 && parameters[0].sort === "lifetime";
}

/** The outlives bounds on the parameters of a definition, written or inferred. */
export function outlivesBoundsOf(cx: Context, wanted: Def): readonly Outlives[] {
  if (!mayInfer(cx, wanted)) return writtenOutlivesOf(cx, wanted);
  const settled = settledIn(cx);
  const known = settled.get(wanted);
  if (known !== undefined) return known;
  const open = new Map<Def, Set<Outlives>>();
  const boundsOf = (adt: Def): Iterable<Outlives> => {
    if (mayInfer(cx, adt) && !settled.has(adt) && !open.has(adt)) open.set(adt, new Set(writtenOutlivesOf(cx, adt)));
    return open.get(adt) ?? outlivesBoundsOf(cx, adt);
  };
  const result = boundsOf(wanted);
  for (let round = 0, changed = true; changed && round < mostRounds + open.size; round++) {
    changed = false;
    for (const [adt, needs] of open) {
      const { size } = needs;
      for (const field of declaredFieldTypes(cx, adt)) addNeeds(cx, field, needs, boundsOf);
      changed ||= needs.size > size;
    }
  }
  for (const [adt, needs] of open) settled.set(adt, [...needs]);
  return [...result];
}
