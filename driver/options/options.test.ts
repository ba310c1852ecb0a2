import test from "ava";
import { helpText, parseArguments } from "./parse.ts";
import { optionGroups } from "./table.ts";

const parse = (line) => parseArguments(line.split(" "));

test("rustc's and GCC's spellings mean the same", (t) => {
  for (const [rustc, gcc] of [
    ["--edition 2021", "-frust-edition=2021"],
    ['--cfg=feature="x"', '-frust-cfg=feature="x"'],
    ["-O", "-O2"],
    ["-C opt-level=s", "-Os"],
    ["-Cpanic=abort", "-frust-panic=abort"],
    ["-C overflow-checks", "-frust-overflow-checks"],
    ["--emit=obj", "-c"],
    ["--extern a=liba.rlib", "-frust-extern=a=liba.rlib"],
    ["-A dead_code", "-Wno-dead-code"],
    ["-fdump-after=resolve-paths", "-frust-dump-resolution"],
    ["-D warnings", "-Werror"],
  ]) {
    t.deepEqual(parse(rustc), parse(gcc));
    t.notDeepEqual(parse(rustc), parseArguments([]));
  }
});

test("operands, outputs, GCC's flags and the program's arguments are kept apart", (t) => {
  const { operands, optimization, output, gccFlags, linkArguments, programArguments } = parse(
    "run -O a.rs -ofile -march=native -funroll-loops -lz -Wl,-s -- -O x",
  );
  t.deepEqual([operands, optimization, output], [["run", "a.rs"], 2, "file"]);
  t.deepEqual(
    [gccFlags, linkArguments],
    [
      ["-march=native", "-funroll-loops"],
      ["-lz", "-Wl,-s"],
    ],
  );
  t.deepEqual(programArguments, ["-O", "x"]);
});

test("a wrong or unsupported option is refused by name", (t) => {
  for (const [line, message] of [
    ["--edition 2020", "--edition 2020: this must be one of 2015, 2018, 2021, 2024"],
    ["--cfg a=b", /--cfg a=b: this must be `name` or/],
    ["-o", "-o needs a value"],
    ["--frobnicate", /unknown option --frobnicate/],
    ["-frust-frobnicate", /unknown option -frust-frobnicate/],
    ["-C frobnicate=1", /unknown option -C frobnicate/],
    ["--crate-type plugin", /must be one of bin, lib/],
  ]) {
    t.throws(() => parse(line), { message });
  }
});

test("the help shows every spelling", (t) => {
  const spellings = Object.values(optionGroups).flatMap((group) => group.flatMap((option) => option.spellings));
  t.deepEqual(
    spellings.filter((spelling) => !helpText().includes(spelling)),
    [],
  );
});
