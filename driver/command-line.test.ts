import { linkSync } from "node:fs";
import test from "ava";
import { NO_CORE, project } from "./fixtures/project.ts";

const SEVEN = `${NO_CORE}fn main() -> i32 { 7 }\n`;

for (const [kind, body, expected] of [
  ["syntax", "let = 1; 0", /^a\.rs:3:24: error: .*\n {4}3 \| fn main/],
  ["name", "missing", /^a\.rs:3:20: error: .* \[E0425\]\n.*\n {6}\| {20}\^~{6}/],
  ["type", "true", /^a\.rs:3:20: error: .* \[E0308\]\n.*\n {6}\|.* \^~~~/],
]) {
  test.serial(`a ${kind} error gives a diagnostic and status 1, and leaves the output alone`, async (t) => {
    const { swarf, read, list } = project(t, { "a.rs": `${NO_CORE}fn main() -> i32 { ${body} }\n`, out: "precious" });
    const { exitCode, stderr } = await swarf("a.rs -o out");
    t.regex(stderr, expected);
    t.deepEqual([exitCode, read("out"), list()], [1, "precious", ["a.rs", "out"]]);
  });
}

test.serial("a failed link gives status 1, and writes none of the outputs", async (t) => {
  const source = `${NO_CORE}extern "C" { fn nowhere() -> i32; }\nfn main() -> i32 { unsafe { nowhere() } }`;
  const { swarf, list } = project(t, { "a.rs": source });
  const { exitCode, stderr } = await swarf("a.rs --emit=c,link");
  t.regex(stderr, /linking failed.*nowhere/s);
  t.deepEqual([exitCode, list()], [1, ["a.rs"]]);
});

test.serial("an executable is named after its source, and `run` passes its status on", async (t) => {
  const { swarf, run } = project(t, { "seven.rs": SEVEN });
  t.like(await swarf("seven.rs"), { exitCode: 0, stderr: "" });
  t.is((await run("./seven")).exitCode, 7);
  t.is((await swarf("run -O -", { input: SEVEN })).exitCode, 7);
});

test.serial("an output that is an input is refused, under any name", async (t) => {
  const { swarf, read, path } = project(t, { "a.rs": `${SEVEN}mod b;`, "b.rs": "" });
  linkSync(path("a.rs"), path("alias"));
  for (const option of ["-o ./a.rs", "-o b.rs", "-o alias", "--emit=c=a.rs", "-fdump-html=b.rs"]) {
    const { exitCode, stderr } = await swarf(`a.rs ${option}`);
    t.is(exitCode, 1);
    t.regex(stderr, /would overwrite an input/);
  }
  t.deepEqual([read("a.rs"), read("b.rs")], [`${SEVEN}mod b;`, ""]);
});

test.serial("--emit writes each kind, and the dependencies name every file read", async (t) => {
  const { swarf, read, list } = project(t, { "a.rs": `${SEVEN}#[path = "b c.rs"] mod b;`, "b c.rs": "" });
  t.like(await swarf("a.rs --emit=c,asm,obj,gimple,dep-info"), { exitCode: 0, stderr: "" });
  t.deepEqual(list(), ["a.c", "a.d", "a.gimple", "a.o", "a.rs", "a.s", "b c.rs"]);
  t.regex(read("a.d"), /^a\.o: a\.rs b\\ c\.rs$/m);
  t.regex(read("a.s"), /^main:/m);
  t.regex(read("a.gimple"), /return/);
});

test.serial("a missing GCC gives the command that installs it", async (t) => {
  const { swarf } = project(t, { "a.rs": SEVEN });
  const { exitCode, stderr } = await swarf("a.rs", { env: { PATH: "/nowhere" } });
  t.is(exitCode, 1);
  t.regex(stderr, /cannot find `gcc`.*apt-get install gcc/);
});

test.serial("a flag that GCC refuses is the caller's error, but C that it refuses is a fault", async (t) => {
  const { swarf } = project(t, { "a.rs": SEVEN, picky: 'case "$*" in *unit0.c*) echo no >&2; exit 1;; esac' });
  t.is((await swarf("a.rs -ffrobnicate")).exitCode, 1);
  const { exitCode, stderr } = await swarf("a.rs --cc=sh\tpicky");
  t.is(exitCode, 101);
  t.regex(stderr, /internal compiler error: GCC refused.*driver\/gcc\.ts:\d+.*swarf a\.rs/s);
});

test.serial("a missing or unreadable input is named", async (t) => {
  const { swarf } = project(t, { "folder/x": "" });
  t.like(await swarf("a.rs"), { exitCode: 1, stderr: "swarf: error: cannot read a.rs: no such file or directory" });
  t.like(await swarf("folder"), { exitCode: 1, stderr: "swarf: error: cannot read folder: it is a folder" });
});

test.serial("a long chain is compiled on a deeper stack, even from standard input", async (t) => {
  const { swarf } = project(t);
  t.is((await swarf("run -", { input: `${NO_CORE}fn main() -> i32 { 9${" + 0".repeat(5000)} }` })).exitCode, 9);
});

test.serial("passes are listed, dumped, timed and disabled by name", async (t) => {
  const { swarf } = project(t, { "a.rs": `${SEVEN}pub fn other() {}` });
  const names = (await swarf("--print passes")).stdout.split("\n").map((line) => line.split(" ")[0]);
  t.true(names.length >= 48);
  const { stdout, stderr } = await swarf(
    "a.rs -O -fdump-after=all -fdump-filter=main -ftime-report -fdisable=thread-jumps",
  );
  t.regex(stdout, /^\/\/ after desugar-while \(\w+\): a::main$/m);
  t.notRegex(stdout, /a::other|after thread-jumps/);
  const timed = stderr
    .split("\n")
    .slice(1, -1)
    .map((line) => line.split(" ")[0]);
  t.deepEqual(
    timed.filter((name) => !name.startsWith("(") && !names.includes(name)),
    [],
  );
  t.true(timed.includes("parse"));
  t.regex((await swarf("a.rs -fdump-after=nothing")).stderr, /no pass named `nothing`/);
  t.regex((await swarf("a.rs -fdisable=parse")).stderr, /not optional/);
});

test.serial("the explorer's page holds the source as data, never as markup", async (t) => {
  const { swarf, read } = project(t, { "a.rs": `${SEVEN}// </script><img src=x>` });
  await swarf("a.rs -fdump-html=a.html");
  const { units, files } = JSON.parse(/application\/json">(.*?)<\/script>/s.exec(read("a.html"))[1]);
  t.is(files[0].text, read("a.rs"));
  t.false(read("a.html").includes("<img"));
  t.true(units.find(({ name }) => name === "a::main").snapshots.some(({ touched }) => touched.includes(3)));
});

test.serial("a library's generics and macros reach its users, and a stale one is refused", async (t) => {
  const base = `${NO_CORE}pub fn same<T>(x: T) -> T { x }\n#[macro_export] macro_rules! six { () => { $crate::same(6) } }`;
  const { swarf, write } = project(t, {
    "base.rs": base,
    "middle.rs": `${NO_CORE}pub fn twelve() -> i32 { 2 * base::six!() }`,
    "top.rs": `${NO_CORE}fn main() -> i32 { middle::twelve() }`,
  });
  await swarf("base.rs --crate-type=lib");
  await swarf("middle.rs --edition=2021 --crate-type=lib --extern base=libbase.rlib");
  const top = "run top.rs --edition=2021 --extern middle -L .";
  t.like(await swarf(top), { exitCode: 12, stderr: "" });
  write("base.rs", base.replace("(6)", "(5)"));
  await swarf("base.rs --crate-type=lib");
  t.regex((await swarf(top)).stderr, /needs the crate `base`, which has changed.*rebuild it/);
  write("libmiddle.rlib", "!<arch>");
  t.regex((await swarf(top)).stderr, /not built by Swarf; rebuild it/);
});

for (const [type, file] of [
  ["staticlib", "libwords.a"],
  ["cdylib", "./libwords.so"],
]) {
  test.serial(`a C program links with a ${type} that uses std`, async (t) => {
    const { swarf, run } = project(t, {
      "words.rs":
        '#[no_mangle] pub extern "C" fn digits(n: i32) -> usize { println!("{:?}", Some(n)); n.to_string().len() }',
      "main.c": "unsigned long digits(int);\nint main(void) { return digits(12345); }",
    });
    t.like(await swarf(`words.rs --crate-type=${type}`), { exitCode: 0, stderr: "" });
    t.like(await run("gcc", ["main.c", file, "-lm", "-pthread"]), { exitCode: 0, stderr: "" });
    t.like(await run("./a.out"), { exitCode: 5, stdout: "Some(12345)" });
  });
}
