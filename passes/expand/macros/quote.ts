/** Lets built-in macros write their output as Rust text. */

import { SourceFile, Span } from "../../../ir/span.ts";
import { showName } from "../../../ir/syntax/print/literals.ts";
import { type Identifier, makeToken, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { groupTokens } from "../../syntax/build-token-trees.ts";
import { tokenize } from "../../syntax/lex.ts";
import type { Invocation } from "./host.ts";
import { markerOf } from "./hygiene.ts";

/** The span of generated code: it points at `place`, and has the hygiene of the macro's own body. */
export function generatedSpan({ expansion }: Invocation, place: Span = expansion.callSite): Span {
  return markerOf(expansion)(new Span(place.file, place.start, place.end, null));
}

/** The text of a path to an item of the library, such as `cmp::Ordering::Equal`. */
export function libraryPath({ host }: Invocation, path: string): string {
  if (host.library === "scope") return path.replace(/^\w+::/, "");
  return `${host.library === "crate" ? "$crate" : "crate::core"}::${path}`;
}

/** In the text, `$0` stands for the first of `splices`, and `@0 (…)` points a group at the first of `places`. */
export function quote(
  invocation: Invocation,
  text: string,
  splices: readonly (readonly TokenTree[])[] = [],
  places: readonly Span[] = [],
): TokenTree[] {
  const { diagnostics } = invocation.host.cx;
  const fill = (trees: readonly TokenTree[], span: Span): TokenTree[] => {
    const output: TokenTree[] = [];
    for (let index = 0; index < trees.length; index++) {
      const tree = trees[index];
      if (tree.text === "@") {
        const place = generatedSpan(invocation, places[Number(trees[++index].text)]);
        output.push(...fill([trees[++index]], place));
      } else if (tree.text !== "$") {
        output.push(
          "trees" in tree ? { ...tree, span, trees: fill(tree.trees, span) } : makeToken(tree.kind, tree.text, span),
        );
      } else if (trees[++index].text === "crate") {
        output.push(makeToken("Identifier", "$crate", span));
      } else {
        for (const spliced of splices[Number(trees[index].text)]) output.push(spliced);
      }
    }
    return output;
  };
  const tokens = tokenize(new SourceFile("<built-in>", text, 2021), diagnostics);
  return fill(groupTokens(tokens, diagnostics), generatedSpan(invocation));
}

export const identifierToken = (name: Identifier): TokenTree => makeToken("Identifier", showName(name), name.span);
