/**
 * Evaluates every constant that a program mentions, so that its errors do not depend on what is optimised away. A
 * function counts as mentioned if a mentioned one names it, drops a value with it, or puts it in a vtable.
 */

import type { Def } from "../../ir/def.ts";
import { type Block, Flow } from "../../ir/flow/flow.ts";
import { Concrete } from "../../ir/instance/concrete.ts";
import { Instance } from "../../ir/instance.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import { Table } from "../../ir/table.ts";
import { someType } from "../../ir/types/fold.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { forEachNode, type Node, Stop } from "../../nanopass/index.ts";
import { evaluateConstant } from "../constants.ts";
import type { Context } from "../context.ts";
import { identityArgs } from "../items.ts";
import { findLangItem } from "../lang-items.ts";
import { monomorphize, needsDrop, resolveInstance } from "../traits.ts";
import { vtableFor, vtableSlots } from "../vtable.ts";

/** The blocks that a body loses when its constant branches are decided. */
export const deadBlocks = new Table<readonly Block[]>("dead blocks");

/** A recursion that makes ever larger types is followed no further than this. */
const deepestMention = 64;

/** The others are evaluated when their crate is checked, and a literal cannot fail. */
function mayFailLater(def: Def): boolean {
  if (def.kind === "InlineConst") return true;
  const isMember = def.kind === "Const" && (def.parent?.kind === "Impl" || def.parent?.kind === "Trait");
  return isMember && (resolvedBodies.find(def)?.value.kind ?? "Literal") !== "Literal";
}

const isUsers = (type: Type): boolean =>
  someType(
    type,
    (part) =>
      (part.kind === "Adt" || part.kind === "FunctionItem" || part.kind === "Closure" || part.kind === "Coroutine") &&
      !part.def.crate.isLibrary,
  );

/** `roots` are functions that are not generic. `isChecked` tells those that an earlier build has followed. */
export function checkMentionedConstants(
  cx: Context,
  roots: readonly Def[],
  isChecked: (instance: Instance) => boolean,
): void {
  if (!cx.crates.some((crate) => !crate.isLibrary && [...crate.defs()].some(mayFailLater))) return;
  const depths = new Map(roots.map((root) => [Instance.of("Item", root, identityArgs(cx, root)), 0]));
  for (const [instance, depth] of depths) {
    const mention = (other: Instance): void => {
      // Only code that has to do with the user's can come to the user's constants.
      if (!depths.has(other) && depth < deepestMention && isUsers(other.item) && !isChecked(other))
        depths.set(other, depth + 1);
    };
    if (instance.kind === "Item") followBody(cx, instance, mention);
    else if (
      instance.kind !== "Intrinsic" &&
      instance.kind !== "Virtual" &&
      !instance.args.some(({ kind }) => kind === "Dynamic")
    )
      forEachNode(
        Concrete,
        cx.lowering.instanceBody(cx, instance),
        (node) => node.kind === "Function" && mention(node.instance),
      );
  }
}

function followBody(cx: Context, { def, args }: Instance, mention: (instance: Instance) => void): void {
  if (def.kind === "Function" && resolvedBodies.find(def) === undefined) return;
  const concrete = (type: Type): Type => monomorphize(cx, type, args);
  const dropGlue = findLangItem(cx, "drop_in_place");
  const visit = (node: Node<typeof Flow, keyof (typeof Flow)["grammar"]>): void => {
    if (node.kind === "NamedConstant") evaluateMentioned(cx, node.def, node.args.map(concrete));
    else if (node.kind === "Cast" && node.conversion === "unsize")
      followUnsizing(cx, concrete(node.operand.type), concrete(node.type), mention);
    else if (node.kind === "Drop") {
      const type = concrete(node.place.type);
      if (dropGlue !== undefined && needsDrop(cx, type, null)) mention(resolveInstance(cx, dropGlue, [type]));
    } else if (node.kind === "ZeroSized" || (node.kind === "Aggregate" && node.type.flags & Has.Closure)) {
      const type = concrete(node.type);
      if (type.kind === "FunctionItem") mention(resolveInstance(cx, type.def, type.args));
      else if (type.kind === "Closure" || type.kind === "Coroutine") mention(Instance.of("Item", type.def, type.args));
    }
  };
  for (const block of [...cx.lowering.flowBody(cx, def).blocks, ...(deadBlocks.find(def) ?? [])])
    forEachNode(Flow, block, visit);
}

function followUnsizing(cx: Context, from: Type, to: Type, mention: (instance: Instance) => void): void {
  if (from === to || from.kind === "Dynamic") return;
  if (to.kind === "Dynamic") {
    for (const slot of vtableSlots(cx, vtableFor(from, to))) if (slot.kind === "Function") mention(slot.instance);
  } else
    for (const [index, part] of from.args.slice(0, to.args.length).entries())
      followUnsizing(cx, part, to.args[index], mention);
}

/** One constant's failure does not hide another's. */
function evaluateMentioned(cx: Context, def: Def, args: readonly Type[]): void {
  const resolved =
    def.parent?.kind === "Trait" && def.kind === "Const" ? resolveInstance(cx, def, args) : { def, args };
  try {
    if (!resolved.def.crate.isLibrary) evaluateConstant(cx, resolved.def, resolved.args);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
}
