/** Tokens and token trees: what the parser reads and macros rewrite. */

import type { Span } from "../span.ts";

export interface Identifier {
  readonly name: string;
  /** Its context carries the hygiene. */
  readonly span: Span;
}

export type Literal =
  | { readonly kind: "Boolean"; readonly value: boolean }
  | { readonly kind: "Integer"; readonly value: bigint; readonly suffix: string }
  /** The digits are kept, without underscores, since rounding depends on the type. `1f32` is a float. */
  | { readonly kind: "Float"; readonly digits: string; readonly suffix: string }
  | { readonly kind: "Character" | "Byte"; readonly value: number }
  | { readonly kind: "String"; readonly value: string }
  /** A C string's bytes exclude the final NUL. */
  | { readonly kind: "ByteString" | "CString"; readonly bytes: Uint8Array };

export interface Token {
  readonly kind: "Identifier" | "RawIdentifier" | "Lifetime" | "Literal" | "Punctuation" | "DocComment";
  readonly text: string;
  readonly span: Span;
}

export interface Delimited {
  readonly kind: "Delimited";
  readonly delimiter: "(" | "[" | "{";
  readonly trees: readonly TokenTree[];
  readonly span: Span;
}

export type TokenTree = Token | Delimited;
