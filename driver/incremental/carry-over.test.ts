import test from "ava";
import { lowerStage } from "../../passes/pipeline.ts";
import { project } from "../fixtures/project.ts";
import { writeOutputs } from "../outputs.ts";
import { sides, spiedOn } from "./fixtures/builds.ts";
import { Kept } from "./kept.ts";

/** Gives a function that builds a text as a watch would, and runs it. */
function rebuilder(t) {
  const { path, run } = project(t);
  const kept = new Kept();
  return async (text) => {
    const { compilation, units } = await spiedOn(lowerStage, text, kept, ["-Awarnings", "-o", path("a")]);
    await writeOutputs(compilation);
    t.deepEqual(compilation.diagnostics, []);
    const lowered = units.filter(({ def }) => !def.crate.isLibrary).map(({ def }) => def.name);
    return { lowered: lowered.sort(), count: units.length, ...(await run("./a")) };
  };
}

test.serial("only what an edit reaches is lowered again", async (t) => {
  const build = rebuilder(t);
  const [before, after] = sides(`#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)] struct Key(u8);
    fn keys() -> Vec<Key> { let mut keys = vec![Key(2), Key(1)]; keys.sort_by(|a, b| a.cmp(b)); keys }
    fn bonus() -> u8 { «1¦(|| 2)()» }
    fn main() { println!("{:?} {}", keys(), bonus()); }`);
  const first = await build(before);
  t.is(first.stdout, "[Key(1), Key(2)] 1");
  t.true(first.count > 50);
  t.like(await build(before), { lowered: [], stdout: first.stdout });
  const edited = await build(after);
  t.like(edited, { lowered: ["", "bonus", "main"], stdout: "[Key(1), Key(2)] 2" });
  t.true(edited.count < first.count / 2, `${edited.count} of ${first.count}`);
});

const HERE = "#[track_caller] const fn here() -> u32 { std::panic::Location::caller().line() }";

/** Each has a program and what it prints before and after its edit. */
const edits = {
  "a callee that was inlined twice over": [
    'fn a() -> u8 { «1¦2» } fn b() -> u8 { a() } fn main() { print!("{}", b()) }',
    ["1", "2"],
  ],
  "a closure that the library calls": [
    'fn main() { print!("{}", (1..4).map(|x| x «+¦*» 3).sum::<i32>()) }',
    ["15", "18"],
  ],
  "what a closure captures": [
    'fn size<T>(_: T) -> usize { size_of::<T>() } fn main() { let x = 0«u8¦u32»; print!("{}", size(move || x)) }',
    ["1", "4"],
  ],
  "the lines above a function": [`${HERE}«¦\n» fn a() -> u32 { here() } fn main() { print!("{}", a()) }`, ["1", "2"]],
  "the lines above a macro's call": [
    `${HERE} macro_rules! m { () => { fn a() -> u32 { here() } } } fn main() { print!("{}", a()) } «¦\n» m!();`,
    ["1", "2"],
  ],
  "the lines above a constant": [
    `${HERE} fn main() { print!("{}", LINE) } «¦\n» const LINE: u32 = here();`,
    ["1", "2"],
  ],
  "the lines above a function that is made a pointer": [
    `fn main() { let f: fn() -> u32 = here; print!("{}", f()) } «¦\n» ${HERE}`,
    ["1", "2"],
  ],
  "the number of definitions before a type": [
    `use std::any::{Any, TypeId}; fn main() { «¦{ print!(""); }» print!("{}", boxed().type_id() == TypeId::of::<Late>()) }
    fn boxed() -> &'static dyn Any { &Late } macro_rules! m { () => { struct Late; } } m!();`,
    ["true", "true"],
  ],
  "an async closure": [
    `use std::{future::Future, pin::pin, task::{Context, Waker}};
    fn a() { let f = async || 1; print!("{:?}", pin!(f()).poll(&mut Context::from_waker(Waker::noop()))) }
    fn main() { «¦print!("b");» a() }`,
    ["Ready(1)", "bReady(1)"],
  ],
  "a static's value": ['static S: u8 = «1¦2»; fn main() { print!("{}", S) }', ["1", "2"]],
};

for (const [what, [text, printed]] of Object.entries(edits)) {
  test.serial(`a rebuild follows an edit of ${what}`, async (t) => {
    const build = rebuilder(t);
    for (const [index, side] of sides(text).entries()) t.is((await build(side)).stdout, printed[index]);
  });
}
