import test from "ava";
import { compileText, dumpAfter } from "../../driver/testing.ts";
import { Core } from "../../ir/syntax/core.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import { printGeneric, Runner } from "../../nanopass/index.ts";
import { desugarStage } from "../pipeline.ts";

const items = (keyword, names) => names.split(" ").map((name) => `#[lang = "${name}"] ${keyword(name)}`);

/** Desugaring asks only that the lang items exist. */
const library = [
  "#![feature(no_core, lang_items, rustc_attrs, try_blocks)] #![no_core] #![allow(warnings)]",
  '#[lang = "sized"] trait Sized {}',
  "#[rustc_builtin_macro] macro_rules! format_args { () => {} }",
  ...items((name) => `fn ${name}() {}`, "into_iter next branch from_output from_residual range_inclusive_new"),
  ...items((name) => `fn ${name}() {}`, "into_future poll new_unchecked"),
  ...items((name) => `struct ${name};`, "Some None Continue Break Ready Pending Range RangeTo RangeFull"),
  ...items((name) => `struct ${name};`, "format_arguments format_argument"),
].join("\n");

const plain = (text) =>
  text
    .replace(/[#~]\d+|test::/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** Compares the body of `fn subject(a, b)` after a pass, on one line and without the numbers of variables. */
const check = test.macro(async (t, pass, input, expected) => {
  const source = `${library} fn subject(a: (), b: ()) { ${input} }`;
  const dump = await dumpAfter(pass, source, "subject", "--crate-type=lib", "-frust-compile-until=desugar");
  const body = dump.slice(dump.indexOf("{") + 1, -1);
  t.is(plain(body), plain(expected));
});

test(
  "an assignment to a tuple binds, then assigns",
  check,
  "desugar-destructuring",
  "(a, _, [b.0, ..]) = b",
  "{ let (assigned, _, [assigned, ..]) = b; a = assigned; b.0 = assigned; }",
);
test(
  "`for` calls `next` in a loop",
  check,
  "desugar-for",
  "'l: for x in a { x }",
  `{ match into_iter(a) { mut iterator => 'l: loop { match next(&mut iterator) { None => break 'l, Some(x) => {
   x } } }, }; }`,
);
test(
  "`while` breaks when its condition fails",
  check,
  "desugar-while",
  "'l: while let x = a { x }",
  "'l: loop { if let x = a { x } else { break 'l; } }",
);
test(
  "`?` returns the residual",
  check,
  "desugar-try",
  "a?",
  "match branch(a) { Continue(output) => output, Break(residual) => return from_residual(residual), }",
);
test(
  "`?` leaves a `try` block, but not from a closure",
  check,
  "desugar-try",
  "try { (a?, || b?) }",
  `'try: { from_output({ (match branch(a) { Continue(output) => output, Break(residual) => break 'try
   from_residual(residual), }, || match branch(b) { Continue(output) => output, Break(residual) => return
   from_residual(residual), }) }) }`,
);
test(
  "ranges become structs",
  check,
  "desugar-ranges",
  "(a..b, ..b, .., a..=b)",
  "(Range { start: a, end: b }, RangeTo { end: b }, RangeFull {}, range_inclusive_new(a, b))",
);
test(
  "`.await` polls and suspends",
  check,
  "desugar-await",
  "async { a.await }",
  `async { match into_future(a) { mut future => 'await: loop { match unsafe { poll(new_unchecked(&mut future),
   task_context!()) } { Ready(output) => break 'await output, Pending => {} }; suspend!(); }, } }`,
);
test(
  "literals join the template",
  check,
  "inline-format-arguments",
  'format_args!("{}{}{:?}", 1, format_args!("<{a}>"), "s")',
  'format_args!("1<{0}>{1:?}", a, "s")',
);
test(
  "an integer too large for its type stays an argument",
  check,
  "inline-format-arguments",
  'format_args!("{}{}", 255u8, 256u8)',
  'format_args!("255{0}", 256u8)',
);
test(
  "operands out of order are borrowed first",
  check,
  "desugar-format-arguments",
  'format_args!("{1}-{0:x}", a, b)',
  `<format_arguments>::new_v1(&["", "-"], &match (&a, &b) { borrowed =>
   [<format_argument>::new_display(borrowed.1), <format_argument>::new_lower_hex(borrowed.0)], })`,
);
test(
  "borrows in a `let` are extended, but not through a call",
  check,
  "extend-temporaries",
  "let x = (&a().0, b(&a()), &b); let (ref y,) = a();",
  "let x = (&extended!(a()).0, b(&a()), &b); let (ref y,) = extended!(a());",
);

test("fusing the passes changes nothing", async (t) => {
  const body = `for x in (a..b) { while let ref y = &(x?, { 1 }).0 { (a, _) = (format_args!("{}{y}", y.await), ..) } }`;
  const source = `${library} fn subject(a: (), b: ()) { let z = &async |p| { ${body} }; }`;
  const { cx } = await compileText(source, "--crate-type=lib", "-frust-compile-until=resolve");
  const resolved = resolvedBodies.get([...cx.crate.defs()].find(({ name }) => name === "subject"));
  const [fused, apart] = [true, false].map((fuse) => new Runner({ fuse }).run(desugarStage, resolved, cx));
  t.is(plain(printGeneric(Core, fused)), plain(printGeneric(Core, apart)));
});
