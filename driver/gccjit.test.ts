import test from "ava";
import { NO_CORE, project } from "./fixtures/project.ts";
import { testWith } from "./fixtures/tools.ts";
import { hasLibgccjit } from "./gccjit.ts";

const withJit = testWith("libgccjit", hasLibgccjit());

const bare = `${NO_CORE.replace("no_core)", "no_core, lang_items)")}#[lang = "sized"] trait Sized {}\n`;
const library = `${bare}#[no_mangle] extern "C" fn scale(x: i32) -> i32 { x ^ 47 }`;
const caller = "int scale(int); int main(void) { return scale(5); }";

withJit("objects, assembly and shared libraries link with C", async (t) => {
  const { swarf, run, read } = project(t, { "a.rs": library, "main.c": caller });
  const { exitCode, stderr } = await swarf("a.rs --backend=gccjit --crate-type=cdylib --emit=link,obj,asm -g1 -v");
  t.is(exitCode, 0, stderr);
  t.notRegex(stderr, /\w\.c\b/);
  t.regex(read("a.s"), /\.file (\d) "a.rs".*\.loc \1 4 /s);
  for (const file of ["a.o", "a.s", "./liba.so"]) {
    await run("gcc", ["main.c", file, "-o", `with-${file.at(-1)}${file.length}`]);
    t.is((await run(`./with-${file.at(-1)}${file.length}`)).exitCode, 42, file);
  }
});

withJit("GCC's own dumps are shown", async (t) => {
  const { swarf } = project(t, { "a.rs": library });
  const { stdout } = await swarf("a.rs --backend=gccjit --crate-type=lib -S -fdump-tree-original -fdump-tree-gimple");
  t.regex(stdout, /<return_expr.*<bit_xor_expr.*scale \(unsigned int x_r\d+\).* \^ 47;/s);
});

withJit("a program runs in memory, with its arguments, input and status", async (t) => {
  const source = `fn main() {
    let line = std::io::stdin().lines().next().unwrap().unwrap();
    println!("{:?} {} {}", std::env::args().collect::<Vec<_>>(), line, std::env::current_exe().unwrap().display());
    panic!("at the end");
  }`;
  const { swarf } = project(t, { "a.rs": source });
  const { stdout, stderr, exitCode } = await swarf("run a.rs --backend=gccjit -- é -x", { input: "typed\n" });
  t.is(stdout, `["a", "é", "-x"] typed ${process.execPath}`);
  t.regex(stderr, /thread 'main' panicked at a.rs:4:5:\nat the end/);
  t.is(exitCode, 101);
});

withJit("a C++ exception runs destructors on its way through", async (t) => {
  const { swarf, run } = project(t, {
    "a.rs": `struct Say; impl Drop for Say { fn drop(&mut self) { println!("dropped") } }
      extern "C-unwind" { fn raise_seven(); }
      #[no_mangle] extern "C-unwind" fn middle() { let _say = Say; unsafe { raise_seven() } }`,
    "main.cc": `extern "C" void middle(); extern "C" void raise_seven() { throw 7; }
      int main() { try { middle(); } catch (int thrown) { return thrown; } }`,
  });
  if ((await run("g++", ["--version"])).failed) return t.pass("UNSUPPORTED without g++");
  await swarf("a.rs --backend=gccjit --crate-type=staticlib");
  await run("g++", ["main.cc", "liba.a"]);
  t.like(await run("./a.out"), { stdout: "dropped", exitCode: 7 });
});

test.serial("without the library, the error names its package, and the C back end works", async (t) => {
  const { swarf, path, has } = project(t, { "a.rs": library });
  const env = { SWARF_LIBGCCJIT: path("absent.so") };
  const { exitCode, stderr } = await swarf("a.rs --crate-type=lib -c --backend=gccjit", { env });
  t.is(exitCode, 1);
  t.regex(stderr, /libgccjit0|koffi/);
  t.false(has("a.o"));
  t.is((await swarf("a.rs --crate-type=lib -c", { env })).exitCode, 0);
});

test.serial("what only the C back end can do is refused", async (t) => {
  const { swarf } = project(t, { "a.rs": library });
  t.regex((await swarf("a.rs --crate-type=lib --backend=gccjit --emit=c")).stderr, /writes no C/);
  t.regex((await swarf("a.rs --crate-type=lib --backend=gccjit -c -flto")).stderr, /cannot optimise at link time/);
});
