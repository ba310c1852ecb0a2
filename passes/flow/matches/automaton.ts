/**
 * From rows to a decision. The first row's first test is made. The rows after it join in for as long as each belongs
 * to just one outcome of that test; the others are tried afresh when all those have failed.
 */

import type { Decided } from "../../../ir/flow/trees.ts";
import type { Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { rangeOf } from "../literals.ts";
import type { Pattern } from "./constants.ts";
import { type Comparison, type Interval, type Part, type Row, RowMaker, variantCountOf } from "./rows.ts";
import { subpatternsOf } from "./subpatterns.ts";

type Decision = Node<typeof Decided, "Decision">;

export interface Clause {
  readonly pattern: Pattern;
  readonly isGuarded: boolean;
}

export function decide(cx: Context, clauses: readonly Clause[]): Decision {
  if (clauses.length === 0) return exit(0);
  const subject: Part = { kind: "Whole", type: clauses[0].pattern.type };
  const maker = new RowMaker(cx);
  const rows = clauses.flatMap(({ pattern, isGuarded }, arm) =>
    maker.extend({ tests: [], choices: [], bindings: [], outcome: { arm, isGuarded } }, [{ subject, pattern }]),
  );
  return new Automaton(cx, maker).decide(rows, 0);
}

const exit = (label: number): Decision => ({ kind: "Exit", label });

/** A guard runs once for each way that its arm's alternatives match, unless there are more ways than this. */
const mostCombinations = 64;

/** How many rows a test deals with, and its decision given the label to fail to. */
type Plan = readonly [count: number, decide: (failure: number) => Decision];

class Automaton {
  #lastLabel = 0;

  constructor(
    readonly cx: Context,
    readonly maker: RowMaker,
  ) {}

  decide(rows: readonly Row[], failure: number): Decision {
    if (rows.length === 0) return exit(failure);
    const { tests, choices, bindings, outcome } = rows[0];
    if (tests.length === 0 && choices.length === 0) {
      if ("label" in outcome) return exit(outcome.label);
      const otherwise = outcome.isGuarded ? this.decide(rows.slice(1), failure) : null;
      return { kind: "Accept", arm: outcome.arm, bindings, otherwise };
    }
    const [count, decideFirst] = tests.length === 0 ? this.#choose(rows[0]) : this.#test(rows);
    if (count === rows.length) return decideFirst(failure);
    const label = ++this.#lastLabel;
    return { kind: "Catch", label, attempt: decideFirst(label), handler: this.decide(rows.slice(count), failure) };
  }

  /** An or-pattern that binds nothing is tried alone, so that the rest of its row is not copied. */
  #choose(row: Row): Plan {
    const [{ subject, alternatives }, ...choices] = row.choices;
    const combinations = row.choices.reduce((product, choice) => product * choice.alternatives.length, 1);
    const isGuarded = "arm" in row.outcome && row.outcome.isGuarded;
    if (binds(alternatives[0]) || (isGuarded && combinations <= mostCombinations)) {
      return [1, (failure) => this.decide(this.maker.split(row), failure)];
    }
    const label = ++this.#lastLabel;
    const alone = this.maker.split({
      tests: [],
      choices: [{ subject, alternatives }],
      bindings: [],
      outcome: { label },
    });
    const rest = this.maker.extend({ ...row, choices }, []);
    return [
      1,
      (failure) => ({
        kind: "Catch",
        label,
        attempt: this.decide(alone, failure),
        handler: this.decide(rest, failure),
      }),
    ];
  }

  #test(rows: readonly Row[]): Plan {
    const [test, ...tests] = rows[0].tests;
    const passed = (failure: number): Decision => this.decide(this.maker.extend({ ...rows[0], tests }, []), failure);
    const { subject } = test;
    switch (test.kind) {
      case "String":
        return [
          1,
          (failure) => ({
            kind: "TestString",
            subject,
            bytes: test.bytes,
            whenTrue: passed(failure),
            whenFalse: exit(failure),
          }),
        ];
      case "Comparisons":
        return [1, (failure) => this.#compare(subject, test.comparisons, passed(failure), exit(failure))];
      default:
        return test.low === test.high ? this.#switch(rows, test) : this.#range(rows, test);
    }
  }

  #pass(row: Row, passed: Interval): Row[] {
    return this.maker.extend({ ...row, tests: row.tests.filter((test) => test !== passed) }, passed.inner);
  }

  #switch(rows: readonly Row[], { kind, subject }: Interval): Plan {
    const groups = new Map<bigint, Row[]>();
    const others: Row[] = [];
    const ranges: Interval[] = [];
    let count = 0;
    for (const row of rows) {
      const test = intervalOf(row, subject);
      if (test === undefined) break;
      if (test.low === test.high) {
        if (ranges.some((range) => contains(range, test.low))) break;
        const group = groups.get(test.low) ?? [];
        groups.set(test.low, group);
        group.push(...this.#pass(row, test));
      } else {
        if ([...groups.keys()].some((value) => contains(test, value))) break;
        ranges.push(test);
        others.push(row);
      }
      count++;
    }
    const decideSwitch = (failure: number): Decision => {
      const values = [...groups.keys()];
      const branches = [...groups.values()].map((group) => this.decide(group, failure));
      const otherwise = this.decide(others, failure);
      if (kind === "Integer") return { kind: "TestValue", subject, values, branches, otherwise };
      const isComplete = values.length === variantCountOf(this.cx, subject.type);
      return {
        kind: "TestVariant",
        subject,
        variants: values.map(Number),
        branches,
        otherwise: isComplete ? null : otherwise,
      };
    };
    return [count, decideSwitch];
  }

  #range(rows: readonly Row[], { subject, low, high }: Interval): Plan {
    const inside: Row[] = [];
    const outside: Row[] = [];
    let count = 0;
    for (const row of rows) {
      const test = intervalOf(row, subject);
      if (test === undefined) break;
      if (test.low === low && test.high === high) inside.push(...this.#pass(row, test));
      else if (test.high < low || test.low > high) outside.push(row);
      else break;
      count++;
    }
    const [least, greatest] = rangeOf(this.cx, subject.type);
    const comparisons: Comparison[] = [];
    if (low > least) comparisons.push({ operator: ">=", value: low });
    if (high < greatest) comparisons.push({ operator: "<=", value: high });
    return [
      count,
      (failure) => this.#compare(subject, comparisons, this.decide(inside, failure), this.decide(outside, failure)),
    ];
  }

  #compare(subject: Part, comparisons: readonly Comparison[], whenTrue: Decision, whenFalse: Decision): Decision {
    if (comparisons.length > 1 && whenFalse.kind !== "Exit") {
      const label = ++this.#lastLabel;
      const attempt = this.#compare(subject, comparisons, whenTrue, exit(label));
      return { kind: "Catch", label, attempt, handler: whenFalse };
    }
    return comparisons.reduceRight<Decision>(
      (next, { operator, value }) => ({ kind: "Compare", subject, operator, value, whenTrue: next, whenFalse }),
      whenTrue,
    );
  }
}

const contains = ({ low, high }: Interval, value: bigint): boolean => low <= value && value <= high;

const intervalOf = (row: Row, subject: Part): Interval | undefined =>
  row.tests.find((test): test is Interval => test.subject === subject && "inner" in test);

const binds = (pattern: Pattern): boolean => pattern.kind === "BindingPattern" || subpatternsOf(pattern).some(binds);
