import test from "ava";
import { typeckStage } from "../../passes/pipeline.ts";
import { renderDiagnostics } from "../diagnostics/report.ts";
import { NO_CORE, project } from "../fixtures/project.ts";
import { sides, spiedOn } from "./fixtures/builds.ts";
import { Kept } from "./kept.ts";

/** Gives what a check prints, and the functions whose types it inferred. */
async function check(text, kept, options = []) {
  const { compilation, units } = await spiedOn(typeckStage, text, kept, ["--emit=metadata", ...options]);
  const inferred = units.filter(({ crate, kind }) => !crate.isLibrary && kind === "Function").map(({ name }) => name);
  return { printed: renderDiagnostics(compilation.diagnostics, compilation.settings), inferred };
}

const program = `use std::fmt::Write;
struct Tank { level: u8, spare: [u8; 2] }
impl Tank { fn drain(&self) -> u8 { self.level + self.spare[0] } }
fn report(tank: &Tank) -> String { let mut text = String::new(); write!(text, "{}", tank.drain()).unwrap(); text }
fn main() { let tank = Tank { level: 1, spare: [0; 1 + 1] }; println!("{}", report(&tank)); }`;

test("only the edited function is checked again, and the others still count as users", async (t) => {
  const kept = new Kept();
  t.deepEqual(await check(program, kept), { printed: "", inferred: ["drain", "report", "main"] });
  t.deepEqual(await check(`\n\n${program}`, kept), { printed: "", inferred: [] });
  const edited = program.replace("{ self.level", "{ (|| println!())(); self.level");
  t.deepEqual(await check(edited, kept), { printed: "", inferred: ["drain"] });
  t.like(await check(edited.replace("level: 1", "level: true"), kept), { inferred: ["main"] });
  t.deepEqual(await check(edited, kept), { printed: "", inferred: [] });
});

test("every body is checked when it is to be written, watched, or checked under other options", async (t) => {
  for (const option of ["--crate-type=lib", "-fverify-ir", "-Wunused", "-O"]) {
    const kept = new Kept();
    await check(program, kept);
    t.is((await check(program, kept, [option])).inferred.length, 3, option);
  }
});

/** Each edit lies outside the text of `main`, or one that leaves its syntax tree as it was. */
const edits = {
  "a signature": ["fn f(_: «u8¦bool») {} fn main() { f(1) }", /E0308/],
  "a constant": ["const N: usize = «2¦3»; fn main() { let _: [u8; N] = [0, 0]; }", /E0308/],
  "a const fn": ["const fn n() -> usize { «2¦3» } fn main() { let _: [u8; n()] = [0, 0]; }", /E0308/],
  "a length in a field": ["struct S([u8; «2¦3»]); fn main() { let _ = S([0, 0]).0; }", /E0308/],
  "the line": ["«¦\n»fn main() { let _: [u8; line!() as usize] = [0]; }", /E0308/],
  "a hidden type": ["fn f() -> impl Sized { «0¦&raw const *&0» } fn s(_: impl Send) {} fn main() { s(f()) }", /E0277/],
  "a future": [
    "async fn f() { let _x = «0¦std::rc::Rc::new(0)»; async {}.await } fn s(_: impl Send) {} fn main() { s(f()) }",
    /cannot go to another thread/,
  ],
  "an impl in another body": [
    "#![allow(non_local_definitions)] struct S; fn f() { «impl Default for S { fn default() -> S { S } }¦» } fn main() { f(); S::default(); }",
    /E0599/,
  ],
  "a derive": ["«#[derive(Clone, Copy)]¦» struct S; fn main() { let s = S; let _a = s; let _b = s; }", /E0382/],
  "an import of a trait": ['«use std::fmt::Write;¦» fn main() { String::new().write_str("").unwrap(); }', /E0599/],
  "a visibility": [
    "mod m { pub struct S { «pub¦» x: u8 } pub const A: S = S { x: 0 }; } fn main() { let _ = m::A.x; }",
    /E0616/,
  ],
  "an attribute": ["«¦#[must_use]» fn f() -> u8 { 0 } fn main() { f(); }", /unused_must_use/],
  "a macro": ["macro_rules! m { () => { «1¦true» } } fn main() { let _: u8 = m!(); }", /E0308/],
  "a lint's level": ["«#![allow(unused)]¦» fn main() { let x = 1; }", /unused_variables/],
  "an attribute in the body": ["#![allow(unused)]\nfn main() { «¦#[warn(unused_mut)]» let mut x = 1; }", /unused_mut/],
  "the last use of a field": [
    "struct S { x: u8 } fn f(_s: S) { «let _y = _s.x;¦» } fn main() { f(S { x: 0 }) }",
    /dead_code/,
  ],
  "nothing, with a warning": ["fn main() { let x = 1; }", /unused_variables/],
  "nothing, with a late error": [
    "fn s(_: impl Send) {} fn main() { s(async { let _x = std::rc::Rc::new(0); async {}.await }) }",
    /cannot go to another thread/,
  ],
};

for (const [what, [text, expected]] of Object.entries(edits)) {
  test(`after an edit of ${what}, a second check says what a first would`, async (t) => {
    const [before, after] = sides(text);
    const kept = new Kept();
    const first = await check(before, kept);
    if (before !== after) t.is(first.printed, "");
    const { printed } = await check(after, kept);
    t.regex(printed, expected);
    t.is(printed, (await check(after)).printed);
  });
}

test("a change to another crate is seen", async (t) => {
  const { swarf, write, path } = project(t);
  const kept = new Kept();
  const checkWith = async (type) => {
    write("b.rs", `${NO_CORE}pub fn f(_: ${type}) {}`);
    await swarf("b.rs --crate-type=lib");
    return (await check(`${NO_CORE}fn main() { b::f(1) }`, kept, ["--extern", `b=${path("libb.rlib")}`])).printed;
  };
  t.is(await checkWith("u8"), "");
  t.regex(await checkWith("bool"), /E0308/);
});
