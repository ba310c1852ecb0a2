/** Which of the values that need dropping may be there, and which may be gone, at each point of a body. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { successors } from "../../../ir/flow/edges.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { type Access, forEachAccess, forEachAccessOfBlock, rootOf } from "../../../ir/flow/places.ts";
import type { Context } from "../../../sema/context.ts";
import { bodyOwnerOf } from "../../../sema/items.ts";
import { fieldTypes, needsDrop } from "../../../sema/traits.ts";
import { variantCountOf } from "../matches/rows.ts";
import { solveForward } from "../moves/dataflow.ts";
import { type MovePath, MovePaths, piecesOf } from "../moves/move-paths.ts";

// A path's bit says that it may be there, and the next bit that it may be gone.
export const mayBeGone = (facts: bigint, mask: bigint): boolean => (facts & (mask << 1n)) !== 0n;
export const mayBeThere = (facts: bigint, mask: bigint): boolean => (facts & mask) !== 0n;
const initialize = (facts: bigint, mask: bigint): bigint => (facts | mask) & ~(mask << 1n);
const remove = (facts: bigint, mask: bigint): bigint => (facts & ~mask) | (mask << 1n);

export const isEnum = ({ type }: Place): boolean => type.kind === "Adt" && type.def.kind === "Enum";

export const variantOf = ({ place }: MovePath): number => (place.kind === "Field" ? place.variant : 0);

/** Whether there may be anything to drop. An enum that is taken apart has a child for every field that matters. */
export function mayNeedDropping(facts: bigint, path: MovePath): boolean {
  if (!mayBeThere(facts, path.mask)) return false;
  if (path.children.size === 0 || !isEnum(path.place)) return true;
  return [...path.children.values()].some((child) => mayNeedDropping(facts, child));
}

/** Follows the locals that are dropped, and those of their parts that are moved and need dropping. */
export function findMovePaths(cx: Context, { def, locals, blocks }: BuiltBody): MovePaths {
  const owner = bodyOwnerOf(def);
  const paths = new MovePaths(2);
  for (const { terminator } of blocks) {
    const root = terminator.kind === "Drop" ? rootOf(terminator.place) : -1;
    if (root >= 0 && needsDrop(cx, locals[root].type, owner)) paths.follow(flow.local(root, locals[root].type));
  }
  if (paths.all.length === 0) return paths;
  const addMoved = (place: Place, access: Access): void => {
    if (access !== "move" || place.kind === "Local" || !paths.roots.has(rootOf(place))) return;
    if (needsDrop(cx, place.type, owner)) for (const piece of piecesOf(place)) paths.add(piece);
  };
  for (const block of blocks) forEachAccessOfBlock(block, addMoved);
  for (const { place } of paths.all.filter((path) => path.children.size > 0 && isEnum(path.place))) {
    for (let variant = 0; variant < variantCountOf(cx, place.type); variant++) {
      fieldTypes(cx, place.type, variant, owner).forEach((type, index) => {
        if (needsDrop(cx, type, owner)) paths.add(flow.field(place, index, type, variant));
      });
    }
  }
  return paths;
}

function parameterMask({ parameterCount }: BuiltBody, paths: MovePaths): bigint {
  let mask = 0n;
  for (let local = 1; local <= parameterCount; local++) mask |= paths.roots.get(local)?.mask ?? 0n;
  return mask;
}

/** The facts just before the terminator of each block that can be reached. */
export function analyzeInitialization(body: BuiltBody, paths: MovePaths): (bigint | undefined)[] {
  const ends: (bigint | undefined)[] = [];
  let facts = 0n;
  const apply = (place: Place, access: Access): void => {
    if (access === "copy" || access === "inspect" || access === "borrow" || access === "result") return;
    const mask = paths.maskOf(place);
    if (mask === 0n) return;
    // Through a mutable borrow, an enum may come to hold a variant that it was known not to.
    if (access === "borrow mutably") facts |= mask;
    else facts = access === "write" ? initialize(facts, mask) : remove(facts, mask);
  };
  const everything = paths.all.reduce((mask, path) => mask | path.bit, 0n);
  solveForward(body, initialize(remove(0n, everything), parameterMask(body, paths)), (block, start, send) => {
    const { statements, terminator } = body.blocks[block];
    facts = start;
    for (const statement of statements) forEachAccess(statement, apply);
    const before = facts;
    ends[block] = before;
    forEachAccess(terminator, apply);
    const path =
      terminator.kind === "Drop" || terminator.kind === "SwitchVariant" ? paths.find(terminator.place) : undefined;
    if (terminator.kind === "Call") {
      if (terminator.target !== null) send(terminator.target, initialize(facts, paths.maskOf(terminator.destination)));
      if (terminator.unwind !== null) send(terminator.unwind, facts);
    } else if (terminator.kind === "Drop" && path !== undefined && !mayNeedDropping(before, path)) {
      send(terminator.target, facts);
    } else if (terminator.kind === "SwitchVariant" && path !== undefined && path.children.size > 0) {
      const { variants, targets, otherwise } = terminator;
      variants.forEach((held, index) => {
        send(targets[index], facts & ~maskOfVariants(path, (variant) => variant !== held));
      });
      send(otherwise, facts & ~maskOfVariants(path, (variant) => variants.includes(variant)));
    } else {
      for (const target of successors(terminator)) send(target, facts);
    }
  });
  return ends;
}

export function maskOfVariants(path: MovePath, isWanted: (variant: number) => boolean): bigint {
  let mask = 0n;
  for (const child of path.children.values()) if (isWanted(variantOf(child))) mask |= child.mask;
  return mask;
}
