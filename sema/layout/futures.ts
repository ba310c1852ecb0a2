/**
 * The layout of an `async` block. Locals that never have storage at the same time share room, so a future that awaits
 * several others in turn is only as large as the largest of them.
 */

import { present } from "../../ir/assert.ts";
import type { Rivals } from "../../ir/flow/flow.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Target } from "../target.ts";
import { defaultRepresentation, recordLayout } from "./records.ts";
import { plainLayout, roundUp } from "./scalars.ts";
import type { Field, Layout } from "./shape.ts";

const endOf = ({ offset, layout }: Field): number => offset + layout.size;

/** `rivals` are for the last of `parts`. Any part may be uninitialised, so none has a niche or is uninhabited. */
export function futureLayout(target: Target, type: Type, parts: readonly Layout[], rivals: readonly Rivals[]): Layout {
  const first = parts.length - rivals.length;
  const shares = (index: number): boolean => index >= first && rivals[index - first] !== null;
  const lasting = parts.filter((_, index) => !shares(index));
  const record = recordLayout(target, { type, fields: lasting, representation: defaultRepresentation }).variants[0]
    .fields;
  const start = record.reduce((end, field) => Math.max(end, endOf(field)), 0);
  const fields: Field[] = [];
  let next = 0;
  for (const index of parts.keys()) if (!shares(index)) fields[index] = record[next++];

  const sharing = [...parts.keys()].filter(shares);
  sharing.sort((a, b) => parts[b].align - parts[a].align || parts[b].size - parts[a].size);
  for (const index of sharing) {
    const taken = present(rivals[index - first]).flatMap((rival) => fields[first + rival] ?? []);
    fields[index] = firstFit(parts[index], start, taken);
  }
  const align = parts.reduce((most, part) => Math.max(most, part.align), 1);
  const size = fields.reduce((end, field) => Math.max(end, endOf(field)), 0);
  return { ...plainLayout(type, roundUp(size, align), align), variants: [{ fields, isUninhabited: false }] };
}

/** The lowest place, from `start` on, that none of `taken` covers. */
function firstFit(layout: Layout, start: number, taken: readonly Field[]): Field {
  let offset = roundUp(start, layout.align);
  for (const other of taken.toSorted((a, b) => a.offset - b.offset))
    if (offset + layout.size > other.offset && offset < endOf(other)) offset = roundUp(endOf(other), layout.align);
  return { layout, offset };
}
