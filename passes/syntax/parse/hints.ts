/** What someone who wrote the unexpected token probably meant. Many are habits from other languages. */

import { isName, isPathKeyword, isReserved } from "../../../ir/syntax/keywords.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import type { Parser } from "./parser.ts";

const RUST_FOR: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "&&": "and",
    "||": "or",
    "!": "not",
    "else if": "elif elsif elseif",
    let: "var auto val",
    fn: "def fun func function",
    pub: "public",
    struct: "class",
    trait: "interface",
    use: "import using include require",
    match: "switch",
    for: "foreach",
  }).flatMap(([rust, others]) => others.split(" ").map((other) => [other, rust] as const)),
);

const KEYWORDS =
  "const else enum extern impl let loop match mod mut pub return static struct trait type unsafe use while";

/** `what` is what the parser expected. */
export function hintFor(parser: Parser, what: string): string | undefined {
  const { token } = parser;
  const before = parser.index > 0 ? parser.peek(-1) : token;
  if (token.span.edition === 2015 && [before, token].some(isLaterKeyword)) {
    return "`async`, `await`, `dyn` and `try` are keywords since the 2018 edition; pass `--edition 2021`";
  }
  if (token.kind === "Identifier" && what === "an identifier" && !isPathKeyword(token.text) && token.text !== "_") {
    return `to use a keyword as a name, write \`r#${token.text}\``;
  }
  return hintForWord(token) ?? hintForPunctuation(before.text, token.text, what) ?? hintForWord(before);
}

const isLaterKeyword = (tree: TokenTree): boolean => isName(tree) && isReserved(tree.text, 2018);

/** For a word that stands where a keyword or an operator should. */
export function hintForWord(tree: TokenTree): string | undefined {
  if (!isName(tree)) return undefined;
  const rust = RUST_FOR.get(tree.text) ?? KEYWORDS.split(" ").find((keyword) => isSlipFor(keyword, tree.text));
  return rust && `write \`${rust}\` instead of \`${tree.text}\``;
}

/** The same letters, in another order or case, or with one of them doubled. */
function isSlipFor(keyword: string, word: string): boolean {
  const letters = (text: string): string => [...new Set(text.toLowerCase())].sort().join("");
  return Math.abs(keyword.length - word.length) <= 1 && letters(keyword) === letters(word);
}

function hintForPunctuation(before: string, found: string, what: string): string | undefined {
  if (before === "+" && found === "+") return "Rust has no `++`; write `+= 1`";
  if (before === "-" && found === "-") return "Rust has no `--`; write `-= 1`";
  if ((before === "==" || before === "!=") && found === "=") return `write \`${before}\` instead of \`${before}=\``;
  if (before === "<" && found === ">") return "write `!=` instead of `<>`";
  if (before === "?") return "Rust has no `a ? b : c`; write `if a { b } else { c }`";
  if (found === "~") return "write `!` to invert bits";
  if (found === "let" && what === "an item") return "outside a function, declare a `const` or a `static`";
  if (found === ";" && what === "an item") return "remove this `;`";
  if (found === ":" && what.includes("`->`")) return "write `->` before the type of the result";
  if (found === ":" && what === "`;`") return "a path takes `::`, and a new variable takes `let`";
  if (found === "->" && what === "`;`") return "write `.` to reach a field or a method";
  if (found === "=>" && what !== "a pattern" && what.includes("`;`"))
    return "a closure is written `|x| …`, and a comparison `>=`";
  return undefined;
}
