/**
 * Which macro expansions set an identifier apart from others of the same spelling.
 *
 * `macro_rules!` hides locals and labels from its caller; `macro` hides every name. A macro that does not hide a name
 * leaves it as if it had been written at the call.
 */

import type { Def } from "../../ir/def.ts";
import type { Expansion, SyntaxContext } from "../../ir/span.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";

/** The expansions that hide an identifier, the latest first. Interned. */
export interface Mark {
  readonly expansion: Expansion;
  readonly parent: Mark | null;
  readonly id: number;
}

/** Variables and labels are `local`. All other names follow the rules of an `item`. */
export type Hygiene = "local" | "item";

const interned = new WeakMap<Expansion, Map<Mark | null, Mark>>();
const known = { local: new WeakMap<SyntaxContext, Mark | null>(), item: new WeakMap<SyntaxContext, Mark | null>() };
let markCount = 0;

function extend(parent: Mark | null, expansion: Expansion): Mark {
  let marks = interned.get(expansion);
  if (marks === undefined) {
    marks = new Map();
    interned.set(expansion, marks);
  }
  let mark = marks.get(parent);
  if (mark === undefined) {
    mark = { expansion, parent, id: markCount++ };
    marks.set(parent, mark);
  }
  return mark;
}

const concatenate = (older: Mark | null, newer: Mark | null): Mark | null =>
  older === null ? newer : newer === null ? older : extend(concatenate(older, newer.parent), newer.expansion);

export function markOf(context: SyntaxContext | null, hygiene: Hygiene): Mark | null {
  if (context === null) return null;
  let mark = known[hygiene].get(context);
  if (mark !== undefined) return mark;
  const { expansion } = context;
  const { transparency, callSite } = expansion;
  mark = markOf(context.parent, hygiene);
  if (transparency !== "opaque") {
    mark = concatenate(markOf(callSite.context, transparency === "transparent" ? hygiene : "item"), mark);
  }
  const hides = transparency === "opaque" || (transparency === "semi-transparent" && hygiene === "local");
  if (hides) mark = extend(mark, expansion);
  known[hygiene].set(context, mark);
  return mark;
}

export const markedName = (name: string, mark: Mark | null): string => (mark === null ? name : `${name}#${mark.id}`);

/** Two identifiers declare the same name exactly when their keys are equal. */
export const keyOf = ({ name, span }: Identifier, hygiene: Hygiene = "item"): string =>
  markedName(name, markOf(span.context, hygiene));

/** The module or block in which a hidden name is looked up. */
export const definitionSite = ({ expansion: { macro } }: Mark): Def => macro.parent ?? macro;
