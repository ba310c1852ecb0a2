/** What takes the place of a macro call that had an error, so that the rest of the crate can still be checked. */

import type { Def } from "../../../ir/def.ts";
import { failedExpression, failedPattern, failedStatement, failedType } from "../../../ir/syntax/failed.ts";
import { UNRESOLVED } from "../../../ir/syntax/namespaces.ts";
import type { MacroCall } from "../../../ir/syntax/nodes.ts";
import { nameOf, type TokenTree } from "../../../ir/syntax/tokens.ts";
import type { Context } from "../../../sema/context.ts";
import { preludesOf } from "../../../sema/names/preludes.ts";
import type { Fragment, PendingCall } from "./state.ts";

/** The errors that say an impl or a member is missing, which may be among the items that were lost. */
const ABSENCES = "E0046 E0220 E0277 E0368 E0369 E0407 E0437 E0438 E0576 E0599 E0600 E0608 E0614".split(" ");

export const isFailedItem = ({ path }: MacroCall): boolean => path.segments[0].name.name === UNRESOLVED;

export function standIn(cx: Context, { hole: { id: hole, place }, call, position }: PendingCall): Fragment {
  const { span, tokens } = call;
  switch (position) {
    case "expression":
      return { kind: "ExpressionFragment", hole, value: failedExpression(span) };
    case "type":
      return { kind: "TypeFragment", hole, type: failedType(span) };
    case "pattern":
      excuseNames(cx, place.scope, tokens);
      return { kind: "PatternFragment", hole, pattern: failedPattern(span) };
    case "statements":
      // Hygiene lets a macro declare only the variables that its call names.
      excuseNames(cx, place.scope, tokens);
      return { kind: "StatementsFragment", hole, statements: [failedStatement(span)] };
    default:
      if (isFailedItem(call) && !tokens.some(({ text }) => text === "use")) excuseNames(cx, place.scope, tokens);
      else preludesOf(cx).damaged.add(place.scope);
      if (isFailedItem(call) && (position !== "items" || !declaresOnlyNames(tokens))) cx.diagnostics.mute(ABSENCES);
      return { kind: "ItemsFragment", hole, items: [] };
  }
}

const PLAIN_ITEMS = ["fn", "struct", "enum", "const", "static"];

const declaresOnlyNames = (item: readonly TokenTree[]): boolean =>
  item.some(({ text }) => PLAIN_ITEMS.includes(text)) && !item.some(({ text }) => text === "impl");

function excuseNames(cx: Context, scope: Def, trees: readonly TokenTree[]): void {
  const { excused } = preludesOf(cx);
  const names = excused.get(scope) ?? new Set();
  excused.set(scope, names);
  // Macros share groups, so each is searched once.
  const groups = new Set([trees]);
  for (const group of groups) {
    for (const tree of group) {
      if ("trees" in tree) groups.add(tree.trees);
      else if (tree.kind === "Identifier") names.add(nameOf(tree));
    }
  }
}
