import test from "ava";
import { compileText, dumpAfter } from "../../driver/testing.ts";

const prelude = `#![feature(no_core, lang_items, intrinsics)]
#![no_core]
#[lang = "sized"] trait Sized {}
#[lang = "drop"] trait Drop { fn drop(&mut self); }
#[lang = "drop_in_place"] unsafe fn drop_in_place<T: ?Sized>(_: *mut T) {}
enum Option<T> { None, Some(T) }
`;

/** The lines of `expected` must appear, in order, in `subject` as it is after the stage. `_` stands for any operand. */
const check = test.macro(async (t, source: string, expected: string, ...options: string[]) => {
  const dump = await dumpAfter("split-invokes", prelude + source, "subject", "--crate-type=lib", ...options);
  const lines = expected.split("\n").map((line) =>
    line
      .trim()
      .replace(/[[\]()+*.{}]/g, "\\$&")
      .replace(/\b_\b/g, "\\S+?"),
  );
  t.regex(dump, new RegExp(lines.join("[^]*")));
});

test(
  "small values cross a call as scalars, large ones by address, and empty ones not at all",
  check,
  "fn subject(array: [u64; 8], unit: (), pair: (u8, f64)) -> [u64; 8] { array }",
  `subject(_: ptr restrict, _: ptr restrict, _: i8, _: f64) {
   copy _, _, 64_i64`,
);

test(
  "only a borrowed local gets a slot",
  check,
  "fn subject(kept: i32, borrowed: i32) -> i32 { *&borrowed }",
  `slot s0 borrowed size 4 align 4
   L0:
   store [&s0], borrowed`,
);

test(
  "a variant that hides in a niche is found by comparing the pointer",
  check,
  "fn subject(o: Option<&i32>) -> i32 { match o { Option::Some(x) => *x, Option::None => 0 } }",
  `subject(_: ptr) -> i32
   = equal _, 0_ptr`,
);

test(
  "variants share a register where their scalars coincide",
  check,
  "enum Number { Real(f64), Whole(u64) } fn subject(x: f64) -> Number { Number::Real(x) }",
  `-> i64, i64
   i64 = reinterpret _`,
);

test(
  "a virtual call passes the address without the vtable",
  check,
  "trait Shape { fn area(&self) -> i32; } fn subject(s: &dyn Shape) -> i32 { s.area() }",
  `ptr = load [s%2+24]
   = call _(s%1)`,
);

test(
  "a cast from a float converts only what fits",
  check,
  "fn subject(x: f32) -> u8 { x as u8 }",
  `less-float _, 0x43800000_f32
   = select _, _, 0x0_f32
   = float-to-unsigned _
   = select _, 255_i8, _`,
);

test(
  "a narrow argument of a C function is extended by its sign",
  check,
  'extern "C" { fn c(a: i8, b: u8); } fn subject(a: i8, b: u8) { unsafe { c(a, b) } }',
  `i32 = sign-extend _
   i32 = zero-extend _`,
);

const guarded = `struct Guard(i32);
  impl Drop for Guard { fn drop(&mut self) {} }
  fn subject(f: fn()) { let _guard = Guard(1); f() }`;

test("a call with something to drop ends its block", check, guarded, "call _() to L1 unwind L2\nresume");

test("no cleanup is left under panic=abort", async (t) => {
  const dump = await dumpAfter("split-invokes", prelude + guarded, "subject", "--crate-type=lib", "-Cpanic=abort");
  t.notRegex(dump, /unwind|resume/);
});

test("an unknown intrinsic is an error at its call", async (t) => {
  const source = `${prelude}extern "rust-intrinsic" { fn va_end(list: *mut u8); }\nfn main() { unsafe { va_end(0 as *mut u8) } }`;
  const { diagnostics, c } = await compileText(source);
  t.is(c, null);
  t.deepEqual(
    diagnostics.map(({ message }) => message),
    ["Swarf does not support the intrinsic `va_end` yet"],
  );
});
