import { chmodSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import test from "ava";
import { compile } from "./api.ts";
import { NO_CORE, project } from "./fixtures/project.ts";
import { swarfCommand } from "./installation.ts";

const SEVEN = `${NO_CORE}fn main() -> i32 { 7 }\n`;

test.serial("an interrupted build leaves the old output, and no scratch files", async (t) => {
  const slowGcc = '#!/bin/sh\ncase "$*" in *unit0.c*) touch started; exec sleep 3 2>/dev/null;; esac\nexec gcc "$@"\n';
  const { swarf, path, has, read, list } = project(t, { "a.rs": SEVEN, out: "precious", cc: slowGcc, "tmp/kept": "" });
  chmodSync(path("cc"), 0o755);
  const build = swarf("a.rs -o out --cc=./cc", { env: { TMPDIR: path("tmp") } });
  while (!has("started") && build.exitCode === null) await sleep(20);
  build.kill("SIGINT");
  t.deepEqual([(await build).signal, read("out"), list("tmp")], ["SIGINT", "precious", ["kept"]]);
});

test.serial("a disk that takes no more is an error, and leaves the old output", async (t) => {
  const table = `${NO_CORE}#[no_mangle] pub static TABLE: [u8; 100000] = [1; 100000];\nfn main() {}`;
  const { run, swarf, read, list } = project(t, { "a.rs": table, out: "precious" });
  for (const kind of ["c", "link"]) {
    const limited = ["-c", 'ulimit -f 20; exec "$@"', "sh", ...swarfCommand, "a.rs", `--emit=${kind}`, "-o", "out"];
    const { exitCode, stderr } = await run("sh", limited);
    t.regex(stderr, /cannot write .*: file too large/);
    t.deepEqual([exitCode, read("out"), list()], [1, "precious", ["a.rs", "out"]]);
  }
  t.like(await swarf("a.rs --emit=c=/dev/full"), {
    exitCode: 1,
    stderr: "swarf: error: cannot write /dev/full: no space left on device",
  });
});

test.serial("the names of files and libraries reach neither C nor a shell", async (t) => {
  const name = 'a"\n#error $(touch made) `touch made` \\.rs';
  const link = '#[link(name = "m; touch made")] extern "C" {}\n';
  const { run, has } = project(t, { [name]: SEVEN, "link.rs": SEVEN + link });
  const swarf = (...words) => run(swarfCommand[0], [swarfCommand[1], ...words]);
  t.like(await swarf(name, "-g", "-o", "$(touch made)"), { exitCode: 0, stderr: "" });
  t.is((await run("./$(touch made)")).exitCode, 7);
  t.regex((await swarf("link.rs")).stderr, /cannot find -lm; touch made/);
  t.false(has("made"));
});

const DEEP = { file: "a.rs", text: `${NO_CORE}fn main() -> i32 { ${"(".repeat(5000)}true${")".repeat(5000)} }` };

test.serial("the API compiles a deep program on a deeper stack", async (t) => {
  const { messages } = await compile(DEEP);
  t.deepEqual(
    messages.map(({ code }) => code),
    ["E0308"],
  );
});

test.serial("a plugin that cannot move to that stack is named as the obstacle", async (t) => {
  const { messages } = await compile({ ...DEEP, plugins: [{ name: "idle" }] });
  t.regex(messages[0].rendered, /nested too deeply.*-fplugin=/s);
});
