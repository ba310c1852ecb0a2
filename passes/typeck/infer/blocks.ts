/** Blocks and their statements. */

import { Core } from "../../../ir/syntax/core.ts";
import * as types from "../../../ir/types/make.ts";
import { forEachNode } from "../../../nanopass/index.ts";
import { coerce } from "./coerce.ts";
import { type Expectation, expect, firmType } from "./expectation.ts";
import { check, checkAs, checkUnread } from "./expression.ts";
import type { Inference } from "./inference.ts";
import { Merge } from "./merge.ts";
import type { Expr, Source, SourcePattern, Statement } from "./nodes.ts";
import { checkPattern } from "./patterns.ts";
import { isPlace } from "./places.ts";

export function checkBlock(inference: Inference, source: Source<"Block">, expected: Expectation): Expr {
  const { span, label, isUnsafe } = source;
  const wanted = firmType(inference, expected);
  const target = label && { merge: new Merge(inference, wanted ?? inference.fresh()), isReached: false };
  if (label && target) inference.breakTargets.set(label.id, target);
  const divergedBefore = inference.diverges;
  inference.diverges = false;

  const statements = source.statements.map((statement) =>
    statement.kind === "LetStatement" ? checkLetStatement(inference, statement) : checkStatement(inference, statement),
  );
  let tail = source.tail && check(inference, source.tail, expected);
  if (tail) tail = target ? target.merge.add(tail) : wanted ? coerce(inference, tail, wanted) : tail;
  const fallsOffTheEnd = tail === null && !inference.diverges;
  if (fallsOffTheEnd && target && !target.merge.addUnit()) inference.mismatch(target.merge.type, types.unit, span);
  const type = target?.merge.type ?? tail?.type ?? (fallsOffTheEnd ? types.unit : types.never);

  inference.diverges = divergedBefore || (inference.diverges && !target?.isReached);
  return { kind: "Block", span, type, label, isUnsafe, statements, tail };
}

function checkStatement(inference: Inference, source: Source<"ExpressionStatement">): Statement {
  const value = source.hasSemicolon ? check(inference, source.value) : checkAs(inference, source.value, types.unit);
  inference.lastDiscarded = value;
  return { kind: "ExpressionStatement", span: source.span, value };
}

export function bindsByReference(pattern: SourcePattern): boolean {
  if (pattern.kind === "BindingPattern" && pattern.subpattern === null) return pattern.byReference;
  let found = false;
  forEachNode(Core, pattern, (node) => {
    found ||= node.kind === "BindingPattern" && node.byReference;
  });
  return found;
}

function checkLetStatement(inference: Inference, source: Source<"LetStatement">): Statement {
  const { span } = source;
  const type = source.type ? inference.lower(source.type) : inference.fresh();
  let value: Expr | null = null;
  if (source.value && bindsByReference(source.pattern)) {
    // A coercion would make the binding refer to a temporary, and not to the place.
    value = check(inference, source.value, source.type && expect(type));
    inference.demand(type, value.type, value.span);
  } else if (source.value && source.pattern.kind === "WildcardPattern" && isPlace(source.value)) {
    value = checkUnread(inference, source.value, expect(type));
    if (inference.shallow(value.type) === types.never) inference.demand(type, value.type, value.span);
    else value = coerce(inference, value, type);
  } else if (source.value) {
    value = checkAs(inference, source.value, type);
  }
  const pattern = checkPattern(inference, source.pattern, type);
  const diverged = inference.diverges;
  const otherwise = source.otherwise && coerce(inference, check(inference, source.otherwise), types.never);
  inference.diverges = diverged;
  return { kind: "LetStatement", span, pattern, written: source.type, value, otherwise };
}

export function checkConstBlock(
  inference: Inference,
  { span, def, body }: Source<"ConstBlock">,
  expected: Expectation,
): Expr {
  const { frame, diverges } = inference;
  inference.frame = { result: types.unit, kind: "constant" };
  const value = check(inference, body, expected);
  Object.assign(inference, { frame, diverges });
  return { kind: "ConstBlock", span, type: value.type, def, body: value };
}
