import test from "ava";
import { parseText } from "../../driver/testing.ts";
import { shrink } from "./shrink.ts";
import { signatureOf } from "./signature.ts";

const check = test.macro(async (t, input, fails, expected, deadline = Number.POSITIVE_INFINITY) => {
  const smallest = await shrink(Buffer.from(input, "latin1"), async (source) => fails(source), deadline, 2021);
  t.is(smallest.toString("latin1").replace(/\s+/g, " ").trim(), expected);
});

const program = `struct S(u8);
  #[inline] pub fn f(a: u8, b: u8) -> u8 { let c = a + 1; if c > b { g(c, [a / b, 2]) } else { 3 } }
  fn g() {}`;
const divides = (source) => parseText(source).tree !== null && source.includes("a / b");

test("all that the failure does not need goes", check, program, divides, "fn f() { a / b }");
test(
  "a file that does not parse loses bytes",
  check,
  "fn f( {\n abc\xffdef }",
  (source) => source.includes(0xff),
  "\xff",
);
test("without time the file stays whole", check, "fn f() { a / b; c }", divides, "fn f() { a / b; c }", 0);

test("a fault's signature leaves out the function and the numbers", (t) => {
  const errors = "swarf: internal compiler error: in the pass inline, on a::f: no block 12\n    at x";
  t.is(
    signatureOf({ status: 101, signal: null, timedOut: false, errors }),
    "exited with status 101: in the pass inline, no block N",
  );
});
