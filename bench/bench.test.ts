import test from "ava";
import { NO_CORE, project } from "../driver/fixtures/project.ts";
import { packageRoot } from "../driver/installation.ts";
import { describeComparisons } from "./compare.ts";
import { describeTimings } from "./passes.ts";

const cells = (table, start) =>
  table
    .split("\n")
    .find((line) => line.startsWith(start))
    .split(/ {2,}/)
    .slice(1);

test("the means are geometric, and leave out the empty program", (t) => {
  const table = describeComparisons([
    { program: "a", debugBuild: [2, 1], optimisedBuild: [3, 1], run: [1, 2] },
    { program: "b", debugBuild: [8, 1], optimisedBuild: [3, 1], run: [2, 1] },
    { program: "hello", debugBuild: [100, 1], optimisedBuild: [100, 1], run: null },
  ]);
  t.deepEqual(cells(table, "geometric mean"), ["1.00", "3.00", "4.00", "-", "-", "-", "-"]);
});

test("a change is shown only when it is larger than the spreads", (t) => {
  const timing = (pass, milliseconds) => ({ pass, milliseconds, spread: 1, nodesIn: 5, nodesOut: 6 });
  const table = describeTimings([timing("lex", 30), timing("parse", 10)], [timing("lex", 20), timing("parse", 11)]);
  t.deepEqual(cells(table, "lex"), ["30.0", "1.0", "75.0%", "5", "6", "20.0", "+50%"]);
  t.is(cells(table, "parse").at(-1), "~");
});

test("a user's file is timed, saved and traced", async (t) => {
  const { run, read, path } = project(t, { "mine.rs": `${NO_CORE}fn main() -> i32 { 0 }` });
  const args = "--import=tsx bench/run.ts mine.rs --only passes --runs 1 --save saved.json --trace trace.json";
  const { stdout } = await run(process.execPath, args.split(" "), { cwd: packageRoot, env: { INIT_CWD: path(".") } });
  t.regex(stdout, /^infer-types +\d/m);
  t.true(JSON.parse(read("saved.json")).passes.find(({ pass }) => pass === "parse").nodesOut > 3);
  t.true(JSON.parse(read("trace.json")).traceEvents.some(({ args }) => args.unit === "mine::main"));
});
