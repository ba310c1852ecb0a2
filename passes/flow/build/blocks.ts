/** Blocks and their statements. */

import { rootOf } from "../../../ir/flow/places.ts";
import type { Decided } from "../../../ir/flow/trees.ts";
import * as types from "../../../ir/types/make.ts";
import type { Form } from "../../../nanopass/index.ts";
import { annotationOfType, ascribe } from "./ascriptions.ts";
import { type BodyBuilder, type Destination, type Expr, type ExprOf, endOf, isVoid } from "./builder.ts";
import { buildInto, buildScoped } from "./control.ts";
import { ascribeVariables, buildMatcher, soleVariable } from "./decisions.ts";
import { buildScrutinee } from "./places.ts";

/** From edition 2024, the temporaries of the tail are dropped before the block's variables; earlier, after them. */
export function buildBlock(b: BodyBuilder, destination: Destination, block: ExprOf<"Block">): void {
  const { label, statements, tail, span } = block;
  const depth = b.scopes.open();
  const end = label === null ? null : b.newBlock();
  if (label !== null && end !== null) b.labels.set(label.id, { exit: { depth, block: end }, destination, again: null });
  for (const statement of statements) {
    if (statement.kind === "LetStatement") buildLet(b, statement);
    else buildDiscarded(b, statement.value);
  }
  if (tail === null) {
    if (block.type !== types.unit) b.diverge();
  } else if (span.edition >= 2024) buildScoped(b, destination, tail);
  else buildInto(b, destination, tail);
  b.span = endOf(span);
  b.scopes.close(depth);
  if (end === null) return;
  b.goto(end);
  b.current = end;
}

function buildDiscarded(b: BodyBuilder, value: Expr): void {
  b.withTemporaries((depth) => {
    const result = isVoid(value.type) ? null : b.newLocal(value.type);
    buildInto(b, result, value);
    if (result !== null && b.needsDrop(result.type)) b.scopes.schedule(result, "drop", depth);
  });
}

function buildLet(b: BodyBuilder, statement: Form<typeof Decided, "LetStatement">): void {
  const { span, matcher, value, otherwise } = statement;
  const annotation = annotationOfType(b, statement.written);
  b.span = span;
  if (value === null) {
    for (const local of matcher.variables.map((declared) => b.declare(declared))) {
      b.beginStorage(local);
      if (b.isChecked) b.push({ kind: "Vacant", span, local: local.local });
      b.own(local, b.scopes.depth);
    }
    if (annotation !== null) ascribeVariables(b, matcher, annotation);
    return;
  }
  const failure = buildElse(b, otherwise);
  // `else` runs once the statement's temporaries are gone, the extended ones too, so those get a scope of their own.
  const depth = otherwise === null ? b.scopes.depth : b.scopes.open();
  const { extendedDepth } = b;
  b.extendedDepth = depth;
  b.withTemporaries(() => {
    const sole = soleVariable(matcher);
    if (sole === null) {
      const scrutinee = buildScrutinee(b, value);
      if (annotation !== null) {
        if (rootOf(scrutinee) >= 0) ascribe(b, scrutinee, annotation, false);
        ascribeVariables(b, matcher, annotation);
      }
      const route = otherwise === null ? failure : b.scopes.routeTo({ depth, block: failure });
      buildMatcher(b, matcher, scrutinee, route, depth);
      return;
    }
    const local = b.declare(sole);
    b.beginStorage(local);
    if (annotation !== null) ascribe(b, local, annotation, true);
    buildInto(b, local, value);
    b.span = sole.span;
    b.fakeRead(local);
    b.span = value.span;
    b.own(local, depth);
  });
  b.extendedDepth = extendedDepth;
}

/** The block where a `let` goes if its pattern does not match. It never comes back. */
function buildElse(b: BodyBuilder, otherwise: Expr | null): number {
  const { current } = b;
  const start = b.newBlock();
  if (otherwise !== null) {
    b.current = start;
    buildScoped(b, null, otherwise);
    b.current = current;
  }
  return start;
}
