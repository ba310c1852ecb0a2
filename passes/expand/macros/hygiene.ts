/** Marks the tokens that a macro's body contributes, so that name resolution can tell them from the caller's. */

import type { Crate } from "../../../ir/def.ts";
import { type Expansion, Span, SyntaxContext } from "../../../ir/span.ts";

export type Marker = (span: Span) => Span;

const markers = new WeakMap<Expansion, Marker>();

/** Spans that had one context before marking have one context after it. */
export function markerOf(expansion: Expansion): Marker {
  let marker = markers.get(expansion);
  if (marker === undefined) {
    const fresh = new SyntaxContext(expansion, null);
    let derived: Map<SyntaxContext, SyntaxContext> | null = null;
    marker = ({ file, start, end, context: parent }) => {
      if (parent === null) return new Span(file, start, end, fresh);
      derived ??= new Map();
      let context = derived.get(parent);
      if (context === undefined) {
        context = new SyntaxContext(expansion, parent);
        derived.set(parent, context);
      }
      return new Span(file, start, end, context);
    };
    markers.set(expansion, marker);
  }
  return marker;
}

/** The crate that a `$crate` names: that of the macro in whose body it was written. */
export function dollarCrate(span: Span): Crate | null {
  let { context } = span;
  while (context?.parent) context = context.parent;
  return context?.expansion.macro.crate ?? null;
}
