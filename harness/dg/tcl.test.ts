import test from "ava";
import fc from "fast-check";
import { shellWords } from "../arguments.ts";
import { holds, select } from "./selectors.ts";
import { targetFor } from "./target.ts";
import { literalPattern, tclRegex } from "./tcl-regex.ts";
import { matchesGlob, quoteWord, splitCommand } from "./tcl-words.ts";

const raw = String.raw;

test("words are quoted, braced or bare", (t) => {
  t.deepEqual(splitCommand(raw`"a \"b\"\n" {x {y} \n} bare\ word ""`), ['a "b"\n', raw`x {y} \n`, "bare word", ""]);
  t.deepEqual(splitCommand(raw`"\\.\[\x41\101\u00e9$"`), [raw`\.[AAé$`]);
});

test("substitutions and unbalanced quoting are refused", (t) => {
  for (const text of ['"[E0308]"', '"$name"', '"open', "{open", '"a"b', "a }"]) t.throws(() => splitCommand(text));
});

test("any text can be quoted as a pattern that matches it", (t) => {
  const roundTrips = (text) => tclRegex(splitCommand(quoteWord(`^${literalPattern(text)}$`))[0]).test(text);
  t.notThrows(() => fc.assert(fc.property(fc.string({ unit: "binary-ascii" }), roundTrips), { seed: 1, numRuns: 500 }));
});

// Each expected value is what tclsh's `regexp -inline` gives.
const matches = [
  ["a.b", "a\nb", "a\nb"],
  ["^b", "a\nb", null],
  ["(?n)^b.*$", "a\nbc\nd", "bc"],
  ["(?n)a[^x]", "a\nab", "ab"],
  ["(?i)ERROR", "error", "error"],
  ["[[:alpha:]_]+", "12 é_x3", "é_x"],
  ["[]a]+", "x]a]", "]a]"],
  [raw`\mon.\M`, "bone one", "one"],
  [raw`\yn.`, "and no", "no"],
  [raw`a\B`, "ab a\\", "a\\"],
  ["a{2}{x}", "aaa{x}", "aa{x}"],
  [raw`\<\-\>`, "<->", "<->"],
  ["***=a.*", "ab a.*", "a.*"],
  ["^.$", "🦀", "🦀"],
];

test("regular expressions mean what they do in Tcl", (t) => {
  for (const [pattern, text, found] of matches) t.is(text.match(tclRegex(pattern))?.[0] ?? null, found, pattern);
  for (const pattern of ["(", "[[:nothing:]]", raw`\q`, "[a"]) t.throws(() => tclRegex(pattern));
});

test("globs", (t) => {
  t.true(matchesGlob("i[3-6]86-*-linux*", "i686-pc-linux-gnu"));
  t.false(matchesGlob("-O?", "-O"));
  t.false(matchesGlob("a.c", "abc"));
});

test("options are split as a shell would", (t) => {
  t.deepEqual(shellWords(raw` -O --cfg 'a="b c"' x\"y "p q"`), ["-O", "--cfg", 'a="b c"', 'x"y', "p q"]);
});

const here = { target: targetFor(["--target", "x86_64-unknown-linux-gnu"]), options: ["-O2", "-g"] };

test("selectors combine triplets, keywords and options", (t) => {
  const check = (expression, expected) => t.is(holds(expression, here), expected, expression);
  check("arm*-*-* x86_64-pc-*", true);
  check("{ ! lp64 }", false);
  check("{ lp64 && { ! { ilp32 || be } } }", true);
  check("{ { arm*-*-* s390*-*-* } && le }", false);
  check('{ any-opts "-O0" "-O2 -g" }', true);
  check('{ no-opts "-O*" }', false);
  t.deepEqual(select("target lp64 xfail { ! be }", here), { applies: true, expectsFailure: true });
  t.deepEqual(select("xfail be", here), { applies: true, expectsFailure: false });
});

test("a mistake in a selector shows even where it would not matter", (t) => {
  for (const selector of ["lp64", "target", "target { lp64 || lp46 }", "target { le && be || lp64 }"]) {
    t.throws(() => select(selector, here), undefined, selector);
  }
});
