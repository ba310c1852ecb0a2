import test from "ava";
import { printSurface } from "../../ir/syntax/print/surface.ts";
import { parseText } from "./parse-text.ts";

/** The file as printed on one line, or its errors. */
function outcome(source, edition) {
  const { tree, errors } = parseText(source, edition, "");
  if (tree !== null) return printSurface(tree).replace(/\n */g, " ");
  return errors.map(({ span, code, message }) => `${String(span).slice(1)} ${code ?? message}`).join("; ");
}

const check = test.macro((t, input, expected, edition = 2021) => t.is(outcome(input, edition), expected));

/** Shows every operator's operands in brackets. */
function grouped(node) {
  const parts = [node.left, node.target, node.low, node.operand, node.right, node.high, node.target && node.value];
  const operands = parts.filter(Boolean).map(grouped);
  return operands.length === 0 ? printSurface(node) : `${node.operator ?? node.kind}[${operands.join(" ")}]`;
}

const groups = test.macro((t, input, expected) => {
  const { statements } = parseText(`fn f() { ${input} }`).tree.items[0].body;
  t.is(statements.map(({ value }) => grouped(value)).join("; "), expected);
});

test("products bind tighter than sums", groups, "a + b * c - d", "-[+[a *[b c]] d]");
test("bitwise operators bind tighter than comparisons", groups, "a & b == c | d << e", "==[&[a b] |[c <<[d e]]]");
test("assignment groups to the right", groups, "a = b += c..d || e", "Assign[a +[b Range[c ||[d e]]]]");
test("a cast binds between prefixes and products", groups, "-a? as u8 * b", "*[Cast[-[Try[a]]] b]");
test("a block ends a statement", groups, "{} - a; b - {} - c", "{}; -[a]; -[-[b {}] c]");
test("a dot continues a block", groups, "match a {}.b() - c", "-[match a {}.b() c]");

test("operators are split to close generics", check, "const A:B<C<D>>=&&a;", "const A: B<C<D>> = &&a;");
test("tuple indices are not a float", check, "const A:T=a.0.1.b(1.0,1.c);", "const A: T = a.0.1.b(1.0, 1.c);");
test(
  "weak keywords are names",
  check,
  "fn f(){union(auto,raw);&raw const default;}",
  "fn f() { union(auto, raw); &raw const default; }",
);
test(
  "`async` and `dyn` are names in 2015",
  check,
  "fn async(dyn:dyn::T,_:&dyn T){}",
  "fn async(dyn: dyn::T, _: &dyn T) {}",
  2015,
);
test("`async` is reserved in 2018", check, "fn async() {}", "1:4 expected an identifier, found keyword `async`", 2018);
test(
  "`gen` is reserved in 2024",
  check,
  "fn r#gen(){} fn gen() {}",
  "1:17 expected an identifier, found keyword `gen`",
  2024,
);
test(
  "a 2015 trait's parameters need no names",
  check,
  "trait T{fn f(&self,&u8);}",
  "trait T { fn f(&self, _: &u8); }",
  2015,
);
test(
  "parentheses after `pub` may be a type",
  check,
  "struct S(pub(A),pub(crate)B);",
  "struct S(pub (A), pub(crate) B);",
);

test(
  "a byte-order mark, a shebang and CRLF are dropped",
  check,
  '\ufeff#!/bin/x\r\nconst A:T="a\r\nb";',
  'const A: T = "a\\nb";',
);
test("`#!` before a bracket is an attribute", check, "#! /* */ [a]", "#![a]");
test("block comments nest", check, "/* /* */ fn */ mod a;", "mod a;");
test("names are normalised", check, "mod e\u0301;", "mod \u00e9;");
test(
  "literals have their values",
  check,
  String.raw`const A:T=(0xf_f_u8,0b1_0,1_0e1_0,1f32,'\u{41}',b'\xff',r#"\""#,c"é\xff","a\
    b");`,
  String.raw`const A: T = (255u8, 2, 10e10, 1f32, 'A', b'\xff', "\\\"", c"\xc3\xa9\xff", "ab");`,
);

test(
  "UTF-16 is named",
  check,
  Buffer.from("\ufefffn", "utf16le"),
  "1:1 this file is in UTF-16, but Rust source must be UTF-8",
);
test("Latin-1 is placed", check, Buffer.from("\n// é", "latin1"), "2:4 this file is not valid UTF-8: found byte 0xE9");
test("a curly quote is named", check, "const A:T=“a”;", "1:11 unknown start of token: `“` (U+201C), a curly quote");
test("an open string is reported where it starts", check, 'const A:T="a;\n\n', "1:11 E0765");
test("a bad escape is placed", check, String.raw`const A:T="ab\q";`, "1:14 unknown character escape `\\q`");
test(
  "a missing semicolon is shown at the end of its line",
  check,
  "fn f() {\n a()\n b() }",
  "2:5 expected `;`, found `b`",
);
test("a doc comment needs a member", check, "trait T {\n/// a\n}", "2:1 E0584");
test("a restriction needs `in`", check, "pub(a) struct S;", "1:4 E0704");
test("a closure is not static", check, "const A:T=static||1;", "1:11 E0697");
test("`...` is not a type", check, "type T=&...;", "1:9 E0743");
test(
  "a 2015 trait's parameter may be a pattern",
  check,
  "trait T{fn f((a,b):P,S(c):Q,F(A));}",
  "trait T { fn f((a, b): P, S(c): Q, _: F(A)); }",
  2015,
);
test(
  "a field path may be cut anywhere",
  check,
  "const A:T=builtin #offset_of(T,0. 1.2 .a);",
  "const A: T = builtin # offset_of(T, 0.1.2.a);",
);
test("a number is printed apart from a dot", check, "m!{0 . 1 . a}", "m! { 0 .1.a }");
test("a float that ends in a dot is printed apart from the next", check, "m!{2. . a}", "m! { 2. .a }");
test("a lone bound keeps its plus", check, "type T=(A+,for<'a>B);", "type T = (A +, for<'a> B);");
test("an impl for a qualified path has parameters", check, "impl<> <T>::A{}", "impl<> <T>::A {}");
test("comparisons do not chain", check, "const A:T=a<b<c;", "1:14 comparison operators cannot be chained");
test(
  "an error in one body does not hide that in the next",
  check,
  "fn f() { let; }\nfn g() { a +; }",
  "1:13 expected a pattern, found `;`; 2:13 expected an expression, found `;`",
);
test("nesting is limited", check, "(".repeat(20_000), "1:10001 this is nested too deeply: the limit is 10000 levels");
