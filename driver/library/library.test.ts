import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { project } from "../fixtures/project.ts";

/** A project with a cache of its own, and a library that holds next to nothing. */
function withTinyLibrary(t) {
  const made = project(t, {
    "library/core/src/lib.rs":
      "#![feature(no_core)]\n#![no_core]\npub mod prelude { pub mod rust_2015 {} }\npub mod ptr;",
    "library/core/src/ptr/mod.rs": '// since = "1.85.0"\npub fn seven() -> i32 { 7 }\nfn wrong() -> i32 { true }',
    "library/alloc/src/lib.rs": "",
    "library/std/src/lib.rs": "",
    "a.rs": "#![no_std]\npub fn f() -> i32 { core::ptr::seven() }",
  });
  const env = { SWARF_CACHE: made.path("cache"), SWARF_LIBRARY_SOURCE: made.path("library"), SWARF_CACHE_KEY: "" };
  const swarf = (line) => made.swarf(line, { env });
  return { ...made, swarf, check: (more = "") => swarf(`a.rs --crate-type=lib --emit=metadata${more}`) };
}

const timesBuilt = (...results) => results.filter(({ stderr }) => stderr.includes("resolving core")).length;

test.serial("two first builds at once build the library once, and later ones use it", async (t) => {
  const { check } = withTinyLibrary(t);
  const first = await Promise.all([check(), check()]);
  t.deepEqual([first[0].exitCode, first[1].exitCode, timesBuilt(...first)], [0, 0, 1]);
  t.like(await check(), { exitCode: 0, stderr: "" });
});

test.serial("a damaged cache is built again", async (t) => {
  const { check, swarf } = withTinyLibrary(t);
  await check();
  const file = join((await swarf("--print library-cache")).stdout, "core.crate");
  for (const damage of [(bytes) => bytes.fill(1, statSync(file).size - 8000), (bytes) => bytes.subarray(0, 10)]) {
    writeFileSync(file, damage(readFileSync(file)));
    const result = await check();
    t.deepEqual([result.exitCode, timesBuilt(result)], [0, 1]);
  }
});

test.serial("an edit to the library's source is seen", async (t) => {
  const { check, write } = withTinyLibrary(t);
  await check();
  write("library/core/src/ptr/mod.rs", '// since = "1.85.0"');
  t.regex((await check()).stderr, /a\.rs:2:\d+: error: .*E0425/);
});

test.serial("only the last four builds are kept", async (t) => {
  const { check, write, list } = withTinyLibrary(t);
  for (const name of "abcde") write(`cache/library-${name}/core.crate`, "");
  write("cache/notes", "mine");
  await check();
  t.is(list("cache").filter((name) => name.startsWith("library-")).length, 4);
  t.true(list("cache").includes("notes"));
});

test.serial("check-bodies carries on past a failure, and names it", async (t) => {
  const { swarf } = withTinyLibrary(t);
  const { exitCode, stdout } = await swarf("check-bodies core");
  t.is(exitCode, 1);
  t.regex(stdout, /1 × E0308.*in core::ptr::wrong.*1 passed, 1 failed/s);
  t.like(await swarf("check-bodies core !wrong"), { exitCode: 0, stdout: "1 passed, 0 failed, by 0 causes" });
});

test.serial("a missing library, or another version's, gives the command that gets the right one", async (t) => {
  const { check, write } = withTinyLibrary(t);
  write("library/core/src/ptr/mod.rs", "");
  for (const [option, problem] of [
    [" --library-source=.", /does not hold/],
    ["", /is not the library of Rust 1\.85/],
  ]) {
    const { exitCode, stderr } = await check(option);
    t.is(exitCode, 1);
    t.regex(stderr, problem);
    t.regex(stderr, /rustup toolchain install 1\.85\.0.*apt-get install 'rust-web-src=1\.85\*'/);
  }
});
