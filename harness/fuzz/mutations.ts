/** Damages source text, a token at a time. */

import * as fc from "fast-check";

export const VOCABULARY: readonly string[] = [
  ...'a B _ 0 1.5 0x 1e 1u7 \'a \'b\' \'\' "s" "{}" "\\u{" r#"s"# b\'a\' c"s" r#a é 🦀 \\ " \' /* */ /**/ //!'.split(
    " ",
  ),
  ..."( ) [ ] { } () [] {} < > << >> >= = == => -> <- + - * / & && | || ! ? . .. ..= ... , ; : :: # #! #[a] $ @ ~".split(
    " ",
  ),
  ..."as async await box break const continue crate default dyn else enum extern fn for if impl in let loop".split(" "),
  ..."macro macro_rules match mod move mut pub raw ref return safe self Self static struct super trait true try".split(
    " ",
  ),
  ..."type union unsafe use where while yield builtin".split(" "),
  "///d\n",
  "\r",
  "\0",
];

const TOKEN = /\s*(?:\w+|"(?:\\.|[^"\\])*"|\/\/.*\n|[^\w\s])/gu;

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.nat(3),
  inserted: fc.array(fc.constantFrom(...VOCABULARY), { maxLength: 2 }),
  /** Where to copy a few tokens from. */
  copied: fc.option(fc.noBias(fc.nat()), { freq: 2 }),
});

export function mutated(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => {
    const tokens: string[] = text.match(TOKEN) ?? [];
    for (const { at, removed, inserted, copied } of edits) {
      const copy = copied === null ? [] : tokens.slice(copied % (tokens.length + 1)).slice(0, 3);
      tokens.splice(at % (tokens.length + 1), removed, ...inserted.map((word) => ` ${word} `), ...copy);
    }
    return tokens.join("");
  });
}

const isDelimiter = (word: string): boolean => /^(?:[()[\]{}"'\\\r\0]|🦀|\/\*|\/\/!)$/u.test(word);

/** Any words, with the delimiters balanced so that the parser gets to see them. */
export const soup = (extra: readonly string[] = []): fc.Arbitrary<string> =>
  fc.letrec<{ words: string; tree: string }>((tie) => ({
    words: fc.array(tie("tree"), { maxLength: 6 }).map((trees) => trees.join(" ")),
    tree: fc.oneof(
      { maxDepth: 3 },
      { weight: 5, arbitrary: fc.constantFrom(...extra, ...VOCABULARY.filter((word) => !isDelimiter(word))) },
      fc.tuple(fc.constantFrom("()", "[]", "{}"), tie("words")).map(([pair, words]) => pair[0] + words + pair[1]),
    ),
  })).words;
