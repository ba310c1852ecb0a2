/**
 * Under `--test`, once no macro is left that could define another test, adds a `main` that runs them all.
 *
 *     #[test] fn works() {}    →    mod __harness {
 *                                       const TEST_0: TestDescAndFn = …"works"… || assert_test_result(crate::__test_0())…;
 *                                       #[rustc_main] fn main() { test::test_main_static(&[&TEST_0]) }
 *                                   }
 *
 * `__test_0` is bound at the root directly, since a path to the test might not be visible from there.
 */

import type { Def } from "../../ir/def.ts";
import type { Meta } from "../../ir/syntax/attribute.ts";
import { Unexpanded } from "../../ir/syntax/expanding.ts";
import { attributeOf, hasAttribute } from "../../ir/syntax/tables.ts";
import { definePass } from "../pass.ts";
import { bind } from "./loop/declare.ts";
import { expansionOf } from "./loop/state.ts";

export const buildTestHarness = definePass({
  name: "build-test-harness",
  summary: "writes the `main` of a `--test` build",
  from: Unexpanded,
  to: Unexpanded,
  run: (work, cx) => {
    const state = expansionOf(cx);
    const isIdle = work.kind === "Round" && work.fragments.length === 0 && state.calls.length === 0;
    if (!cx.options.test || !isIdle || state.harness !== null) return work;

    const tests = [...cx.crate.defs()].filter(isTest).sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
    tests.forEach((target, index) => {
      bind(cx.crate.root, `__test_${index}`, "value", { target, restriction: null });
    });
    const text = `mod __harness {
      extern crate test;
      ${tests.map(describe).join("\n")}
      #[rustc_main] fn main() { test::test_main_static(&[${tests.map((_, index) => `&TEST_${index}`).join(", ")}]) }
    }`;
    const { items } = cx.lowering.parseFile(cx, "<test harness>", new TextEncoder().encode(text), 2021);
    state.harness = state.openHole(state.holes[0].place, null);
    return { kind: "Round", fragments: [{ kind: "ItemsFragment", hole: state.harness.id, items }] } as const;
  },
});

/** A function inside a body cannot be named, so it is no test. */
const isTest = (def: Def): boolean =>
  def.kind === "Function" &&
  (hasAttribute(def, "test") || hasAttribute(def, "bench")) &&
  def.parent?.closest(({ kind }) => kind !== "Module") === null;

const pathOf = (def: Def): string => def.toString().slice(`${def.crate.name}::`.length);

const quote = (text: string): string =>
  `"${text.replace(/["\\\r]/g, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`)}"`;

function expectedPanic(attribute: Meta | undefined): string {
  if (attribute === undefined) return "No";
  const message = attribute.value ?? attribute.items.find(({ name }) => name === "expected")?.value ?? null;
  return message === null ? "Yes" : `YesWithMessage(${quote(message)})`;
}

function describe(test: Def, index: number): string {
  const { file, start, end } = test.span.callSite;
  const [from, to] = [file.positionOf(Math.max(start, end - test.name.length)), file.positionOf(end)];
  const ignore = attributeOf(test, "ignore");
  const run = hasAttribute(test, "bench")
    ? `StaticBenchFn(|bencher| test::assert_test_result(crate::__test_${index}(bencher)))`
    : `StaticTestFn(|| test::assert_test_result(crate::__test_${index}()))`;
  return `const TEST_${index}: test::TestDescAndFn = test::TestDescAndFn {
    desc: test::TestDesc {
      name: test::StaticTestName(${quote(pathOf(test))}),
      ignore: ${ignore !== undefined},
      ignore_message: ::core::option::Option::${ignore?.value ? `Some(${quote(ignore.value)})` : "None"},
      source_file: ${quote(file.path)},
      start_line: ${from.line}, start_col: ${from.column}, end_line: ${to.line}, end_col: ${to.column},
      should_panic: test::ShouldPanic::${expectedPanic(attributeOf(test, "should_panic"))},
      compile_fail: false,
      no_run: false,
      test_type: test::TestType::Unknown,
    },
    testfn: test::${run},
  };`;
}
