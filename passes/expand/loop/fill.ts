/** Fills holes with what macros expand to. */

import { dirname } from "node:path";
import type { Item, Statement } from "../../../ir/syntax/nodes.ts";
import { Stop } from "../../../nanopass/index.ts";
import { expandGlobalAllocator } from "../macros/macro.ts";
import { attributedItems, expandAttributed } from "../procedural/attributes.ts";
import type { Expander } from "./expander.ts";
import { isFailedItem, standIn } from "./stand-ins.ts";
import { expansionOf, type Fragment, macros, type PendingCall, type PendingDerive } from "./state.ts";

export function fillCalls(expander: Expander): Fragment[] {
  const state = expansionOf(expander.cx);
  const fragments: Fragment[] = [];
  const postponed: PendingCall[] = [];
  while (fragments.length === 0 && state.calls.length > 0) {
    for (const pending of state.pace.nextBatch(state.calls)) {
      expander.checkDepth(pending.hole.place, pending.call.span);
      const result = isFailedItem(pending.call) ? "failed" : expander.attempt(() => expand(expander, pending));
      if (pending.hole.place.allowance?.isSpent) throw new Stop("a macro call expands to too much");
      if (result === "postponed") postponed.push(pending);
      else fragments.push(result === "failed" ? standIn(expander.cx, pending) : result);
    }
  }
  if (postponed.length > 0) state.calls = postponed.concat(state.calls);
  return fragments;
}

function expand(expander: Expander, { hole, call, position, hasSemicolon }: PendingCall): Fragment {
  const { id, place } = hole;
  switch (position) {
    case "expression":
      return { kind: "ExpressionFragment", hole: id, value: expander.expand(position, call, place) };
    case "pattern":
      return { kind: "PatternFragment", hole: id, pattern: expander.expand(position, call, place) };
    case "type":
      return { kind: "TypeFragment", hole: id, type: expander.expand(position, call, place) };
    case "statements": {
      const statements = expander.expand(position, call, place);
      return { kind: "StatementsFragment", hole: id, statements: hasSemicolon ? terminate(statements) : statements };
    }
    default: {
      const attributed = attributedItems(expander.cx).waiting.get(call);
      if (attributed !== undefined)
        return { kind: "ItemsFragment", hole: id, items: expandAttributed(expander, attributed, hole, position) };
      const items = expander.expand(position, call, place);
      if (items.length > 0 && macros.get(expander.resolve(call.path, "function", place)).builtin === "include") {
        const directory = { ...place.directory, path: dirname(items[0].span.file.path), stem: "" };
        hole.place = { ...place, directory };
      }
      return { kind: "ItemsFragment", hole: id, items };
    }
  }
}

/** The semicolon after a call belongs to the last statement that it expands to. */
function terminate(statements: readonly Statement[]): readonly Statement[] {
  const last = statements.at(-1);
  if (last?.kind !== "ExpressionStatement" && last?.kind !== "MacroStatement") return statements;
  return statements.with(-1, { ...last, hasSemicolon: true });
}

export function fillDerives(expander: Expander): Fragment[] {
  const state = expansionOf(expander.cx);
  const fragments: Fragment[] = [];
  state.derives = state.derives.filter((pending) => {
    const items = expander.attempt(() => derive(expander, pending));
    if (items === "postponed") return true;
    fragments.push({ kind: "ItemsFragment", hole: pending.hole.id, items: items === "failed" ? [] : items });
    return false;
  });
  return fragments;
}

function derive(expander: Expander, { hole: { place }, item, paths }: PendingDerive): readonly Item[] {
  if (item.kind === "Static") {
    const def = expander.resolve(paths[0], "attribute", place);
    return expandGlobalAllocator(item, def, expander.host(def, place));
  }
  return expander.derive(item, paths, place);
}
