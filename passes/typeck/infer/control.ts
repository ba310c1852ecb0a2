/** Branches, loops and jumps. */

import { present } from "../../../ir/assert.ts";
import * as types from "../../../ir/types/make.ts";
import { coerce } from "./coerce.ts";
import { type Expectation, expect, firmType, forBranches } from "./expectation.ts";
import { check, checkAs } from "./expression.ts";
import type { Inference } from "./inference.ts";
import { Merge } from "./merge.ts";
import type { Expr, Source, SourceExpr } from "./nodes.ts";
import { checkPattern } from "./patterns.ts";
import { isPlace } from "./places.ts";

/** Checks one of several alternatives, and tells whether it never finishes. */
function checkBranch(inference: Inference, source: SourceExpr, expected: Expectation): readonly [Expr, boolean] {
  inference.diverges = false;
  return [check(inference, source, expected), inference.diverges];
}

export function checkIf(inference: Inference, source: Source<"If">, outer: Expectation): Expr {
  const { span } = source;
  const condition = checkAs(inference, source.condition, types.bool);
  const diverged = inference.diverges;
  const expected = forBranches(inference, outer);
  const [first, firstDiverges] = checkBranch(inference, source.consequent, expected);
  const [second, secondDiverges] = source.alternative
    ? checkBranch(inference, source.alternative, expected)
    : [null, false];
  inference.diverges = diverged || (firstDiverges && secondDiverges);

  const merge = new Merge(inference, firmType(inference, expected) ?? inference.fresh());
  const consequent = merge.add(first);
  const alternative = second && merge.add(second);
  if (second === null && !merge.addUnit()) {
    const message = `an \`if\` without an \`else\` has no value, but ${inference.show(merge.type)} is expected`;
    return inference.refuse(span, "E0317", message, { help: "add an `else` that gives one" });
  }
  return { kind: "If", span, type: merge.type, condition, consequent, alternative };
}

function checkScrutinee(inference: Inference, source: SourceExpr): Expr {
  const scrutinee = check(inference, source);
  const isNever = inference.shallow(scrutinee.type) === types.never && !isPlace(source);
  return isNever ? coerce(inference, scrutinee, inference.fresh()) : scrutinee;
}

export function checkLet(inference: Inference, source: Source<"Let">): Expr {
  const scrutinee = checkScrutinee(inference, source.scrutinee);
  const pattern = checkPattern(inference, source.pattern, scrutinee.type);
  return { kind: "Let", span: source.span, type: types.bool, pattern, scrutinee };
}

export function checkMatch(inference: Inference, source: Source<"Match">, outer: Expectation): Expr {
  const scrutinee =
    source.arms.length === 0 ? check(inference, source.scrutinee) : checkScrutinee(inference, source.scrutinee);
  const diverged = inference.diverges;
  const patterns = source.arms.map(({ pattern }) => checkPattern(inference, pattern, scrutinee.type));
  const expected = forBranches(inference, outer);
  // The arms of a `match` that stands as a statement are compared with each other first.
  const wanted = firmType(inference, expected);
  const merge = new Merge(inference, wanted === null || wanted === types.unit ? inference.fresh() : wanted);
  let allDiverge = true;
  const arms = source.arms.map((arm, index) => {
    const guard = arm.guard && checkAs(inference, arm.guard, types.bool);
    const [body, diverges] = checkBranch(inference, arm.body, expected);
    allDiverge &&= diverges;
    return { kind: "Arm", span: arm.span, pattern: patterns[index], guard, body: merge.add(body) } as const;
  });
  inference.diverges = diverged || allDiverge;
  return { kind: "Match", span: source.span, type: merge.type, scrutinee, arms };
}

export function checkLoop(inference: Inference, source: Source<"Loop">, expected: Expectation): Expr {
  const { span, label } = source;
  const target = { merge: new Merge(inference, firmType(inference, expected) ?? inference.fresh()), isReached: false };
  inference.breakTargets.set(label.id, target);
  const diverged = inference.diverges;
  const body = checkAs(inference, source.body, types.unit);
  inference.diverges = diverged;
  return { kind: "Loop", span, type: target.merge.type, label, body };
}

export function checkBreak(inference: Inference, source: Source<"Break">): Expr {
  const { span, label } = source;
  const target = present(inference.breakTargets.get(label.id), "the target of a break");
  const { merge } = target;
  target.isReached = true;
  const value = source.value && merge.add(check(inference, source.value, expect(merge.expected)));
  if (value === null && !merge.addUnit()) inference.mismatch(merge.type, types.unit, span);
  return { kind: "Break", span, type: types.never, label, value };
}

export function checkReturn(inference: Inference, source: Source<"Return">): Expr {
  const { span } = source;
  const { result, kind } = inference.frame;
  if (kind === "constant") return inference.refuse(span, "E0572", "`return` is outside any function");
  const value = source.value && checkAs(inference, source.value, result);
  if (value === null && !inference.unify(result, types.unit)) {
    return inference.refuse(span, "E0069", `\`return\` needs a value of the type ${inference.show(result)}`);
  }
  return { kind: "Return", span, type: types.never, value };
}
