import { spawnSync } from "node:child_process";
import test from "ava";
import { x86_64Linux } from "../../sema/target.ts";
import { NO_CORE, project } from "../fixtures/project.ts";
import { measureTarget } from "./measure.ts";
import { findPlatform, gccOf, hostPlatform } from "./platforms.ts";

const POWERPC = "powerpc-unknown-linux-gnu";
const SEVEN = `${NO_CORE}fn main() -> i32 { 7 }\n`;

const pathOf = (program) => spawnSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).stdout.trim();
const using = (...programs) => (programs.every(pathOf) ? test.serial : test.skip);

// These are the figures of rustc's own data layouts.
for (const [triple, expected] of Object.entries({
  "aarch64-unknown-linux-gnu": { pointerSize: 8, isBigEndian: false, atomicSize: 16, u64: 8, u128: 16 },
  "i686-unknown-linux-gnu": { pointerSize: 4, isBigEndian: false, atomicSize: 8, u64: 4, u128: 16 },
  "riscv64gc-unknown-linux-gnu": { pointerSize: 8, isBigEndian: false, atomicSize: 8, u64: 8, u128: 16 },
  [POWERPC]: { pointerSize: 4, isBigEndian: true, atomicSize: 4, u64: 8, u128: 8 },
})) {
  const platform = findPlatform(triple);
  using(gccOf(platform))(`GCC describes ${triple} as rustc does`, (t) => {
    const target = measureTarget({ platform, cc: [gccOf(platform)] });
    t.like({ ...target, u64: target.integerAlignment[8], u128: target.integerAlignment[16] }, expected);
  });
}

using("x86_64-linux-gnu-gcc")("what is assumed of x86-64 is what its GCC says", (t) => {
  const platform = findPlatform(x86_64Linux.triple);
  t.deepEqual(measureTarget({ platform, cc: ["x86_64-linux-gnu-gcc"] }), x86_64Linux);
});

test.serial("the targets are listed, and another is refused", async (t) => {
  const { swarf } = project(t, { "a.rs": SEVEN });
  t.true((await swarf("--print target-list")).stdout.split("\n").includes(POWERPC));
  const { exitCode, stderr } = await swarf("a.rs --target=vax-unknown-linux-gnu");
  t.is(exitCode, 1);
  t.regex(stderr, /--print target-list/);
});

test.serial("a missing cross compiler names its packages", async (t) => {
  const { swarf, path } = project(t, { "a.rs": SEVEN });
  const { exitCode, stderr } = await swarf(`a.rs --target=${POWERPC}`, { env: { PATH: path(".") } });
  t.is(exitCode, 1);
  t.regex(stderr, /apt-get install gcc-powerpc-linux-gnu libc6-dev-powerpc-cross/);
});

using("powerpc-linux-gnu-gcc")("a missing emulator names its package", async (t) => {
  const { swarf, path } = project(t, { "a.rs": SEVEN });
  const line = `run a.rs --target=${POWERPC} --cc=${pathOf("powerpc-linux-gnu-gcc")}`;
  const { exitCode, stderr } = await swarf(line, { env: { PATH: path(".") } });
  t.is(exitCode, 1);
  t.regex(stderr, /`qemu-ppc`.*apt-get install qemu-user/);
});

using("powerpc-linux-gnu-gcc")("a C compiler for another target is refused, either way round", async (t) => {
  const { swarf, has } = project(t, { "a.rs": SEVEN });
  for (const options of [`--target=${POWERPC} --cc=gcc`, "--cc=powerpc-linux-gnu-gcc"]) {
    const { exitCode, stderr } = await swarf(`a.rs -o out ${options}`);
    t.regex(stderr, /does not compile for/);
    t.deepEqual([exitCode, has("out")], [1, false]);
  }
});

using("powerpc-linux-gnu-gcc")("a crate that was built for another target is refused", async (t) => {
  const { swarf } = project(t, { "b.rs": NO_CORE, "a.rs": `${NO_CORE}extern crate b;\nfn main() {}` });
  await swarf("b.rs --crate-type=lib");
  const { stderr } = await swarf(`a.rs -L . --target=${POWERPC}`);
  t.regex(stderr, new RegExp(`built for ${hostPlatform.triple}, not for ${POWERPC}`));
});

using("powerpc-linux-gnu-gcc", "qemu-ppc")("cfg follows the target, and `swarf run` emulates it", async (t) => {
  const { swarf } = project(t, { "a.rs": `${NO_CORE}#[cfg(target_endian = "big")] fn main() -> i32 { 7 }` });
  t.regex((await swarf(`--print cfg --target ${POWERPC}`)).stdout, /^target_pointer_width="32"$/m);
  t.is((await swarf(`run a.rs --target=${POWERPC}`)).exitCode, 7);
});

test.serial("check-rust calls a test UNSUPPORTED on a target whose tools are absent", async (t) => {
  const { swarf, path, read } = project(t, { "a.rs": `// { dg-options "--target=${POWERPC}" }\n${SEVEN}` });
  const { exitCode } = await swarf("check-rust a.rs", { env: { PATH: path(".") } });
  t.is(exitCode, 0);
  t.regex(read("rust.sum"), /^UNSUPPORTED: a\.rs$/m);
});
