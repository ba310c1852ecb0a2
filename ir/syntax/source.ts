/** The forms that a file takes before it is parsed. */

import { defineLanguage, terminal, text } from "../../nanopass/index.ts";
import { type Edition, SourceFile } from "../span.ts";
import { showTrees } from "./print/tokens.ts";
import type { Token, TokenTree } from "./tokens.ts";

const bytes = terminal<Uint8Array>("bytes", { show: ({ length }) => `${length} bytes` });
const edition = terminal<Edition>("edition");
const file = terminal<SourceFile>("file", {
  accepts: (value) => value instanceof SourceFile,
  show: ({ path }) => path,
});

export const Bytes = defineLanguage({
  name: "Bytes",
  root: "SourceBytes",
  sorts: { SourceBytes: { SourceBytes: { path: text, bytes, edition } } },
});

export const Text = defineLanguage({
  name: "Text",
  root: "SourceText",
  sorts: { SourceText: { SourceText: { file } } },
});
Text.printWith((source) => source.file.text);

/** Delimiters are still punctuation here. */
export const Tokens = defineLanguage({
  name: "Tokens",
  root: "TokenList",
  sorts: { TokenList: { TokenList: { file, tokens: terminal<readonly Token[]>("tokens") } } },
});
Tokens.printWith(({ tokens }) => tokens.map(({ kind, text }) => `${kind} ${text}`).join("\n"));

export const TokenTrees = defineLanguage({
  name: "TokenTrees",
  root: "TokenForest",
  sorts: { TokenForest: { TokenForest: { file, trees: terminal<readonly TokenTree[]>("token trees") } } },
});
TokenTrees.printWith(({ trees }) => showTrees(trees));
