import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import test from "ava";
import { execa } from "execa";
import { project } from "../fixtures/project.ts";
import { swarfCommand } from "../installation.ts";

const fixture = (name) => readFileSync(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)), "utf8");
const folder = mkdtempSync(join(tmpdir(), "swarf-test-"));
const withMacros = `--edition=2021 --error-format=short --extern macros=${folder}/libmacros.so`;

test.before(async () => {
  const [node, swarf] = swarfCommand;
  const options = ["--crate-name=macros", "--crate-type=proc-macro", "--out-dir", folder];
  await execa(node, [swarf, "-", ...options], { input: fixture("macros.rs") });
});
test.after.always(() => rmSync(folder, { recursive: true }));

const errorsOf = ({ stderr }) => stderr.split("\n").filter((line) => line.includes("error:"));

test("macros of all three kinds see and make the tokens that they do under rustc", async (t) => {
  const { swarf } = project(t, { "caller.rs": fixture("caller.rs") });
  t.like(await swarf(`run caller.rs ${withMacros}`), { stderr: "", stdout: fixture("caller.stdout").trimEnd() });
});

test("a macro that fails is reported at its call, and an error in its input where that was written", async (t) => {
  const { swarf } = project(t, { "a.rs": fixture("failing.rs") });
  const result = await swarf(`a.rs ${withMacros}`, { env: { SWARF_MACRO_TIMEOUT: "3" } });
  t.is(result.exitCode, 1);
  const errors = errorsOf(result).map((line) => line.replace("error: the procedural macro `fail` ", ""));
  t.deepEqual(errors.filter((line) => !line.includes("E0308")).sort(), [
    "a.rs:11:5: panicked: no luck",
    "a.rs:12:5: crashed, with SIGABRT",
    "a.rs:13:5: ended its process, with status 3",
    "a.rs:14:5: did not finish within the time limit of 3 s",
    "a.rs:15:5: was not run, since an earlier call of it did not finish",
  ]);
  t.regex(result.stderr, /^a.rs:6:9: error: .*E0308/m);
});

test("only a derive's own helpers may stand on its item", async (t) => {
  const { swarf } = project(t, {
    "a.rs": "#[derive(macros::Shown)]\nstruct A(#[nope] u8);\n#[derive(Clone)]\nstruct B(#[note] u8);\nfn main() {}",
  });
  t.deepEqual(errorsOf(await swarf(`a.rs ${withMacros}`)).sort(), [
    "a.rs:2:10: error: cannot find attribute `nope` in this scope",
    "a.rs:4:10: error: cannot find attribute `note` in this scope",
  ]);
});

test("a crate of macros exports nothing else, and each has the signature of its kind", async (t) => {
  const { swarf } = project(t, {
    "a.rs": `use proc_macro::TokenStream;
      pub fn helper() {}
      #[proc_macro] fn private(input: TokenStream) -> TokenStream { input }
      #[proc_macro_attribute] pub fn short(input: TokenStream) -> TokenStream { input }`,
  });
  const result = await swarf("a.rs --edition=2021 --error-format=short --crate-type=proc-macro --extern proc_macro");
  t.deepEqual(
    errorsOf(result).map((line) => line.split(":")[1]),
    ["2", "3", "4"],
  );
});
