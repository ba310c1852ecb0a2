import test from "ava";
import { docExamplesIn } from "./doc-examples.ts";
import { excise } from "./excision.ts";
import { buildTroubles, describeFindings } from "./findings.ts";
import { bundleOf, intoBundles } from "./run-examples.ts";

const documented = (tags, ...code) => [`\`\`\`${tags}`, ...code, "```"].map((line) => `/// ${line}\n`).join("");
const examples = (text) => docExamplesIn("core/src/a.rs", text);

test("an example gets a main, and shows its hidden lines", (t) => {
  const [plain, fallible, whole] = examples(
    documented("", "#![feature(x)]", "# let a = 1;", "#[derive(Clone)] struct A;") +
      documented("rust", "f()?;", "# Ok::<(), E>(())") +
      documented("should_panic,edition2018", "fn main() {}"),
  );
  t.is(plain.program, "#![allow(unused)]\n#![feature(x)]\nfn main() {\nlet a = 1;\n#[derive(Clone)] struct A;\n}\n");
  t.regex(fallible.program, /fn main\(\) -> Result</);
  t.like(whole, { name: "core/src/a.rs:10", edition: "2018", shouldPanic: true, needsOwnCrate: true });
});

test("every Rust example that is not run has a reason", (t) => {
  const text = [
    documented("text", "not Rust"),
    documented("rust,ignore (why)", "a"),
    documented("no_run", "a"),
    documented("", "UdpSocket::bind(address);"),
    '/// ```\n#[doc = concat!("a")]\n/// ```\n',
  ];
  t.deepEqual(
    examples(text.join("")).map(({ reasonToSkip }) => reasonToSkip),
    ["marked ignore", "marked no_run", "opens a socket", "partly written by a macro"],
  );
});

test("a bundle gathers its examples' features", (t) => {
  const all = examples(
    ["#![feature(a, b)]", "#![feature(b)]", "crate::f();"].map((it) => documented("", it, "f();")).join(""),
  );
  const [shared, alone] = intoBundles(all, 10);
  t.deepEqual([shared.length, alone.length], [2, 1]);
  t.deepEqual(bundleOf(shared).get("main.rs").match(/#!.*/g), ["#![feature(a)]", "#![feature(b)]"]);
});

test("a broken function is made to panic, and then removed", (t) => {
  const lines = ["#[test]", "fn a() {", "    fn inner() {", "        broken", "    }", "}", "use b;"];
  const stubbed = excise(lines, 3, 7).lines;
  t.deepEqual(stubbed, ["#[test]", 'fn a() { panic!("not built: 7") }', "", "", "", "", "use b;"]);
  t.deepEqual(excise(stubbed, 1, 8).lines, ["", "", "", "", "", "", "use b;"]);
  t.like(excise(lines, 6, 9), { removed: "use b;", leavesPanic: false });
});

test("errors that differ only in names share a cause", (t) => {
  const errors = "a.rs:1:1: error: no `x` [E0425]\na.rs:1:1: note: here\nb.rs:2:1: error: no `y` [E0425]\n";
  const troubles = buildTroubles({ status: 1, signal: null, timedOut: false, output: "", errors });
  const findings = [...troubles, null].map((trouble, index) => ({ name: `case ${index}`, trouble }));
  t.regex(
    describeFindings("Cases", findings),
    /Cases: 1 of 3 pass \(33\.3%\)\n {2}Failed:\n +2 {2}error: no `_` \[E0425\]\n/,
  );
});
