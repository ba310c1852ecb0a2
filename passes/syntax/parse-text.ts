/** The syntax stage on its own, for tools that need trees but no compilation. */

import { type Diagnostic, Diagnostics } from "../../ir/diagnostic.ts";
import type { Edition } from "../../ir/span.ts";
import type { Attribute } from "../../ir/syntax/attribute.ts";
import type { Syntax } from "../../ir/syntax/nodes.ts";
import { Stop } from "../../nanopass/index.ts";
import { groupTokens } from "./build-token-trees.ts";
import { decodeFile } from "./decode-source.ts";
import { tokenize } from "./lex.ts";
import { parseFile } from "./parse.ts";

export interface Parsed {
  /** Null if there are errors. */
  readonly tree: Syntax<"File"> | null;
  readonly errors: readonly Diagnostic[];
  /** The inner attributes at the top, even if the parser has had to recover further down. */
  readonly attributes: readonly Attribute[];
}

export function parseText(source: string | Uint8Array, edition: Edition = 2021, path = "<text>"): Parsed {
  const diagnostics = new Diagnostics();
  try {
    const file = decodeFile(path, typeof source === "string" ? Buffer.from(source) : source, edition, diagnostics);
    const tree = parseFile(file, groupTokens(tokenize(file, diagnostics), diagnostics), diagnostics);
    return { tree: diagnostics.errorCount === 0 ? tree : null, errors: diagnostics.all, attributes: tree.attributes };
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return { tree: null, errors: diagnostics.all, attributes: [] };
  }
}
