import { writeFileSync } from "node:fs";
import test from "ava";
import { project } from "./fixtures/project.ts";

/** A chain of functions that is long enough to be worth a part. Each counts its calls in the one static. */
const chain = (name, step) =>
  Array.from({ length: 160 }, (_, index) => {
    const next = index === 0 ? "n" : `${name}${index - 1}(n)`;
    return `pub fn ${name}${index}(n: u32) -> u32 { CALLS.fetch_add(1, Relaxed); ${next} + ${step} }`;
  }).join("\n");

const published = (step) => `use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
pub static CALLS: AtomicU32 = AtomicU32::new(0);
unsafe extern "Rust" { safe fn hook() -> u32; }
pub fn hooked() -> u32 { hook() }
pub fn fails(text: String) -> usize { panic!("{text}") }
${chain("up", step)}
${chain("far", 10)}`;

const local = (start) => `pub fn climb() -> u32 { dep::up159(${start}) }`;

const main = (more) => `#[no_mangle] fn hook() -> u32 { line!() }
fn main() {
    let failure = std::panic::catch_unwind(|| dep::fails("oh".into())).unwrap_err();
    print!("{} {} {:?} ", local::climb() ${more}, dep::hooked(), failure.downcast_ref::<String>());
    println!("{:?}", dep::CALLS);
}`;

test("an incremental build compiles the code of published crates once", async (t) => {
  const made = project(t, { "dep.rs": published(1), "local.rs": local(0), "a.rs": main("") });
  const { swarf, write, run, path, list } = made;
  const buildLocal = () => swarf("local.rs --edition 2021 --crate-type lib --extern dep=libdep.rlib");
  const buildBoth = async () => {
    await swarf("dep.rs --edition 2021 --crate-type lib --cap-lints allow -C metadata=1");
    await buildLocal();
  };
  const folder = () => `kept/${list("kept")[0]}`;
  const build = async () => {
    const { stderr } = await swarf("a.rs --edition 2021 -v -g -C incremental=kept -L . --extern dep --extern local");
    const parts = list(folder()).filter((name) => name.endsWith(".part")).length;
    return [/parts\/unit0\.c/.test(stderr) ? "compiled" : "linked", parts, (await run("./a")).stdout];
  };

  await buildBoth();
  t.deepEqual(await build(), ["compiled", 1, '160 1 Some("oh") 160']);
  write("a.rs", `\n\n${main("")}`);
  t.deepEqual(await build(), ["linked", 1, '160 3 Some("oh") 160']);
  write("local.rs", local(5));
  await buildLocal();
  t.deepEqual(await build(), ["linked", 1, '165 3 Some("oh") 160']);

  write("a.rs", main("+ dep::far3(0)"));
  t.deepEqual(await build(), ["linked", 1, '205 1 Some("oh") 164']);
  write("a.rs", main("+ dep::far159(0)"));
  t.deepEqual(await build(), ["compiled", 2, '1765 1 Some("oh") 320']);
  t.deepEqual(await build(), ["linked", 2, '1765 1 Some("oh") 320']);

  writeFileSync(path(`${folder()}/0.part`), "damaged");
  t.deepEqual(await build(), ["compiled", 1, '1765 1 Some("oh") 320']);
  write("dep.rs", published(2));
  await buildBoth();
  t.deepEqual(await build(), ["compiled", 1, '1925 1 Some("oh") 320']);
});
