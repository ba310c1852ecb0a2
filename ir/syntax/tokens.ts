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

interface Tree {
  readonly span: Span;
  /** Whether the next tree follows with no space between. Only printing cares. */
  readonly joint: boolean;
}

/**
 * `text` is the token as written, so it alone tells a keyword or an operator: a raw identifier keeps its `r#` and a
 * literal its quotes. Operators of several characters are one token, and so is `$crate`, which is an identifier.
 */
export interface Token extends Tree {
  readonly kind: "Identifier" | "Lifetime" | "Literal" | "Punctuation" | "DocComment";
  readonly text: string;
}

export type Delimiter = "(" | "[" | "{";

export interface Delimited extends Tree {
  readonly kind: "Delimited";
  readonly text: Delimiter;
  readonly trees: readonly TokenTree[];
}

export type FragmentKind = "block" | "expr" | "item" | "literal" | "meta" | "pat" | "path" | "stmt" | "ty" | "vis";

/** What a macro variable matched, between invisible delimiters. Its span is the variable's. */
export interface Fragment extends Tree {
  readonly kind: "Fragment";
  readonly text: `$${FragmentKind}`;
  readonly trees: readonly TokenTree[];
}

export type TokenTree = Token | Delimited | Fragment;

export const closerOf = { "(": ")", "[": "]", "{": "}" } as const;

export const makeToken = (kind: Token["kind"], text: string, span: Span): Token => ({ kind, text, span, joint: false });

/** The name that an identifier or a lifetime stands for. */
export const nameOf = ({ text }: TokenTree): string => (text.includes("#") ? text.replace("r#", "") : text);
