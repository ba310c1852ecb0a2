/** The layout of a struct, enum or union, as its fields, its `repr` and the library's attributes decide it. */

import type { Def } from "../../ir/def.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import { type AdtType, Has } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { adtOf, type Representation, typeOf } from "../items.ts";
import { langNameOf } from "../lang-items.ts";
import { layoutOf } from "../layout.ts";
import { defineQuery } from "../query.ts";
import { fieldTypes, isSized, normalize } from "../traits.ts";
import { discriminantsOf } from "./discriminants.ts";
import { enumLayout } from "./enums.ts";
import { recordLayout, unionLayout } from "./records.ts";
import { inMemory, nicheOf, plainLayout, roomier, unrestrictedHolding } from "./scalars.ts";
import type { Layout, Scalar } from "./shape.ts";

/** Whether some arguments make the struct unsized. */
const mayBeUnsized = defineQuery("sizedness", (cx, struct): boolean => {
  const last = typeOf(cx, adtOf(cx, struct).variants[0].fields.slice(-1)[0]);
  return (last.flags & Has.Parameter) !== 0 && !isSized(cx, normalize(cx, last, struct), struct);
});

function rangeBound(def: Def, end: "start" | "end"): bigint | undefined {
  const text = attributeOf(def, `rustc_layout_scalar_valid_range_${end}`)?.items[0]?.value;
  return text ? BigInt(text.replaceAll("_", "").replace(/[iu](\d+|size)$/, "")) : undefined;
}

/** The attributes `rustc_layout_scalar_valid_range_*` narrow the first scalar, as in `NonNull` and `NonZero`. */
function withDeclaredRange(def: Def, layout: Layout): Layout {
  const { holding } = layout;
  if (holding.kind !== "Scalar" && holding.kind !== "Pair") return layout;
  const [first, last] = [rangeBound(def, "start"), rangeBound(def, "end")];
  if (first === undefined && last === undefined) return layout;
  const wide = holding.kind === "Scalar" ? holding.scalar : holding.first;
  const scalar: Scalar = { ...wide, first: first ?? wide.first, last: last ?? wide.last };
  return {
    ...layout,
    holding: holding.kind === "Scalar" ? { kind: "Scalar", scalar } : { ...holding, first: scalar },
    niche: roomier(nicheOf(0, scalar), layout.niche),
  };
}

/** A vector is aligned to its size, which is rounded up to a power of two unless it is packed. */
function vectorLayout(cx: Context, type: AdtType, lanes: readonly Layout[], { packed }: Representation): Layout {
  const lane = lanes[0]?.type.kind === "Array" ? layoutOf(cx, lanes[0].type.element) : lanes[0];
  const bytes = lanes.reduce((sum, field) => sum + field.size, 0);
  if (lane?.holding.kind !== "Scalar" || bytes === 0)
    return cx.diagnostics.fatal(type.def.span, "E0077", "a SIMD type needs one or more lanes of a machine type");
  const rounded = 2 ** Math.ceil(Math.log2(bytes));
  const fields = lanes.map((layout, index) => ({ layout, offset: index * lane.size }));
  const isLoose = packed !== null && rounded !== bytes;
  return {
    ...(isLoose ? plainLayout(type, bytes, bytes & -bytes) : plainLayout(type, rounded, rounded)),
    holding: isLoose ? inMemory : { kind: "Vector", element: lane.holding.scalar, count: bytes / lane.size },
    variants: [{ fields, isUninhabited: false }],
  };
}

export function dataTypeLayout(cx: Context, type: AdtType): Layout {
  const { def } = type;
  const { representation, variants: declared } = adtOf(cx, def);
  const variants = declared.map((_, index) => fieldTypes(cx, type, index, null).map((field) => layoutOf(cx, field)));
  if (def.kind === "Enum")
    return enumLayout(cx.target, { type, variants, representation, discriminants: discriminantsOf(cx, def) });
  const [fields] = variants;
  if (def.kind === "Union") return unionLayout({ type, fields, representation });
  if (representation.simd) return vectorLayout(cx, type, fields, representation);
  const keepsTail = fields.length > 1 && (!fields[fields.length - 1].isSized || mayBeUnsized(cx, def));
  const layout = recordLayout(cx.target, { type, fields, representation, mayBeUnsized: keepsTail });
  // Another thread may write inside an `UnsafeCell` while the tag of an enum around it is read.
  if (langNameOf(def) === "unsafe_cell")
    return { ...layout, holding: unrestrictedHolding(layout.holding), niche: null };
  return withDeclaredRange(def, layout);
}
