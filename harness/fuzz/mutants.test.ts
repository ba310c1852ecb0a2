import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import test from "ava";
import { surveyMutants } from "./mutants.ts";
import { applied, slipsOf } from "./slips.ts";

const program = `fn keep<T: Clone + Send>(item: &T) -> T { item.clone() }
fn main() {
    let mut count = 0; // &mut in a comment
    count += match keep(&"&mut") { "" => 1, _ => 2 };
}
`;

const changedLines = (slip) =>
  slipsOf(program, 2021)
    .get(slip)
    .map((edit) =>
      applied(program, edit)
        .split("\n")
        .find((line, index) => line !== program.split("\n")[index])
        .trim(),
    );

test("a slip changes code, and leaves comments and strings alone", (t) => {
  t.deepEqual(changedLines("drop a `mut`"), ["let count = 0; // &mut in a comment"]);
  t.deepEqual(changedLines("drop a `clone`"), ["fn keep<T: Clone + Send>(item: &T) -> T { item }"]);
});

test("an element of a list goes with its separator", (t) => {
  t.deepEqual(changedLines("drop a bound"), [
    "fn keep<T:  Send>(item: &T) -> T { item.clone() }",
    "fn keep<T: Clone >(item: &T) -> T { item.clone() }",
  ]);
  t.is(changedLines("drop an arm")[0], `count += match keep(&"&mut") {  _ => 2 };`);
});

test("a survey counts the wrong verdicts and the crashes, and goes on after each", async (t) => {
  const path = join(mkdtempSync(join(tmpdir(), "swarf-mutants-")), "program.rs");
  t.teardown(() => rmSync(dirname(path), { recursive: true }));
  writeFileSync(path, program);
  const reference = async (text) => (text.includes("let mut") ? null : ["4 E0384"]);
  const subject = async (text) => {
    if (!text.includes("item.clone()")) throw new Error("planted");
    return null;
  };
  const findings = [];
  const budget = { seed: 1, seconds: 600, runs: 100 };
  const survey = await surveyMutants([path], { subject, reference }, budget, (finding) => findings.push(finding));
  t.is(survey.runs, 100);
  t.true(survey.crashes > 0 && survey.disagreements > 0);
  t.is(survey.disagreements, survey.rejected);
  t.is(findings.length, survey.crashes + survey.disagreements);
  t.true(findings.some(({ source }) => source.toString().includes('{ dg-error "E0384" }')));
});
