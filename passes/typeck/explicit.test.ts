import test from "ava";
import { dumpAfter } from "../../driver/testing.ts";

const library = `
  #![feature(no_core, lang_items)] #![no_core] #![allow(warnings)]
  #[lang = "sized"] trait Sized {}
  #[lang = "drop"] trait Drop { fn drop(&mut self); }
  #[lang = "deref"] trait Deref { #[lang = "deref_target"] type Target; fn deref(&self) -> &Self::Target; }
  #[lang = "deref_mut"] trait DerefMut: Deref { fn deref_mut(&mut self) -> &mut Self::Target; }
  struct Token;
  struct Pair { token: Token, count: u8 }
  struct Guard { token: Token }
  impl Drop for Guard { fn drop(&mut self) {} }
  #[repr(packed)] struct Packed { count: u32 }
  struct Smart(Pair);
  impl Deref for Smart { type Target = Pair; fn deref(&self) -> &Pair { &self.0 } }
  impl DerefMut for Smart { fn deref_mut(&mut self) -> &mut Pair { &mut self.0 } }`;

async function explicit(type, body, ...options) {
  const source = `${library} fn subject(mut x: ${type}) { ${body}; }`;
  const dump = await dumpAfter(
    "explicit-places",
    source,
    "subject",
    "--crate-type=lib",
    "-frust-compile-until=typeck",
    ...options,
  );
  return dump.split("\n")[1].replace(/#\d+/g, "").trim();
}

const check = test.macro(async (t, type, input, expected) => t.is(await explicit(type, input), `${expected};`));

const checkCaptures = test.macro({
  exec: async (t, type, closure, expected, ...options) =>
    t.is((await explicit(type, closure, ...options)).split(" |")[0], expected),
  title: (title) => `a closure ${title}`,
});

test("reading a place calls `Deref`", check, "Smart", "x.count", "(*Deref::deref::<Smart>(&x)).count");
test(
  "writing a place calls `DerefMut`",
  check,
  "Smart",
  "x.count = 1",
  "(*DerefMut::deref_mut::<Smart>(&mut x)).count = 1",
);
test("a pattern matches through references", check, "&&(u8,)", "let (y,) = x", "let &&(ref y: u8) = x");
test("a tuple constructor is not called", check, "Pair", "Smart(x)", "Smart { 0: x }");

test("borrows what it copies", checkCaptures, "Pair", "|| x.count", "Fn[ref x.1]");
test(
  "captures fields apart, in their order",
  checkCaptures,
  "Pair",
  "|| { x.count = 1; x.token }",
  "FnOnce[value x.0, ref mut x.1]",
);
test("merges a field into its struct", checkCaptures, "Pair", "|| { x.count = 1; &x; }", "FnMut[ref mut x]");
test("captures nothing for a wildcard", checkCaptures, "Pair", "|| { let _ = x; }", "Fn[]");
test("stops just behind a shared reference", checkCaptures, "&Pair", "|| x.count", "Fn[ref x.*]");
test("reborrows through a mutable reference", checkCaptures, "&mut Pair", "|| x.count = 1", "FnMut[ref mut x.*.1]");
test("that moves takes the reference", checkCaptures, "&mut Pair", "move || x.count = 1", "FnMut[value x]");
test("only reads a raw pointer", checkCaptures, "*mut Pair", "|| unsafe { (*x).count = 1 }", "Fn[ref x]");
test("moves all of a value with a destructor", checkCaptures, "Guard", "move || { &x.token; }", "Fn[value x]");
test("borrows all of a packed struct", checkCaptures, "Packed", "|| x.count", "Fn[ref x]");
test("captures for the closures in it", checkCaptures, "Pair", "|| { move || { &x.token; }; }", "FnOnce[value x.0]");
test("captures variables before 2021", checkCaptures, "Pair", "|| x.count = 1", "FnMut[ref mut x]", "--edition=2018");
test(
  "borrows what it writes through `DerefMut`",
  checkCaptures,
  "(Smart, u8)",
  "|| x.0.count = 1",
  "FnMut[ref mut x.0]",
);
