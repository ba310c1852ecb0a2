import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import test from "ava";
import { execa } from "execa";
import { takeShard } from "./arguments.ts";
import { compareSums, readSum } from "./report/compare-sums.ts";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Runs the command over a test suite of `files`, which are written for `fixtures/scripted-compiler.sh`. */
async function check(t, files, ...args) {
  const cwd = mkdtempSync(join(tmpdir(), "swarf-harness-"));
  t.teardown(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, "testsuite", name)), { recursive: true });
    writeFileSync(join(cwd, "testsuite", name), text);
  }
  const words = ["--import", import.meta.resolve("tsx"), fixture("check-rust.ts"), ...args];
  const { exitCode, all } = await execa(process.execPath, words, { cwd, all: true, reject: false });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  return { exitCode, all, read, verdicts: () => read("rust.sum").match(/^[A-Z]+: .*/gm) };
}

test.serial("folders and names decide how a file is run", async (t) => {
  const { exitCode, verdicts } = await check(t, {
    "compile/auxiliary/helper.rs": "compile: exit 101",
    "compile/torture/levels.rs": '{ dg-skip-if "" { *-*-* } { "-O[1-3]" } }',
    "execute/surroundings.rs": [
      '{ dg-set-target-env-var WHO "the world" } { dg-additional-files "data.txt" }',
      '{ dg-output "^hello the world" } { dg-shouldfail "" } { dg-final { scan-file made.txt "hello" } }',
      'run: echo "$(cat data.txt) $WHO" | tee made.txt >&2; exit 1',
    ].join("\n"),
    "execute/data.txt": "hello",
    "link/pair_0.rs":
      'compile: case "$options" in *pair_1=libpair_1.rlib*) cat libpair_1.rlib >/dev/null;; *) exit 1;; esac',
    "link/pair_1.rs": "",
  });
  t.deepEqual(verdicts(), [
    "PASS: compile/torture/levels.rs -O0 (test for excess errors)",
    "UNSUPPORTED: compile/torture/levels.rs -O1",
    "UNSUPPORTED: compile/torture/levels.rs -O2",
    "UNSUPPORTED: compile/torture/levels.rs -O3",
    "PASS: compile/torture/levels.rs -Os (test for excess errors)",
    "PASS: execute/surroundings.rs (test for excess errors)",
    "PASS: execute/surroundings.rs execution test",
    "PASS: execute/surroundings.rs output pattern test",
    "PASS: execute/surroundings.rs scan-file hello",
    "PASS: link/pair_1.rs (test for excess errors)",
    "PASS: link/pair_0.rs (test for excess errors)",
  ]);
  t.is(exitCode, 0);
});

test.serial("crashes, hangs, silent failures and bad directives never pass", async (t) => {
  const { exitCode, all, read, verdicts } = await check(t, {
    "crash.rs": '{ dg-excess-errors "" }\ncompile: echo "<boom>"; exit 101',
    "execute/hang.rs": '{ dg-timeout 2 } { dg-shouldfail "" }\nrun: sleep 100 & wait',
    "silent.rs": "compile: exit 1",
    "typo.rs": '\n{ dg-eror "x" }',
  });
  t.deepEqual(verdicts(), [
    "FAIL: crash.rs (internal compiler error)",
    "PASS: execute/hang.rs (test for excess errors)",
    "FAIL: execute/hang.rs execution test",
    "FAIL: silent.rs (test for excess errors)",
    "ERROR: typo.rs: line 2: there is no directive `dg-eror`",
    "UNRESOLVED: typo.rs: line 2: there is no directive `dg-eror`",
  ]);
  t.is(exitCode, 1);
  t.regex(all, /To reproduce: sh \S+ \S+hang\.rs .*-o hang\.exe && \.\/hang\.exe/);
  t.regex(read("rust.log"), /The program timed out/);
  t.regex(read("rust.xml"), /<testsuites name="rust" tests="5" failures="3" errors="1" skipped="0">.*&#60;boom&#62;/s);
});

test.serial("--bless annotates a failing test, which then passes", async (t) => {
  const line = 'compile: echo "$1:1:1: error: no [E0001]"; exit 1 #';
  const { exitCode, read } = await check(t, { "a.rs": line }, "--bless");
  t.is(read("testsuite/a.rs"), `${line} // { dg-error ".E0001." }`);
  t.is(exitCode, 0);
});

test.serial("--against-rustc compares output and status", async (t) => {
  const files = { "differs.rs": "run: echo $0", "refused.rs": "compile: exit 1", "same.rs": "run: echo 1; exit 3" };
  const { verdicts } = await check(t, files, "--against-rustc", "--rustc", `sh '${fixture("scripted-compiler.sh")}'`);
  t.deepEqual(
    verdicts().filter((line) => !line.startsWith("PASS")),
    ["FAIL: differs.rs prints as with rustc", "UNSUPPORTED: refused.rs: rustc does not build it"],
  );
});

test.serial("a wrong call is an error", async (t) => {
  t.like(await check(t, {}, "nowhere"), {
    exitCode: 1,
    all: "check-rust: error: there is no file or folder `nowhere`",
  });
});

test("shards share out every item", (t) => {
  t.deepEqual([takeShard([1, 2, 3, 4, 5], "1/2"), takeShard([1, 2, 3, 4, 5], "2/2")].flat(), [1, 3, 5, 2, 4]);
  t.throws(() => takeShard([], "3/2"));
});

test("comparing summaries tells regressions from other changes", (t) => {
  const before = readSum("PASS: a\nFAIL: b\nPASS: c\nPASS: twice\nPASS: twice\n");
  t.deepEqual(compareSums(before, before), { text: "No verdict changed.\n", isWorse: false });
  const { text, isWorse } = compareSums(before, readSum("PASS: a\nPASS: b\nPASS: twice\nFAIL: twice\n"));
  t.true(isWorse);
  t.deepEqual(text.match(/^ {2}.*/gm), ["  PASS -> FAIL: twice #2", "  FAIL -> PASS: b", "  PASS: c"]);
});

test.serial("shards merge into the summary of the whole run, and none may be missing", async (t) => {
  const files = {
    "a.rs": "",
    "b.rs": "compile: exit 1",
    "c.rs": "{ dg-nonsense }",
    "d_0.rs": "",
    "d_1.rs": "",
    "e.rs": "",
  };
  const body = (run) => run.read("rust.sum").replace(/^Test run by .*/, "");
  const whole = await check(t, files);
  const shards = {};
  for (const index of [2, 1])
    shards[`${index}.sum`] = (await check(t, files, "--shard", `${index}/2`)).read("rust.sum");
  const merged = await check(t, shards, "--merge", "testsuite/2.sum", "testsuite/1.sum");
  t.is(body(merged), body(whole));
  t.is(merged.exitCode, 1);
  t.regex((await check(t, shards, "--merge", "testsuite/1.sum")).all, /shard 2\/2 is missing/);
});
