import { cpSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { execaSync } from "execa";
import { project } from "../fixtures/project.ts";
import { packageRoot } from "../installation.ts";

const withCargo = execaSync("cargo", ["--version"], { reject: false }).failed ? test.skip : test;

const compiled = ({ stderr }) => [...stderr.matchAll(/Compiling (\w+)/g)].map(([, name]) => name).sort();

withCargo("a workspace with a build script and a derive is built, tested, and rebuilt only as needed", async (t) => {
  const { swarf, path, write } = project(t);
  cpSync(join(packageRoot, "examples/workspace"), path("."), {
    recursive: true,
    filter: (it) => !it.endsWith("/target"),
  });
  const run = (env = {}) => swarf("cargo run --offline", { env });

  const first = await run();
  t.is(first.stdout, 'metal is "brass" and length is Some(254.0), for 450 cents', first.stderr);
  t.deepEqual(compiled(await run()), []);

  const steel = await run({ METAL: "mild\nsteel" });
  t.deepEqual(compiled(steel), ["app"]);
  t.regex(steel.stdout, /"mild\\nsteel"/);

  write("units/lengths.txt", "metric m 1000\nimperial in 25\n");
  const rounded = await run({ METAL: "mild\nsteel" });
  t.deepEqual(compiled(rounded), ["app", "units"]);
  t.regex(rounded.stdout, /Some\(250.0\)/);

  const tests = await swarf("cargo test --offline -p units --features imperial");
  t.regex(tests.stdout, /an_unknown_unit_has_no_length \.\.\. ok.* - millimetres \(line 7\) \.\.\. ok/s, tests.stderr);

  write("app/src/main.rs", "fn main() {\n    units::millimetres(1, 'm');\n}");
  const check = await swarf("cargo build --offline --message-format=json");
  const { message } = check.stdout
    .split("\n")
    .map((line) => JSON.parse(line))
    .find((it) => it.message);
  t.like(message, { code: { code: "E0308" }, spans: [{ file_name: "app/src/main.rs", line_start: 2 }] });
});

test("the version and the names of files are given as Cargo and build scripts read them", async (t) => {
  const { swarf, write } = project(t);
  t.regex((await swarf("--version")).stdout, /^rustc 1\.85\.0 \(swarf-\S+ 2025-02-17\)$/);
  t.regex((await swarf("-vV")).stdout, /^host: \S+-linux-gnu\nrelease: 1\.85\.0$/m);
  write("arguments", "--crate-name\n___\n--crate-type=bin\n--crate-type=rlib,proc-macro\n-Cextra-filename=-1\n");
  t.is(
    (await swarf("- @arguments --print=file-names --print=crate-name")).stdout,
    "___-1\nlib___-1.rlib\nlib___-1.so\n___",
  );
});

test("a probe on standard input succeeds just when its code is valid and stable", async (t) => {
  const { swarf } = project(t);
  const probe = async (input) => (await swarf("- --crate-type=lib --out-dir out --emit=llvm-ir", { input })).exitCode;
  t.is(await probe("pub type Probe = u128;"), 0);
  t.is(await probe("pub type Probe = std::iter::ArrayChunks<std::ops::Range<u8>, 2>;"), 1);
});

test("two versions of a crate keep their own types, statics and native libraries", async (t) => {
  const version = (number) => `
    pub struct Token;
    pub static NUMBER: u8 = ${number};
    extern "C" { fn native${number}() -> u8; }
    #[inline(never)] pub fn number() -> u8 { NUMBER + unsafe { native${number}() } }`;
  const { swarf, run, write } = project(t, {
    "main.rs": `use std::any::TypeId;
      fn main() { print!("{} {} {}", old::number(), new::number(), TypeId::of::<old::Token>() == TypeId::of::<new::Token>()) }`,
  });
  for (const number of [1, 2]) {
    write("lib.rs", version(number));
    write("native.c", `char native${number}(void) { return ${number}0; }`);
    await run("sh", ["-c", `gcc -c native.c && ar r libnative${number}.a native.o`]);
    const naming = `--crate-name=part -Cmetadata=${number} -Cextra-filename=${number}`;
    t.like(await swarf(`lib.rs --crate-type=lib ${naming} -L. -lstatic=native${number}`), { stderr: "" });
  }
  const externs = "--extern old=libpart1.rlib --extern new=libpart2.rlib";
  t.like(await swarf(`run main.rs --edition=2021 ${externs}`), { stderr: "", stdout: "11 22 false" });
});

test("a dependency's body is checked when it is reached, with the dependency's own impls and options", async (t) => {
  const { swarf, write } = project(t, {
    "part.rs": `
      pub fn wraps(byte: u8) -> u8 { byte + 200 }
      pub trait Accepts<T> {}
      impl Accepts<u16> for () {}
      fn size<T>() -> usize where (): Accepts<T> { std::mem::size_of::<T>() }
      pub fn infers() -> usize { size::<_>() }
      pub fn wrong() -> &'static u8 { let local = 1; &local }`,
    "main.rs": `struct Own; impl part::Accepts<Own> for () {}
      fn main() { print!("{} {}", part::wraps(100), part::infers()) }`,
  });
  const dependency = "part.rs --crate-type=lib --cap-lints=allow -Cmetadata=1 -Coverflow-checks=no";
  t.regex((await swarf(`${dependency} -fcheck-dependencies`)).stderr, /E0515/);
  t.like(await swarf(dependency), { stderr: "" });
  const run = () => swarf("run main.rs --edition=2021 -Awarnings --extern part=libpart.rlib");
  t.like(await run(), { stderr: "", stdout: "44 2" });
  write("main.rs", "fn main() { part::wrong(); }");
  t.regex((await run()).stderr, /^part.rs:7:\d+: error: .*E0515/);
});
