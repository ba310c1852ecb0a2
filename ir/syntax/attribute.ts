import type { Span } from "../span.ts";
import type { Identifier, TokenTree } from "./tokens.ts";

/** An attribute as written: `#[path tokens]`. */
export interface Attribute {
  readonly isInner: boolean;
  readonly path: readonly Identifier[];
  readonly tokens: readonly TokenTree[];
  readonly span: Span;
}

/** An attribute read in the usual way: `name`, `name = "value"` or `name(items)`. A bare literal has an empty name. */
export interface Meta {
  readonly name: string;
  readonly value: string | null;
  readonly items: readonly Meta[];
  readonly span: Span;
}
