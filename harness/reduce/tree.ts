/** Shrinks a file through its syntax tree, so that every candidate still parses. Outer nodes are tried first. */

import { applyPatches, enablePatches, setAutoFreeze } from "immer";
import { noSpan } from "../../ir/span.ts";
import type { Expr, Syntax } from "../../ir/syntax/nodes.ts";
import { printSurface } from "../../ir/syntax/print/surface.ts";
import { Surface } from "../../ir/syntax/surface.ts";
import { type AnyNode, countNodes, forEachChild } from "../../nanopass/index.ts";
import { fieldsOf } from "../../nanopass/language.ts";
import { formOf } from "../../nanopass/traverse.ts";
import { deleteRuns } from "./delete-runs.ts";

type Place = readonly (string | number)[];

const blockOf = (...values: Expr[]): Expr => ({
  kind: "Block",
  span: noSpan,
  label: null,
  isUnsafe: false,
  statements: values.map((value) => ({ kind: "ExpressionStatement", span: noSpan, value, hasSemicolon: false })),
});

/** `loop {}` has every type. */
const DIVERGING: Expr = { kind: "Loop", span: noSpan, label: null, body: blockOf() };
const ZERO: Expr = { kind: "Literal", span: noSpan, value: { kind: "Integer", value: 0n, suffix: "" } };

/** Smaller nodes that could stand in this one's place: fixed ones, and the nearest of its sort below it. */
function replacementsFor(node: AnyNode): AnyNode[] {
  const { sort } = formOf(Surface, node);
  const found: AnyNode[] = node.kind === "Block" ? [blockOf(DIVERGING)] : sort === "Expr" ? [ZERO] : [];
  const search = (child: AnyNode): void => {
    if (formOf(Surface, child).sort === sort) found.push(child);
    else forEachChild(Surface, child, search);
  };
  if (node.kind !== "Block") forEachChild(Surface, node, search);
  return found.filter((other) => countNodes(Surface, other) < countNodes(Surface, node));
}

export async function shrinkTree(file: Syntax<"File">, accepts: (source: Buffer) => Promise<boolean>): Promise<void> {
  enablePatches();
  setAutoFreeze(false);
  let root = file;
  const tryAt = async (place: Place, value: unknown): Promise<boolean> => {
    const edited = applyPatches(root, [{ op: "replace", path: [...place], value }]);
    const isAccepted = await accepts(Buffer.from(`${printSurface(edited)}\n`));
    if (isAccepted) root = edited;
    return isAccepted;
  };

  const queue: [AnyNode, Place][] = [[root, []]];
  for (const [node, place] of queue) {
    let replacement: AnyNode | undefined;
    for (const other of place.length === 0 ? [] : replacementsFor(node)) {
      if (replacement === undefined && (await tryAt(place, other))) replacement = other;
    }
    if (replacement !== undefined) {
      queue.push([replacement, place]);
      continue;
    }
    const { attributes } = fieldsOf(node);
    if (Array.isArray(attributes) && node.kind !== "Attributed")
      await deleteRuns(attributes, (rest) => tryAt([...place, "attributes"], rest));
    for (const { name, arity } of formOf(Surface, node).children) {
      // The grammar says that this field holds nodes.
      const held = fieldsOf(node)[name] as AnyNode | AnyNode[] | null;
      const field = [...place, name];
      if (Array.isArray(held)) {
        const kept = await deleteRuns(held, (rest) => tryAt(field, rest));
        for (const [index, child] of kept.entries()) queue.push([child, [...field, index]]);
      } else if (held !== null && !(arity === "optional" && (await tryAt(field, null)))) {
        queue.push([held, field]);
      }
    }
  }
}
