import type { Span } from "../span.ts";
import type { Identifier, TokenTree } from "./tokens.ts";

/** An attribute as written: `#[path tokens]`. Documentation comments are not kept. */
export interface Attribute {
  readonly isInner: boolean;
  readonly path: readonly Identifier[];
  readonly tokens: readonly TokenTree[];
  readonly span: Span;
  /** On an outer attribute of an item: the item's tokens with all its outer attributes, which a procedural macro reads. */
  readonly subject?: readonly TokenTree[];
}

/** An attribute read in the usual way: `name`, `name = "value"` or `name(items)`. A bare literal has an empty name. */
export interface Meta {
  /** A path's segments are joined by `::`. */
  readonly name: string;
  /** A string's contents, or the value of any other literal as text. */
  readonly value: string | null;
  readonly items: readonly Meta[];
  /** Tells `name()` from `name`, and `name = 1` from `name = "1"`. */
  readonly form?: "empty list" | "other literal";
  readonly span: Span;
}
