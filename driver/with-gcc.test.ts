import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import test from "ava";
import { canRun } from "../harness/dg/tools.ts";
import { NO_CORE, project } from "./fixtures/project.ts";
import { testWith } from "./fixtures/tools.ts";
import { packageRoot, swarfCommand } from "./installation.ts";

testWith("objdump", canRun("objdump"))("link-time optimisation inlines calls between Rust and C", async (t) => {
  const { run } = project(t);
  const { stderr } = await run(join(packageRoot, "examples/lto/build.sh"), [], {
    env: { SWARF: swarfCommand.join(" ") },
  });
  t.regex(stderr, /Inlined mix.* into main/);
  t.is((await run("./mixed")).stdout, "2480702725");
  const { stdout } = await run("objdump", ["--disassemble=main", "mixed"]);
  t.regex(stdout, /printf/);
  t.notRegex(stdout, /<(mix|weight)\b/);
});

test.serial("the C of a program builds with GCC alone, and unwinds", async (t) => {
  const { swarf, run, read } = project(t, {
    "a.rs": `struct Say; impl Drop for Say { fn drop(&mut self) { println!("dropped") } }
      fn main() { let _say = Say; panic!("{}", std::env::args().count()) }`,
  });
  await swarf("a.rs --emit=c");
  t.regex(read("a.c"), /^\/\/ a::main\n(static )?void main_\d+\(void\) \{$/m);
  t.like(await run("gcc", ["a.c"]), { stderr: "", exitCode: 0 });
  t.like(await run("./a.out"), { stdout: "dropped", exitCode: 101 });
});

/** Long enough for two units. It ends with the status 42. */
const chain = `${NO_CORE.replace("no_core)", "no_core, lang_items)")}#[lang = "sized"] trait Sized {}
  ${Array.from({ length: 150 }, (_, n) => `#[inline(never)] fn f${n}() -> i32 { f${n + 1}() }`).join("\n")}
  fn f150() -> i32 { 42 }
  fn main() -> i32 { f0() }`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

testWith("distcc", canRun("distcc") && canRun("distccd"))("distccd compiles the units", async (t) => {
  const { run, path } = project(t, { "a.rs": chain });
  const port = await freePort();
  const words = `--daemon --no-detach --log-stderr --log-level info --listen 127.0.0.1 --allow 127.0.0.1 -j 2 -p ${port}`;
  const daemon = spawn("distccd", words.split(" "), { stdio: ["ignore", "ignore", "pipe"], detached: true });
  t.teardown(() => process.kill(-daemon.pid));
  let log = "";
  daemon.stderr.on("data", (text) => {
    log += text;
  });
  const logged = async (pattern) => {
    while (!pattern.test(log)) await once(daemon.stderr, "data", { signal: AbortSignal.timeout(30_000) });
  };
  await logged(/children|listening/);

  const env = { DISTCC_HOSTS: `127.0.0.1:${port}`, DISTCC_FALLBACK: "0", DISTCC_DIR: path(".") };
  const built = await run(swarfCommand[0], [swarfCommand[1], "a.rs", "--cc=distcc gcc", "-Ccodegen-units=2"], { env });
  t.is(built.exitCode, 0, built.stderr);
  t.is((await run("./a")).exitCode, 42);
  await logged(/COMPILE_OK.*COMPILE_OK/s);
  t.deepEqual(log.match(/(?<=COMPILE_OK.*)unit\d\.c/g).sort(), ["unit0.c", "unit1.c"]);
});

testWith("ccache", canRun("ccache"))("ccache answers for a second build, with debugging information too", async (t) => {
  const { run, path } = project(t, { "a.rs": chain });
  const env = { CCACHE_DIR: path("cache") };
  const build = () =>
    run(swarfCommand[0], [swarfCommand[1], "a.rs", "--cc=ccache gcc", "-Ccodegen-units=2", "-g"], { env });
  await build();
  await build();
  t.is((await run("./a")).exitCode, 42);
  const { stdout } = await run("ccache", ["--print-stats"], { env });
  const count = (name) => Number(new RegExp(`^${name}\\t(\\d+)`, "m").exec(stdout)[1]);
  t.deepEqual([count("cache_miss"), count("direct_cache_hit") + count("preprocessed_cache_hit")], [2, 2]);
});
