/** Where the parts of a value lie. Every type given here is concrete and normalised. */

import { bug } from "../ir/assert.ts";
import { savedRivals } from "../ir/flow/flow.ts";
import { showType } from "../ir/types/show.ts";
import { type ArrayType, type CoroutineType, Has, type Type } from "../ir/types/type.ts";
import { Stop } from "../nanopass/index.ts";
import type { Context } from "./context.ts";
import { dataTypeLayout } from "./layout/data-types.ts";
import { futureLayout } from "./layout/futures.ts";
import { defaultRepresentation, recordLayout } from "./layout/records.ts";
import { anyScalar, pairLayout, plainLayout, scalarLayout } from "./layout/scalars.ts";
import type { Layout, MetadataKind, Scalar } from "./layout/shape.ts";
import { memoize, perContext } from "./query.ts";
import { fieldTypes, monomorphize, normalize, tailOf } from "./traits.ts";

export { discriminantOf, discriminantsOf, discriminantTypeOf, tagValueOf } from "./layout/discriminants.ts";
export type { Field, Holding, Layout, MetadataKind, Scalar, Tag, Variant } from "./layout/shape.ts";

/** What a pointer to `pointee` carries. */
export function metadataKindOf(cx: Context, pointee: Type): MetadataKind {
  const { kind } = pointee.kind === "Adt" || pointee.kind === "Tuple" ? concreteTailOf(cx, pointee) : pointee;
  return kind === "Slice" || kind === "Str" ? "Length" : kind === "Dynamic" ? "Vtable" : "None";
}

const concreteTailOf = memoize((cx, type: Type) => tailOf(cx, type, null));

const nonNullPointer = (cx: Context): Scalar => ({ ...anyScalar("Pointer", cx.target.pointerSize), first: 1n });

function pointerLayout(cx: Context, type: Type, pointee: Type, address: Scalar): Layout {
  const kind = metadataKindOf(cx, pointee);
  if (kind === "None") return scalarLayout(cx.target, type, address);
  return pairLayout(
    cx.target,
    type,
    address,
    kind === "Length" ? anyScalar("Integer", address.size) : nonNullPointer(cx),
  );
}

function arrayLayout(cx: Context, type: ArrayType): Layout {
  const count = type.length.kind === "Value" ? type.length.value : bug("an array's length is not known");
  const { size, align, niche, isUninhabited } = layoutOf(cx, type.element);
  const empty = plainLayout(type, size * Number(count), align);
  return count === 0n ? empty : { ...empty, niche, isUninhabited };
}

function productLayout(cx: Context, type: Type, fields: readonly Layout[]): Layout {
  const mayBeUnsized = type.kind === "Tuple" && fields.length > 0;
  return recordLayout(cx.target, { type, fields, representation: defaultRepresentation, mayBeUnsized });
}

/** The captures, then the saved locals. */
function coroutineLayout(cx: Context, type: CoroutineType): Layout {
  const frame = cx.lowering.flowBody(cx, type.def).frame ?? bug("a coroutine has no frame");
  const saved = frame.saved.map((local) => monomorphize(cx, local, type.args));
  const fields = [...fieldTypes(cx, type, 0, null), ...saved].map((field) => layoutOf(cx, field));
  return futureLayout(cx.target, type, fields, savedRivals.get(type.def));
}

function computeLayout(cx: Context, type: Type): Layout {
  const { target } = cx;
  if (type.flags & Has.Error) throw new Stop("the type has errors");
  switch (type.kind) {
    case "Bool":
      return scalarLayout(target, type, { ...anyScalar("Integer", 1), last: 1n });
    case "Char":
      return scalarLayout(target, type, { ...anyScalar("Integer", 4), last: 0x10ffffn });
    case "Integer":
      return scalarLayout(target, type, anyScalar("Integer", (type.bits ?? target.pointerBits) / 8, type.signed));
    case "Float":
      return scalarLayout(target, type, anyScalar("Float", type.bits / 8));
    case "Never":
      return { ...plainLayout(type, 0, 1), isUninhabited: true };
    case "FunctionItem":
      return plainLayout(type, 0, 1);
    case "FunctionPointer":
      return scalarLayout(target, type, nonNullPointer(cx));
    case "Reference":
      return pointerLayout(cx, type, type.pointee, nonNullPointer(cx));
    case "Pointer":
      return pointerLayout(cx, type, type.pointee, anyScalar("Pointer", target.pointerSize));
    case "Array":
      return arrayLayout(cx, type);
    case "Slice":
      return { ...plainLayout(type, 0, layoutOf(cx, type.element).align), isSized: false };
    case "Str":
    case "Dynamic":
    case "Foreign":
      return { ...plainLayout(type, 0, 1), isSized: false };
    case "Tuple":
    case "Closure":
      return productLayout(
        cx,
        type,
        fieldTypes(cx, type, 0, null).map((field) => layoutOf(cx, field)),
      );
    case "Coroutine":
      return coroutineLayout(cx, type);
    case "Adt":
      return dataTypeLayout(cx, type);
    default:
      return bug(`${showType(type)} has no layout`);
  }
}

const stateOf = perContext(() => ({ layouts: new Map<Type, Layout>(), open: new Set<Type>() }));

/** Deeper than this, a type is taken to contain ever larger instances of itself. */
const nestingLimit = 512;

export function layoutOf(cx: Context, type: Type): Layout {
  const { layouts, open } = stateOf(cx);
  const known = layouts.get(type);
  if (known !== undefined) return known;
  const span = type.kind === "Adt" || type.kind === "Coroutine" ? type.def.span : null;
  if (span !== null && (open.has(type) || open.size > nestingLimit)) {
    const code = type.kind === "Coroutine" ? "E0733" : "E0391";
    cx.diagnostics.fatal(span, code, `\`${showType(type)}\` contains itself, so its size would be infinite`);
  }
  open.add(type);
  try {
    const normal = type.flags & (Has.Projection | Has.Opaque | Has.Region) ? normalize(cx, type, null) : type;
    const layout = normal === type ? computeLayout(cx, type) : layoutOf(cx, normal);
    if (layout.size >= Math.min(2 ** (cx.target.pointerBits - 1), Number.MAX_SAFE_INTEGER))
      cx.diagnostics.fatal(span, null, `values of the type \`${showType(type)}\` are too big for the target`);
    layouts.set(type, layout);
    return layout;
  } finally {
    open.delete(type);
  }
}
