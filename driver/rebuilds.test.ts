import { readdirSync, renameSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import test from "ava";
import * as fc from "fast-check";
import { NO_CORE, project } from "./fixtures/project.ts";
import { packageRoot } from "./installation.ts";

/** Starts a watch. `next` gives what it printed up to the end of its next build. */
function watching(t, { swarf }, line) {
  const child = swarf(`${line} --watch`);
  t.teardown(async () => {
    child.kill();
    await child;
  });
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  const next = async () => {
    const { value, done } = await lines.next();
    if (done) throw new Error("the watch has ended");
    return value.endsWith("watching for changes") ? value : `${value}\n${await next()}`;
  };
  return { next, child };
}

const unitsCompiled = (log) => log.match(/unit\d+\.c/g)?.length ?? 0;

/** Each knob is something that other functions, or cached code, could wrongly take to be as it was. */
const program = ({ gap, limit, field, closures, method, text, variants }) => `#![allow(unused)]
use std::collections::BTreeSet;
const LIMIT: usize = ${3 + limit};
static TEXT: &str = "${"ab".repeat(text)}";
#[derive(Debug, Clone, Default)]
struct Point { x: u8, y: ${["u8", "u64", "String", "Option<u16>"][field]} }
#[derive(Debug)]
enum Kind { ${["A(u8),", "B,", "C(i64),", "D,"].slice(0, variants).join("")} Last }
trait Named { fn name(&self) -> usize { 1 } }
impl Named for Point { ${method > 1 ? `fn name(&self) -> usize { ${method} }` : ""} }
fn total(values: &[usize]) -> usize {
    values.iter().copied()${".map(|x| x * 2 + LIMIT)".repeat(closures)}.sum()
}
${"\n".repeat(gap)}
#[track_caller]
fn line() -> u32 { std::panic::Location::caller().line() }
fn main() {
    let points = vec![Point::default(); LIMIT];
    let names: Vec<usize> = points.iter().map(|point| (point as &dyn Named).name()).collect();
    let letters: BTreeSet<char> = TEXT.chars().collect();
    println!("{points:?} {} {} {letters:?} {TEXT} {:?} {}", total(&names), line(), Kind::Last, size_of::<Kind>());
    names[LIMIT];
}`;

const start = { gap: 0, limit: 0, field: 0, closures: 0, method: 0, text: 0, variants: 0 };

test.serial("after random edits, a watched build behaves as a clean one", async (t) => {
  const made = project(t, { "a.rs": program(start) });
  const behaviour = async (name) => {
    const { stdout, stderr, exitCode } = await made.run(`./${name}`);
    return { stdout, stderr, exitCode };
  };
  const { next } = watching(t, made, "a.rs --edition 2021 -o watched");
  await next();
  const seed = Number(process.env.SEED ?? 1);
  const edit = fc.tuple(fc.constantFrom(...Object.keys(start)), fc.integer({ min: 1, max: 3 }));
  const knobs = { ...start };
  for (const [knob, step] of fc.sample(fc.noBias(edit), { seed, numRuns: Number(process.env.EDITS ?? 8) })) {
    knobs[knob] = (knobs[knob] + step) % 4;
    made.write("a.rs", program(knobs));
    t.regex(await next(), /^swarf: finished/);
    await made.swarf("a.rs --edition 2021 -o clean");
    const clean = await behaviour("clean");
    t.regex(clean.stderr, new RegExp(`a.rs:${22 + knobs.gap}:`));
    t.deepEqual(await behaviour("watched"), clean, JSON.stringify(knobs));
  }
});

test.serial("with a folder for objects, only the units that an edit changes are compiled", async (t) => {
  const { swarf, write, run, path, list } = project(t, { "a.rs": program(start) });
  const build = async () => unitsCompiled((await swarf("a.rs --edition 2021 -v -C incremental=kept")).stderr);
  t.true((await build()) > 4);
  t.is(await build(), 0);
  write("a.rs", program({ ...start, gap: 3 }));
  // The data, and `main`, into which the line of its call is folded.
  t.is(await build(), 2);
  t.regex((await run("./a")).stderr, /a\.rs:25:/);

  const folder = `kept/${list("kept")[0]}`;
  writeFileSync(path(`${folder}/${list(folder).find((name) => name.endsWith(".o"))}`), "damaged");
  t.is(await build(), 1);
  t.is((await run("./a")).exitCode, 101);
});

test.serial("a watch outlasts errors, and sees a missing module appear and a file replaced", async (t) => {
  const made = project(t, { "a.rs": `${NO_CORE}mod b;\nfn main() -> i32 { b::value() }` });
  const { next } = watching(t, made, "a.rs");
  t.regex(await next(), /E0583[\s\S]*swarf: failed/);
  made.write("b/mod.rs", "pub fn value() -> i32 { 3 }");
  t.regex(await next(), /^swarf: finished/);
  t.is((await made.run("./a")).exitCode, 3);
  made.write("draft", "pub fn value() -> i32 { 4 }");
  renameSync(made.path("draft"), made.path("b/mod.rs"));
  await next();
  t.is((await made.run("./a")).exitCode, 4);
});

test.serial("`run --watch` stops the program and runs the new one", async (t) => {
  const waiting = (word) => `fn main() { println!("${word} {}", std::process::id()); loop { std::thread::park() } }`;
  const made = project(t, { "a.rs": waiting("first") });
  const { child } = watching(t, made, "run a.rs");
  const printed = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const [, pid] = (await printed.next()).value.split(" ");
  made.write("a.rs", waiting("second"));
  t.regex((await printed.next()).value, /^second/);
  t.throws(() => process.kill(Number(pid), 0), { code: "ESRCH" });
});

test.serial("the C is the same whether instances are lowered, found in the cache, or found damaged", async (t) => {
  const { swarf, read, path } = project(t, { "a.rs": program(start), "b.rs": program({ ...start, field: 2 }) });
  const emit = async (file, folder) => {
    await swarf(`${file} --edition 2021 -O --emit=c -fno-standalone -o out.c`, { env: { SWARF_INSTANCES: folder } });
    return read("out.c");
  };
  const fresh = await emit("a.rs", "0");
  await emit("b.rs", path("cache"));
  const [library] = readdirSync(path("cache"));
  const [file] = readdirSync(path(`cache/${library}`));
  t.true((await emit("a.rs", path("cache"))) === fresh);
  writeFileSync(path(`cache/${library}/${file}`), "damaged");
  t.true((await emit("a.rs", path("cache"))) === fresh);
  t.false(readdirSync(path(`cache/${library}`)).includes(file));
});

test.serial("a process that compiles again and again keeps none of the programs", async (t) => {
  const script = `import { compile, definePlugin, defineCheck, Explicit } from "${packageRoot}/dist/api.js";
    const crates = [];
    const spy = defineCheck({ name: "spy", summary: "", language: Explicit, run: (_, cx) => crates.push(new WeakRef(cx.crate)) });
    const plugins = [definePlugin({ name: "spy", passes: [{ after: "explicit-places", pass: spy }] })];
    const text = "struct Mine(u8); fn main() { let _ = Vec::from([Mine(1)]).pop().unwrap().0; }";
    for (let round = 0; round < 4; round++) await compile({ file: "a.rs", text, plugins, options: ["-o", "a"] });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(crates.length, crates.slice(0, 2).filter((crate) => crate.deref()).length);`;
  const { run } = project(t, { "script.mjs": script });
  t.like(await run(process.execPath, ["--expose-gc", "script.mjs"]), { stdout: "4 0", stderr: "" });
});
