import test from "ava";
import { dumpAfter } from "../../driver/testing.ts";

const prelude = `
#![feature(no_core, lang_items)]
#![no_core]
#[lang = "sized"] trait Sized {}
#[lang = "copy"] trait Copy {}
impl Copy for u32 {}
extern "C" { fn observe(value: u32); }
`;

/** What is left of the function `subject` under `-O`, without the numbers and names of its registers. */
const check = test.macro(async (t, source, expected) => {
  const dump = await dumpAfter("simplify-low-graph", prelude + source, "subject", "--crate-type=lib", "-O");
  const lines = dump.slice(dump.lastIndexOf("fn ")).split("\n").slice(1, -1);
  t.deepEqual(
    lines.map((line) => line.replace(/\w*%\d+(: \w+)?/g, "%").trim()),
    expected,
  );
});

test(
  "a borrowed struct is split once its accessor is inlined",
  check,
  `struct Pair(u32, u32);
   fn second(pair: &Pair) -> u32 { pair.1 }
   pub fn subject(value: u32) -> u32 { second(&Pair(1, value)) }`,
  ["L0:", "return %"],
);

test(
  "a constant argument decides the callee's branch",
  check,
  `fn choose(which: bool) -> u32 { if which { 2 * 3 } else { unsafe { observe(0) }; 0 } }
   pub fn subject() -> u32 { choose(true) }`,
  ["L0:", "return 6_i32"],
);

test(
  "a tag that is made and then tested is never stored",
  check,
  `enum Maybe { No, Yes(u32) }
   fn make(is: bool) -> Maybe { if is { Maybe::Yes(7) } else { Maybe::No } }
   pub fn subject(is: bool) { if let Maybe::Yes(value) = make(is) { unsafe { observe(value) } } }`,
  ["L0:", "branch %, L1, L2", "L1:", "call test::observe(7_i32)", "goto L2", "L2:", "return"],
);
