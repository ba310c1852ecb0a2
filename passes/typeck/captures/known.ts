/** The closures of a body whose captures have been worked out, but which no query can be asked about yet. */

import type { Def } from "../../../ir/def.ts";
import { type ClosureInfo, WithCaptures } from "../../../ir/typed/explicit.ts";
import { type AnyNode, forEachNode } from "../../../nanopass/index.ts";

export function closuresIn(body: AnyNode): Map<Def, ClosureInfo> {
  const closures = new Map<Def, ClosureInfo>();
  forEachNode(WithCaptures, body, (node) => {
    if (node.kind === "Closure" || node.kind === "AsyncBlock") closures.set(node.def, node.info);
  });
  return closures;
}
