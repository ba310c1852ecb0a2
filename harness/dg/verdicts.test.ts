import test from "ava";
import { bless } from "./bless.ts";
import { judgeFinalCheck } from "./final.ts";
import { judgeMessages } from "./messages.ts";
import { readPlan } from "./read-plan.ts";
import { targetFor } from "./target.ts";

const read = (source, ...options) => readPlan(source, { target: targetFor([]), options });

/** `expected` has a verdict for each expectation, then the one for excess errors. */
function check(t, source, output, expected) {
  const { plan, problems } = read(source);
  t.deepEqual(problems, []);
  const { results } = judgeMessages("a.rs", plan, output);
  t.is(results.map(({ verdict }) => verdict).join(" "), expected, source);
}

const error = (line, message) => `a.rs:${line}:5: error: ${message}\n`;

test("a message must have the right line, severity and column", (t) => {
  check(t, '// { dg-error "bad .E0001." }', error(1, "too bad [E0001]"), "PASS PASS");
  check(t, '// { dg-error "bad" }', error(11, "bad"), "FAIL FAIL");
  check(t, '/* { dg-warning "bad" } */', error(1, "bad"), "FAIL FAIL");
  check(t, '// { dg-error "5:bad" }', error(1, "bad"), "PASS PASS");
  check(t, '// { dg-error "6:bad" }', error(1, "bad"), "FAIL FAIL");
  check(t, '// { dg-error "a.rs" }', error(1, "bad"), "FAIL FAIL");
  check(t, '\n\n\n\n// { dg-error "bad" }', error(1, "bad"), "FAIL FAIL");
});

test("lines are relative, absolute, named or absent", (t) => {
  const at = (place) => `// { dg-error "bad" "" { target *-*-* } ${place} }`;
  check(t, `\n${at(".-1")}\n${at(".+1")}`, error(1, "bad") + error(4, "bad"), "PASS PASS PASS");
  check(t, `${at("there")}\n// { dg-line there }\n${at(7)}`, error(2, "bad") + error(7, "bad"), "PASS PASS PASS");
  check(t, at(0), "swarf: error: bad\n", "PASS PASS");
});

test("an expectation takes every message that it matches", (t) => {
  const twice = '// { dg-error "bad" }\n// { dg-error "bad" "" { target *-*-* } .-1 }';
  check(t, twice, error(1, "bad one") + error(1, "bad two"), "PASS FAIL PASS");
});

test("notes are excess only where there is a dg-note", (t) => {
  const notes = "a.rs:1:1: note: first\na.rs:2:1: note: second\n";
  check(t, '// { dg-message "note: first" }', notes, "PASS PASS");
  check(t, '// { dg-note "first" }', notes, "PASS FAIL");
  check(t, "", error(1, "see this: note: text"), "FAIL");
});

test("bogus, pruned and expected excess messages", (t) => {
  check(t, '// { dg-bogus "bad" }', error(1, "bad"), "FAIL PASS");
  check(t, '// { dg-bogus "bad" "" { xfail *-*-* } }', "", "XPASS PASS");
  check(t, '// { dg-prune-output "ba+d" }', error(1, "bad") + error(2, "baad"), "PASS");
  check(t, '// { dg-excess-errors "" }', error(1, "bad"), "XFAIL");
  check(t, '// { dg-xfail-if "" { *-*-* } }', "", "XPASS");
});

test("a block of output matches literally", (t) => {
  const source = '/* { dg-begin-multiline-output "" }\n 1 | f(x)\n   |   ^\n{ dg-end-multiline-output "" } */';
  check(t, source, " 1 | f(x) // comment\n   |   ^\n", "PASS PASS");
  check(t, source, " 1 | f(x)\n   |   ^~\n", "FAIL FAIL");
});

test("an unknown or malformed directive is a problem at its line", (t) => {
  const mistakes = [
    '// { dg-eror "x" }',
    '// {dg-error "x" }',
    '// { dg-error "x"}',
    '// { dg-error "x"',
    '// dg-error "x"',
    '// { dg-error "[E0308]" }',
    '// { dg-error "(" }',
    '// { dg-output "(" }',
    '// { dg-error "x" "" { target *-*-* } nowhere }',
    "// { dg-error }",
    "// { dg-do walk }",
    '// { dg-options "-O" { xfail *-*-* } }',
    "// { dg-require-effective-target wings }",
    "// { dg-timeout soon }",
    "// { dg-final { scan-everything x } }",
    "// { dg-final { scan-assembler-times x } }",
    '// { dg-begin-multiline-output "" }',
  ];
  for (const mistake of mistakes) {
    const lines = read(`\n${mistake}`).problems.map(({ line }) => line);
    t.deepEqual(lines, [2], mistake);
  }
});

test("conditions look at the target and the options", (t) => {
  const isSupported = (source, ...options) => read(source, ...options).plan.isSupported;
  const skip = '// { dg-skip-if "" { *-*-* } { "-O2 -g" "-Os" } { "-w" } }';
  t.deepEqual(
    [isSupported(skip, "-O2"), isSupported(skip, "-O2", "-g"), isSupported(skip, "-Os", "-w")],
    [true, false, true],
  );
  t.false(isSupported('// { dg-skip-if "" { *-*-* } { "*" } { "" } }'));
  t.false(isSupported("// { dg-require-effective-target int16 }"));
  t.false(isSupported("// { dg-do run { target pdp11-*-* } }"));
  t.true(isSupported("// { dg-do run { target pdp11-*-* } }\n// { dg-do compile }"));
});

test("dg-options replaces and dg-additional-options adds", (t) => {
  const source = '// { dg-options "-a" }\n// { dg-options "-b" }\n// { dg-additional-options "-c -d" }';
  t.deepEqual(read(source).plan.options, ["-b", "-c", "-d"]);
});

test("dg-final counts matches", (t) => {
  const verdict = (command, text) =>
    judgeFinalCheck("a.rs", read(`{ dg-final { ${command} } }`).plan.finalChecks[0], text);
  t.is(verdict('scan-assembler "mov"', "mov mov").verdict, "PASS");
  t.is(verdict('scan-assembler-not "mov" { xfail *-*-* }', "mov").verdict, "XFAIL");
  t.is(verdict('scan-file-times out.txt "a" 1', "aa").verdict, "FAIL");
  t.is(verdict('scan-tree-dump-not "a" gimple', null).verdict, "UNRESOLVED");
  t.is(verdict("output-exists-not", null).verdict, "PASS");
  t.deepEqual(verdict('scan-tree-dump-times "a" 2 inline', "aa"), {
    verdict: "PASS",
    title: 'a.rs scan-tree-dump-times inline "a" 2',
  });
});

const blessed = (lines, compilerOutput, programOutput = null) => {
  const source = lines.join("\n");
  return bless(source, { path: "a.rs", plan: read(source).plan, compilerOutput, programOutput }).split("\n");
};

test("blessing keeps what holds, drops what does not, and renumbers", (t) => {
  const before = [
    "  one; // why",
    '  two; /* { dg-error "gone" } */',
    '  // { dg-error "gone too" "" { target *-*-* } .-1 }',
    '  three; // { dg-error "kept" }',
    '  // { dg-bogus "never" "" { target *-*-* } 2 }',
  ];
  const output = error(1, "first [E0001]") + error(1, "a (second)") + error(4, "kept");
  t.deepEqual(blessed(before, output), [
    '  one; // why // { dg-error ".E0001." }',
    '  // { dg-error "a \\\\(second\\\\)" "" { target *-*-* } .-1 }',
    '  two; // { dg-bogus "never" "" { target *-*-* } }',
    '  three; // { dg-error "kept" }',
  ]);
});

test("blessing replaces an output pattern that does not match", (t) => {
  t.deepEqual(blessed(['// { dg-output "old" }', "code"], "", "a.\nb\n"), [
    '// { dg-output "^a\\\\.\\n" }',
    '// { dg-output "b\\n$" }',
    "code",
  ]);
});
