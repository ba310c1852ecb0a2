import { execFileSync } from "node:child_process";
import test from "ava";
import { compileText } from "../../driver/testing.ts";
import { literal } from "./c/spelling.ts";

const prelude = `#![feature(no_core, lang_items, thread_local, linkage)]
#![no_core]
#[lang = "sized"] trait Sized {}
#[lang = "drop"] trait Drop { fn drop(&mut self); }
#[lang = "drop_in_place"] unsafe fn drop_in_place<T: ?Sized>(_: *mut T) {}
`;

async function cFor(source: string, ...options: string[]): Promise<string> {
  const { c, diagnostics } = await compileText(prelude + source, "--crate-type=lib", ...options);
  if (c === null) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return c;
}

const check = test.macro(async (t, source: string, expected: RegExp, ...options: string[]) => {
  t.regex(await cFor(source, ...options), expected);
});

test(
  "temporaries nest in the statement that reads them",
  check,
  "fn f(p: &(u32, u32)) -> u32 { p.1 ^ 1 }",
  /return \(\*\(u32\*\)\(p_r\d+ \+ 4\)\) \^ 1u;/,
);

test(
  "a load is not moved past a store",
  check,
  "fn f(p: *mut u32) -> u32 { unsafe { let old = *p; *p = 0; old } }",
  /(\w+) = \*\(u32\*\)p_r\d+;\n.* = 0u;\n {2}return \1;/,
);

test(
  "a field of a packed struct is read without alignment",
  check,
  "#[repr(C, packed)] struct P(u8, u32); fn f(p: &P) -> u32 { p.1 }",
  /\*\(unaligned_u32\*\)/,
);

test(
  "a landing pad is chosen before the call and cleared before the return",
  check,
  `struct Guard; impl Drop for Guard { #[inline(never)] fn drop(&mut self) {} }
   fn f(call: fn()) { let _guard = Guard; call() }`,
  /case (\d+): goto L\1;.*pad = \1;\n.*call_r\d+\)\(\);.*pad = 0;.*return;/s,
);

test(
  "attributes reach GCC",
  check,
  '#[cold] #[inline(never)] #[link_section = ".text.rare"] #[linkage = "weak"] #[export_name = "g"] fn f() {}',
  /__asm__\("g"\) __attribute__\(\(section\(".text.rare"\), noinline, weak, cold\)\)/,
);

test(
  "a thread-local static is one in C",
  check,
  "#[thread_local] static mut N: u8 = 7;",
  /__thread char N_\d+\[1\] = \{"\\007"\}/,
);

test("debug information names the Rust line", check, "fn f(x: u8) -> u8 {\n!x }", /#line 7 "test.rs"\n/, "-g");

test("a link name cannot close its quotes", async (t) => {
  await t.throwsAsync(cFor('#[export_name = "a\\"; b"] fn f() {}'), { message: /cannot be the name of a symbol/ });
});

const generic = `struct S<T>(T); trait Named { fn name(&self); }
  impl<T> Named for S<T> { #[inline(never)] fn name(&self) {} }
  fn f() { S(1u8).name(); S(1i8).name(); S(&1u8).name(); S(&mut 1u8).name() }`;

test("each instance has its own symbol, which c++filt decodes", async (t) => {
  const symbols = (await cFor(generic)).match(/_ZN[^"]*4name17h\w+/g) ?? [];
  t.is(new Set(symbols).size, 4);
  t.regex(execFileSync("c++filt", [symbols[0]]).toString(), /^<test::S<T> as test::Named>::name::h[0-9a-f]{16}\n$/);
});

test("v0 symbols spell out their arguments for c++filt", async (t) => {
  const source = `${generic}
    mod größe { #[inline(never)] pub fn of<T: ?crate::Sized, const N: i8>() {} }
    trait Source { type Item; }
    fn g() {
      größe::of::<([S<&str>; 3], *mut S<&str>, unsafe extern "C" fn(f32, ...) -> bool), -5>();
      größe::of::<dyn Source<Item = [char]>, 0>();
    }`;
  const symbols = (await cFor(source, "-Csymbol-mangling-version=v0")).match(/(?<=")_R\w+/g) ?? [];
  const names = execFileSync("c++filt", ["--no-verbose", ...symbols])
    .toString()
    .trim()
    .split("\n");
  t.deepEqual(names.sort(), [
    "<test::S<&mut u8> as test::Named>::name",
    "<test::S<&u8> as test::Named>::name",
    "<test::S<i8> as test::Named>::name",
    "<test::S<u8> as test::Named>::name",
    "test::f",
    "test::g",
    'test::größe::of::<([test::S<&str>; 3], *mut test::S<&str>, unsafe extern "C" fn(f32, ...) -> bool), -5>',
    "test::größe::of::<dyn test::Source<Item = [char]>, 0>",
  ]);
});

test("the same program gives the same C, whatever was compiled before", async (t) => {
  const first = await cFor(generic);
  await cFor("struct Other; fn g(_: &mut (Other, i8)) {}");
  t.is(await cFor(generic), first);
});

test("floats are spelt exactly", (t) => {
  const spell = (type: "f32" | "f64", bits: bigint) => literal({ kind: "Immediate", type, bits });
  t.is(spell("f64", 0x3ff0n << 48n), "1.0");
  t.is(spell("f64", 1n << 63n), "(-0.0)");
  t.is(spell("f32", 0x3dcccccdn), "0.10000000149011612f");
  t.is(spell("f32", 0x7fc00001n), "(pun32){0x7fc00001ull}.value");
});
