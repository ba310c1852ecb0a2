import test from "ava";
import { dumpAfter } from "../../driver/testing.ts";

const prelude = `
  #![feature(no_core, lang_items)]
  #![no_core]
  #[lang = "sized"] trait Sized {}
  #[lang = "drop"] trait Drop { fn drop(&mut self); }
  struct D;
  impl Drop for D { fn drop(&mut self) {} }
  enum E { A(D), B }
  fn eat(_: D) {}
`;

/** The blocks of the function `subject`, each on one line. */
async function blocksOf(source, ...options) {
  const dump = await dumpAfter(
    "simplify-graph",
    prelude + source,
    "subject",
    "--crate-type=lib",
    "--emit=metadata",
    ...options,
  );
  const blocks = dump
    .slice(0, -1)
    .replaceAll("test::", "")
    .split(/^ {4}(?=bb\d)/m)
    .slice(1);
  return blocks.map((block) => block.trim().replace(/:\n +/, ": ").replace(/\n +/g, "; "));
}

const check = test.macro(async (t, source, expected, ...options) => {
  t.deepEqual(await blocksOf(source, ...options), expected);
});

test("places and constants are operands as they stand", check, "fn subject(a: (u8, u8)) -> u8 { a.0 ^ (a.1 & 1) }", [
  "bb0: _2 = _1.1 & 1_u8; _0 = _1.0 ^ move _2; return",
]);

test("a value that is moved is not dropped", check, "fn subject(d: D) { eat(d) }", [
  "bb0: _2 = eat(move _1) -> bb1",
  "bb1: return",
]);

test("a value that may be moved gets a flag", check, "fn subject(d: D, c: bool) { if c { eat(d) } }", [
  "bb0: _4 = true; if _2 -> bb1 else bb2",
  "bb1: _4 = false; _3 = eat(move _1) -> bb2",
  "bb2: if _4 -> bb3 else bb4",
  "bb3: drop(_1) -> bb4",
  "bb4: _4 = false; return",
]);

test("an enum whose payload is moved needs no flag", check, "fn subject(e: E) { if let E::A(d) = e { eat(d) } }", [
  "bb0: switch _1 [#0: bb1, else: bb2]",
  "bb1: _2 = move (_1 as #0).0; _3 = eat(move _2) -> bb2",
  "bb2: return",
]);

test("a branch on a constant is decided", check, "fn subject() -> u8 { let c = true; if !c { 1 } else { 2 } }", [
  "bb0: _0 = 2_u8; return",
]);

test("without the lang item, a failed check aborts", check, "fn subject(a: u8) -> u8 { a / 2 + 1 }", [
  "bb0: _2 = _1 / 2_u8; _3 = overflows(_2 + 1_u8); if move _3 -> bb1 else bb2",
  "bb1: abort",
  "bb2: _0 = move _2 + 1_u8; return",
]);

test(
  "optimised code does not check for overflow",
  check,
  "fn subject(a: u8) -> u8 { a + 1 }",
  ["bb0: _0 = _1 + 1_u8; return"],
  "-O",
);

test("or-patterns side by side do not multiply", async (t) => {
  const [types, patterns] = ["u8,", "1 | 2,"].map((text) => text.repeat(30));
  const blocks = await blocksOf(`fn subject(x: (${types})) -> u8 { match x { (${patterns}) => 1, _ => 0 } }`);
  t.is(blocks.length, 33);
});

test("early returns and panics share their drops", async (t) => {
  const sizeFor = async (count) =>
    (await blocksOf(`fn subject(c: fn() -> bool) { ${"let d = D; if c() { return }".repeat(count)} }`)).length;
  const [ten, twenty, thirty] = [await sizeFor(10), await sizeFor(20), await sizeFor(30)];
  t.is(thirty - twenty, twenty - ten);
});
