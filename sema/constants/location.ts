/** The constants that `#[track_caller]` passes around. */

import { type Allocation, plainAllocation, writeBits } from "../../ir/constant.ts";
import type { SourceFile, Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import type { Context } from "../context.ts";
import { fleetingOf } from "../fleeting.ts";
import { identityArgs } from "../items.ts";
import { langItem } from "../lang-items.ts";
import { layoutOf } from "../layout.ts";
import { memoize } from "../query.ts";

const constantsOf = memoize((_, file: SourceFile) => ({
  path: plainAllocation(new TextEncoder().encode(file.path)),
  locations: new Map<number, Allocation>(),
}));

/** A `core::panic::Location`, whose fields are the file, the line and the column, for the outermost macro call. */
export function callerLocation(cx: Context, span: Span): Allocation {
  const { file, start } = span.callSite;
  fleetingOf(cx).file = file;
  const { path, locations } = constantsOf(cx, file);
  const known = locations.get(start);
  if (known !== undefined) return known;
  const def = langItem(cx, "panic_location", span);
  const { size, align, variants } = layoutOf(cx, types.adt(def, identityArgs(cx, def)));
  const [pathAt, lineAt, columnAt] = variants[0].fields.map((field) => field.offset);
  const { pointerSize, isBigEndian } = cx.target;
  const { line, column } = file.positionOf(start);
  const bytes = new Uint8Array(size);
  writeBits(bytes, pathAt + pointerSize, pointerSize, isBigEndian, BigInt(path.bytes.length));
  writeBits(bytes, lineAt, 4, isBigEndian, BigInt(line));
  writeBits(bytes, columnAt, 4, isBigEndian, BigInt(column));
  const location: Allocation = {
    ...plainAllocation(bytes, align),
    relocations: [{ offset: pathAt, referent: { kind: "Memory", allocation: path }, addend: 0 }],
  };
  locations.set(start, location);
  return location;
}
