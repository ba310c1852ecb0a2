/** Data as a list of members. */

import type { Allocation, Relocation } from "../../ir/constant.ts";

/** The pointers of an allocation, and the bytes between them, in order. */
export function runsOf({ bytes, relocations }: Allocation, pointerSize: number): (Uint8Array | Relocation)[] {
  const runs: (Uint8Array | Relocation)[] = [];
  let position = 0;
  for (const relocation of relocations) {
    if (position < relocation.offset) runs.push(bytes.subarray(position, relocation.offset));
    runs.push(relocation);
    position = relocation.offset + pointerSize;
  }
  if (position < bytes.length) runs.push(bytes.subarray(position));
  return runs;
}
