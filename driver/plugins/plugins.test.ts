import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { NO_CORE, project } from "../fixtures/project.ts";
import { packageRoot } from "../installation.ts";

const example = (name) => join(packageRoot, "examples", name);
const plugin = (name) => `-fplugin=${example(`plugins/${name}.ts`)}`;

test.serial("the lint warns, and obeys attributes and options", async (t) => {
  const source = "fn main() { Some(1u8).unwrap(); quiet(); }\n#[allow(unwrap_used)]\nfn quiet() { Some(2).unwrap(); }";
  const { swarf } = project(t, { "a.rs": source });
  const line = `a.rs --emit=metadata --error-format=short ${plugin("no-unwrap")}`;
  const { exitCode, stderr } = await swarf(line);
  t.regex(stderr, /^a\.rs:1:13: warning: this unwraps .*Option<u8>` \[unwrap_used\]\n.*help.*$/);
  t.deepEqual([exitCode, (await swarf(`${line} -D unwrap_used`)).exitCode], [0, 1]);
});

test.serial("the tracer reports the user's calls alone", async (t) => {
  const { swarf } = project(t, { "a.rs": "fn main() { vec![1, 2].into_iter().for_each(visit) }\nfn visit(_: u8) {}" });
  t.like(await swarf(`run a.rs ${plugin("trace-calls")}`), {
    exitCode: 0,
    stderr: "enter main\nenter visit\nenter visit",
  });
});

test.serial("the peephole masks only unsigned remainders by powers of two", async (t) => {
  const source = `${NO_CORE}fn f(x: u32, y: i32) -> i32 { (x % 8 + x % 6) as i32 + y % 4 }\nfn main() -> i32 { f(29, -3) }`;
  const { swarf } = project(t, { "a.rs": source });
  const { exitCode, stdout } = await swarf(`run a.rs ${plugin("mask-remainder")} -fdump-after=mask-remainder`);
  t.deepEqual([exitCode, stdout.match(/ % /g).length], [7, 2]);
  t.regex(stdout, / & .*7/);
});

test.serial("the tutorial's pass removes pairs of negations", async (t) => {
  const { swarf } = project(t, { "a.rs": `${NO_CORE}fn main() -> i32 { !!!-8 }` });
  const { exitCode, stdout } = await swarf(`run a.rs ${plugin("drop-double-not")} -fdump-after=drop-double-not`);
  t.deepEqual([exitCode, stdout.match(/!/g).length], [7, 1]);
});

test.serial("a language that is not Rust runs on swarf/nanopass", async (t) => {
  const { stdout } = await project(t).run(process.execPath, ["--import=tsx", example("calculator.ts")], {
    cwd: packageRoot,
  });
  t.regex(
    stdout,
    /after fold-constants.*\n\(Operation operator: \* left: \(Name name: "x"\) right: \(Number value: -5\)\)/,
  );
});

test.serial("a package is found by name, and may replace a pass", async (t) => {
  const { swarf } = project(t, {
    "a.rs": `${NO_CORE}unsafe fn f() -> i32 { 3 }\nfn main() -> i32 { f() }`,
    "node_modules/reckless/index.js": `const { defineCheck, Explicit } = require("swarf");
      const pass = defineCheck({ name: "trust-me", summary: "", language: Explicit, visit: {} });
      module.exports = { name: "reckless", passes: [{ replace: "check-unsafety", pass }] };`,
  });
  t.deepEqual([(await swarf("run a.rs")).exitCode, (await swarf("run a.rs -fplugin=reckless")).exitCode], [1, 3]);
});

test.serial("each way for a plugin to go wrong names it", async (t) => {
  const { swarf, write } = project(t, { "a.rs": `${NO_CORE}fn main() -> i32 { 0 }` });
  for (const [anchor, run, problem] of [
    ["nowhere", "body", /no pass named `nowhere`/],
    ["parse", "body", /takes Explicit to Explicit, but a pass after parse must take Surface/],
    ["explicit-places", "{ throw new Error('oops') }", /in the pass mine: oops/],
    ["explicit-places", "({ ...body, value: { kind: 'While' } })", /While is not a form of Expr/],
  ]) {
    write(
      "p.ts",
      `import { definePass, Explicit } from "swarf";
      const pass = definePass({ name: "mine", summary: "", from: Explicit, to: Explicit, run: (body) => ${run} });
      export default { name: "faulty", passes: [{ after: "${anchor}", pass }] };`,
    );
    const { exitCode, stderr } = await swarf("a.rs -fplugin=p.ts");
    t.is(exitCode, 1);
    t.regex(stderr, /^swarf: error: the plugin faulty failed/);
    t.regex(stderr, problem);
  }
  t.regex(
    (await swarf("a.rs -fplugin=absent")).stderr,
    /cannot load the plugin absent: there is no such file or package$/,
  );
});

test.serial("the package compiles in process", async (t) => {
  const { compile } = await import("swarf");
  const { succeeded, messages } = await compile({ file: "a.rs", text: `${NO_CORE}fn main() -> i32 { x }` });
  t.false(succeeded);
  t.like(messages, [{ severity: "error", code: "E0425", location: { file: "a.rs", line: 3, column: 20 } }]);
});

test.serial("the tutorial's two files pass check-rust, as printed", async (t) => {
  const manual = readFileSync(join(packageRoot, "docs", "plugins.md"), "utf8");
  const [pass, program] = [/```ts\n(.*?)```/s, /```rust\n(.*?)```/s].map((block) => block.exec(manual)[1]);
  const { swarf } = project(t, { "drop-double-not.ts": pass, "double-not.rs": program });
  const { exitCode, stdout } = await swarf("check-rust double-not.rs");
  t.regex(stdout, /expected passes\s+3/);
  t.is(exitCode, 0);
});
