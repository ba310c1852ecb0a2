import { readFileSync } from "node:fs";
import test from "ava";
import { execa } from "execa";
import fc from "fast-check";
import {
  defineCheck,
  definePass,
  increment,
  Plain,
  removeDistance,
  removeSubtract,
  Sugared,
} from "./fixtures/arithmetic.ts";
import {
  arbitraryTree,
  countNodes,
  dumper,
  extendLanguage,
  fixedPoint,
  fused,
  integer,
  mapTerminal,
  PassFailure,
  pipeline,
  print,
  Runner,
  Stop,
  Timer,
  verify,
} from "./index.ts";

const make = Sugared.at({ line: 7 });
const number = (value) => make.Number({ value });
const run = (step, tree, options = {}, context = []) => new Runner(options).run(step, tree, context, "the test");
const plainPass = (name, rest) => definePass({ name, summary: "", from: Plain, to: Plain, ...rest });
const show = (tree) =>
  print(Sugared, tree)
    .replaceAll(/\s+/g, " ")
    .replaceAll(/ line: \d+/g, "");

test("tsc refuses unhandled forms, removed forms in the output, and steps that do not meet", async (t) => {
  const lines = readFileSync(new URL("fixtures/refused.ts", import.meta.url), "utf8").split("\n");
  const wanted = lines.flatMap((line, index) => (line.endsWith("; // refused") ? [index + 1] : []));
  const { stdout } = await execa({ preferLocal: true, reject: false })`tsc -p nanopass/fixtures --pretty false`;
  const refused = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(([, file, line]) => `${file}:${line}`);
  t.is(wanted.length, 9);
  t.deepEqual(
    [...new Set(refused)],
    wanted.map((line) => `nanopass/fixtures/refused.ts:${line}`),
  );
  t.regex(stdout, /Property 'Subtract' is missing/);
});

test("fused and unfused runs agree on any tree", (t) => {
  const group = fused(removeDistance, removeSubtract, increment);
  fc.assert(
    fc.property(arbitraryTree(fc, Sugared, "Expr"), (tree) => {
      t.deepEqual(run(group, tree), run(group, tree, { fuse: false, verify: true }));
    }),
    { numRuns: 300, seed: 1 },
  );
});

test("a rule's nodes inherit from the node that it rewrites", (t) => {
  const tree = make.Subtract({ left: number(1), right: number(2), line: 30 });
  const { line, left, right } = run(removeSubtract, tree);
  t.deepEqual([line, left.line, right.line], [30, 7, 30]);
});

test("a pass leaves its input alone and shares what it does not change", (t) => {
  const kept = make.Add({ left: number(1), right: number(2) });
  const tree = make.Sum({ terms: [kept, make.Subtract({ left: number(3), right: number(4) })] });
  const before = structuredClone(tree);
  t.is(run(removeSubtract, tree).terms[0], kept);
  t.is(run(removeSubtract, kept), kept);
  t.deepEqual(tree, before);
});

test("a list that a rule returns is spliced in", (t) => {
  const flatten = plainPass("flatten", { rules: { Add: ({ left, right }) => [left, right], Negate: () => [] } });
  const terms = [make.Add({ left: number(1), right: number(2) }), make.Negate({ operand: number(3) })];
  t.deepEqual(run(flatten, make.Sum({ terms })).terms, [number(1), number(2)]);
  t.throws(() => run(flatten, make.Negate({ operand: terms[0] })), { message: /Negate.operand holds one node/ });
});

test("a top-down rule decides whether its children are visited", (t) => {
  const rules = { Negate: { enter: (node) => node }, Number: (_, make) => make.Number({ value: 0 }) };
  const tree = make.Add({ left: number(1), right: make.Negate({ operand: number(2) }) });
  t.is(
    show(run(plainPass("zero", { rules }), tree)),
    "(Add left: (Number value: 0) right: (Negate operand: (Number value: 2)))",
  );
});

test("a fixed point repeats until nothing changes", (t) => {
  const halve = plainPass("halve", { rules: { Number: (node) => (node.value > 1 ? number(node.value >> 1) : node) } });
  t.is(run(fixedPoint(halve), number(1000)).value, 1);
  t.throws(() => run(fixedPoint(increment), number(0)), { message: /no fixed point/ });
});

test("only an optional pass can be disabled", (t) => {
  const tree = make.Subtract({ left: number(1), right: number(2) });
  const output = run(fused(removeSubtract, increment), tree, { disabled: new Set(["increment", "remove-subtract"]) });
  t.deepEqual([output.kind, output.left.value], ["Add", 1]);
});

test("steps that do not meet, or break a stated order, are refused at run time too", (t) => {
  t.throws(() => pipeline(removeDistance, increment), { message: /gives WithoutDistance, but increment takes Plain/ });
  const late = plainPass("late", { rules: {}, after: { increment: "it counts from one" } });
  t.throws(() => pipeline(late, increment), { message: "late must come after increment: it counts from one" });
});

test("verification names the pass and the path to the stray node", (t) => {
  const stray = make.Negate({ operand: make.Subtract({ left: number(1), right: number(1) }) });
  const error = t.throws(() => run(plainPass("stray", { run: () => stray }), number(1), { verify: true }));
  t.true(error instanceof PassFailure);
  t.regex(error.message, /^in the pass stray, on the test: .* at Negate.operand, Subtract is not a form of Expr$/);
  t.throws(() => verify(Plain, number("one")), { message: /Number.value is not a valid integer/ });
});

test("an invariant holds for the languages that extend its own", (t) => {
  const Positive = extendLanguage(Plain, { name: "Positive" });
  Positive.verifyWith(({ value }) => {
    if (value < 0) throw new Error("negative");
  });
  t.throws(() => verify(extendLanguage(Positive, { name: "Later" }), number(-1)), { message: "negative" });
  t.notThrows(() => verify(Plain, number(-1)));
});

test("a deliberate stop is not blamed on its pass", (t) => {
  const stop = () => {
    throw new Stop("bad input");
  };
  t.throws(() => run(plainPass("stop", { run: stop }), number(1)), { instanceOf: Stop });
});

test("a check visits parents first and returns its input", (t) => {
  const visit = { Expr: ({ kind }, seen) => seen.push(kind), Number: ({ value }, seen) => seen.push(value) };
  const [tree, seen] = [make.Negate({ operand: number(4) }), []];
  t.is(run(defineCheck({ name: "look", summary: "", language: Plain, visit }), tree, {}, seen), tree);
  t.deepEqual(seen, ["Negate", 4]);
});

test("a dump shows one pass of a fused group", (t) => {
  const written = [];
  const observer = dumper({ after: new Set(["remove-subtract"]), write: (text) => written.push(text) });
  run(fused(removeSubtract, increment), number(1), { observers: [observer] });
  t.deepEqual(written, ["// after remove-subtract (Plain): the test\n(Number line: 7 value: 1)\n\n"]);
});

test("time in a nested run is charged to the inner pass alone", (t) => {
  let now = 0;
  const timer = new Timer(() => now);
  const runner = new Runner({ observers: [timer] });
  const spend = (time, tree) => {
    now += time;
    return tree;
  };
  const inner = plainPass("inner", { run: (tree) => spend(5, tree) });
  runner.run(plainPass("outer", { run: (tree) => spend(2, runner.run(inner, spend(1, tree), [])) }), number(1), []);
  t.deepEqual(Object.fromEntries(timer.times), {
    outer: { runs: 1, milliseconds: 3 },
    inner: { runs: 1, milliseconds: 5 },
  });
});

test("one terminal can be rewritten throughout a tree", (t) => {
  const tree = make.Distance({ from: number(1), to: number(2) });
  const { line, from, to } = mapTerminal(Sugared, tree, integer, (value) => value * 10);
  t.deepEqual([line, from.value, to.value, countNodes(Sugared, tree)], [7, 10, 20, 3]);
});

test("a rule that names nothing is an error", (t) => {
  t.throws(() => run(plainPass("typo", { rules: { Numbr: (node) => node } }), number(1)), {
    message: /Numbr, which is neither/,
  });
});

test("a form that is met often is rewritten as before", (t) => {
  const term = (value) => make.Add({ left: number(value), right: make.Negate({ operand: number(0) }) });
  const terms = Array.from({ length: 5000 }, (_, value) => term(value));
  const bump = plainPass("bump", { rules: { Number: (node) => (node.value % 2 ? number(node.value + 1) : node) } });
  const output = run(bump, make.Sum({ terms })).terms;
  t.deepEqual(output[4999], term(5000));
  t.is(output[4998], terms[4998]);
});
