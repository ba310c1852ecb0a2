import test from "ava";
import { compileText, diagnosticsOf, dumpAfter } from "../../driver/testing.ts";

const BARE = "#![no_core]\n";
const squeeze = (text) => text.replace(/\s+/g, " ").trim();

/** The crate's dump after the pass must contain `expected`. */
const check = test.macro(async (t, pass, source, expected) => {
  const dump = squeeze(await dumpAfter(pass, BARE + source, "", "--crate-type=lib", "-frust-compile-until=resolve"));
  t.true(dump.includes(expected), dump);
});

test(
  "a break takes the innermost loop",
  check,
  "resolve-labels",
  "fn f() { 'a: loop { loop { break; continue 'a } } }",
  "'a#0: loop { 'loop#1: loop { break 'loop#1; continue 'a#0 } }",
);
test(
  "a let is not in scope in its own value",
  check,
  "resolve-paths",
  "fn f(x: u8) { let x = x; x; }",
  "let x#1 = x#0; x#1;",
);
test(
  "alternatives bind the same variable",
  check,
  "resolve-paths",
  "fn f(p: (u8, u8)) { let ((0, x) | (x, _)) = p; }",
  "(0, x#1) | (x#1, _)",
);
test(
  "a constant's name is no binding",
  check,
  "resolve-paths",
  "const C: u8 = 1; fn f() { let C = 1; }",
  "let test::C = 1;",
);
test(
  "a macro's variable is its own",
  check,
  "resolve-paths",
  "macro_rules! m { ($e:expr) => { let x = 2; x; $e; } } fn f(x: u8) { m!(x); }",
  "let x#1 = 2; x#1; x#0;",
);
test(
  "globs in a circle resolve",
  check,
  "resolve-paths",
  "mod a { pub use crate::b::*; pub struct A; } mod b { pub use crate::a::*; } fn f(_: b::A) {}",
  "fn f(_: test::a::A)",
);
test(
  "an import may name what it shadows",
  check,
  "resolve-paths",
  "mod a { pub mod m { pub mod m { pub fn m() {} pub fn g() {} } } } use a::*; mod b { use crate::a::m::m; fn f() { m::g() } }",
  "test::a::m::m::g()",
);
test(
  "a result borrows from self",
  check,
  "resolve-lifetimes",
  "struct S; impl S { fn f<'a, 'b>(&'a self, x: &'b u8) -> &u8 {} }",
  "-> &'a u8",
);
test(
  "a path's hidden lifetime is filled in",
  check,
  "resolve-lifetimes",
  "struct S<'a>(&'a u8); fn f<'x>(x: &'x u8) -> S {}",
  "-> test::S<'x>",
);
test("a constant's references are static", check, "resolve-lifetimes", "const C: &u8 = &1;", "&'static u8");
test(
  "call syntax becomes a tuple and an output",
  check,
  "lower-function-sugar",
  "trait F<A> { type Output; } fn f<T: F(u8)>() {}",
  "test::F<(u8,), Output = ()>",
);

test("a misspelt name gets a suggestion", async (t) => {
  const { diagnostics } = await compileText(`${BARE}fn f(length: u8) { lenght; }`, "--crate-type=lib");
  t.deepEqual(
    diagnostics.map(({ code, suggestions }) => [code, suggestions[0].message]),
    [["E0425", "did you mean `length`?"]],
  );
});

test("a failed glob hides the errors that it may have caused", async (t) => {
  const diagnostics = await diagnosticsOf(`${BARE}mod m { use absent::*; fn f() { g() } }\nfn h() { g() }`);
  t.deepEqual(
    diagnostics.map((line) => line.slice(0, 8)),
    ["2: E0432", "3: E0425"],
  );
});
