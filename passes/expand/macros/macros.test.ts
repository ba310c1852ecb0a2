// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Rust macros use the same syntax.
import test from "ava";
import { compileText } from "../../../driver/testing.ts";

/** The body of `fn f() { BODY }` after expansion, or the errors. */
async function outcome(rules, body, edition) {
  const source = `#![feature(no_core, macro_metavar_expr, macro_metavar_expr_concat)] #![no_core]
    macro_rules! m { ${rules} } fn f() { ${body} }`;
  const options = [
    `--edition=${edition}`,
    "--crate-type=lib",
    "-frust-compile-until=expand",
    "-fdump-after=splice-fragments",
  ];
  const { dump, diagnostics } = await compileText(source, ...options);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) return errors.map(({ message }) => message).join("; ");
  return /fn f\(\) \{(.*)\}/s.exec(dump)[1].replace(/\s+/g, " ").trim();
}

const check = test.macro(async (t, rules, body, expected, edition = 2021) => {
  const actual = await outcome(rules, body, edition);
  if (expected instanceof RegExp) t.regex(actual, expected);
  else t.is(actual, expected);
});

test("a fragment keeps its grouping", check, "($a:expr) => { $a * 2 }", "m!(1 + 1)", "(1 + 1) * 2");
test("the first rule that matches wins", check, "(a) => { 1 }; ($x:ident) => { 2 }", "(m!(a), m!(b))", "(1, 2)");
test(
  "a token that two paths could take is an ambiguity",
  check,
  "($($a:tt: $($b:tt)*),*) => { 0 }",
  "m!(a: b, c:)",
  /local ambiguity/,
);
test(
  "outer variables repeat with inner ones",
  check,
  "($($a:tt [$($b:tt)*])*) => { [$($($a + $b,)*)*] }",
  "m!(a [1 2] b [] c [3])",
  "[a + 1, a + 2, c + 3]",
);
test("a fragment may end inside an operator", check, "(<$t:ty>) => { 0 as $t }", "m!(<A<B>>)", "0 as A<B>");
test(
  "a forwarded fragment is opaque",
  check,
  "(@ 1) => { a }; (@ $x:tt) => { b }; ($x:expr) => { m!(@ $x) }",
  "m!(1)",
  "b",
);
test(
  "a fragment that has started must parse",
  check,
  "($x:expr) => { 1 }; ($($x:tt)*) => { 2 }",
  "m!(1 +)",
  /expected an expression/,
);
test("a doc comment is an attribute", check, "(#[doc = $text:tt]) => { $text }", 'm!(/** "a" */)', '" \\"a\\" "');
test("`pat` takes alternatives since 2021", check, "($p:pat) => { 1 }; ($($x:tt)*) => { 2 }", "m!(a | b)", "1");
test("`pat` stops at a bar in 2018", check, "($p:pat) => { 1 }; ($($x:tt)*) => { 2 }", "m!(a | b)", "2", 2018);
test("`expr` takes `_` since 2024", check, "($e:expr) => { 1 }; (_) => { 2 }", "m!(_)", "1", 2024);
test("`expr` leaves `_` in 2021", check, "($e:expr) => { 1 }; (_) => { 2 }", "m!(_)", "2");
test(
  "meta-variable expressions count",
  check,
  "($([$($a:tt)*])*) => { (${count($a)}, ${count($a, 1)}, $((${index()}, ${len()}, ${count($a)}),)*) }",
  "m!([a b] [c])",
  "(3, 2, (0, 2, 2), (1, 2, 1))",
);
test("`concat` makes a name", check, '($a:ident) => { ${concat($a, _, "b")} }', "m!(a)", "a_b");
test(
  "lengths must agree",
  check,
  "([$($a:tt)*] [$($b:tt)*]) => { $($a $b)* }",
  "m!([a] [])",
  /repeats 0 times, but another repeats 1/,
);
test("the rule that got furthest is blamed", check, "(a) => {}; (b c) => {}", "m!(b d);", /no rules expected `d`/);
test("left-over output is an error", check, "() => { 1 2 }", "(m!())", /ignores `2`/);
test("what may follow a fragment is checked", check, "($e:expr $(+)?) => {}", "", /may be followed by `\+`/);
test("a repetition must take something", check, "($($v:vis)*) => {}", "", /matches an empty token tree/);

const format = (title, input, expected) => test(title, check, '() => { "{a}" }', `format_args!(${input})`, expected);

format("names become arguments", '"{x}{}{y}{x}", 1, y = 2', 'format_args!("{2}{0}{1}{2}", 1, 2, x)');
format("a malformed placeholder is refused", '"{:.*} {:*^+#09w$.2x?}", 1, 2, 3', /invalid format string/);
format(
  "all options are read",
  '"{:.*} {:*^+#0w$.2x?}{{", 1, 2, 3',
  'format_args!("{1:.0$} {2:*^+#03$.2x?}{{", 1, 2, 3, w)',
);
format("a zero before a dollar is an argument", '"{1:0$}", 1, 2', 'format_args!("{1:0$}", 1, 2)');
format("the string may come from macros", 'concat!("a", -1, true, \'{\', "}"), 2', 'format_args!("a-1true{0}", 2)');
format("a string from a macro captures nothing", "m!()", "there is no argument named `a`");
format("an argument must be used", '"{}", 1, 2', /argument never used/);
format("an argument must exist", '"{} {}", 1', /needs 2 positional arguments, but there is 1/);

test(
  "`asm!` numbers its operands",
  check,
  "() => {}",
  'asm!("a {x:e}", "b {}", inout(reg) a, x = lateout("ax") _, const 1 + 1, options(nostack))',
  'asm!("a {1:e}\\nb {0}", inout(reg) a => a, lateout("ax") _, const const { 1 + 1 }, options(nostack))',
);
