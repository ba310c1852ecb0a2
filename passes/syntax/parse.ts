/** Reads token trees by recursive descent. `a + b * c` becomes `Binary(+, a, Binary(*, b, c))`. */

import type { Diagnostics } from "../../ir/diagnostic.ts";
import { type SourceFile, Span } from "../../ir/span.ts";
import type { Syntax } from "../../ir/syntax/nodes.ts";
import { TokenTrees } from "../../ir/syntax/source.ts";
import { Surface } from "../../ir/syntax/surface.ts";
import type { TokenTree } from "../../ir/syntax/tokens.ts";
import { definePass } from "../pass.ts";
import { parseInnerAttributes } from "./parse/attributes.ts";
import { parseItems } from "./parse/items.ts";
import { Parser } from "./parse/parser.ts";

export const parse = definePass({
  name: "parse",
  summary: "Parse token trees, leaving macro calls as tokens",
  from: TokenTrees,
  to: Surface,
  run: ({ file, trees }, cx) => parseFile(file, trees, cx.diagnostics),
});

/** Goes on from errors, and leaves stand-ins for what they cost. */
export function parseFile(file: SourceFile, trees: readonly TokenTree[], diagnostics: Diagnostics): Syntax<"File"> {
  const span = new Span(file, 0, file.text.length, null);
  const parser = new Parser(trees, trees.at(-1)?.span ?? span, diagnostics, "file");
  const attributes = parseInnerAttributes(parser);
  const items = parseItems(parser, "module");
  return { kind: "File", span, attributes, items };
}
