/** Gives each form of expression to the module that knows it. */

import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { checkArray, checkRepeat, checkStructLiteral, checkTuple } from "./aggregates.ts";
import { checkBlock, checkConstBlock } from "./blocks.ts";
import { checkCall, checkMethodCall } from "./calls.ts";
import { checkCast } from "./casts.ts";
import { checkAsyncBlock, checkClosure, checkSuspension } from "./closures.ts";
import { coerce } from "./coerce.ts";
import { checkBreak, checkIf, checkLet, checkLoop, checkMatch, checkReturn } from "./control.ts";
import { type Expectation, expect } from "./expectation.ts";
import type { Inference } from "./inference.ts";
import { literalType } from "./literals.ts";
import type { Expr, SourceExpr } from "./nodes.ts";
import { checkAssign, checkBinary, checkCompoundAssign, checkLogical, checkUnary } from "./operators.ts";
import { checkPath } from "./paths.ts";
import { checkBorrow, checkDereference, checkField, checkIndex, isPlace } from "./places.ts";
import { checkAssembly, checkNewBox, checkOffsetOf } from "./primitives.ts";

export function check(inference: Inference, source: SourceExpr, expected: Expectation = null): Expr {
  const result = dispatch(inference, source, expected);
  const type = inference.shallow(result.type);
  // An expression with an error might have diverged, and assuming so avoids a second error about its block.
  if (type === types.never || type === types.error) inference.diverges = true;
  return result;
}

/** A place that is only named is not read, so it does not diverge even if its type is `!`. */
export function checkUnread(inference: Inference, source: SourceExpr, expected: Expectation): Expr {
  return isPlace(source) ? dispatch(inference, source, expected) : check(inference, source, expected);
}

/** At a coercion site. */
export function checkAs(inference: Inference, source: SourceExpr, type: Type): Expr {
  return coerce(inference, check(inference, source, expect(type)), type);
}

function dispatch(inference: Inference, source: SourceExpr, expected: Expectation): Expr {
  const { span } = source;
  switch (source.kind) {
    case "Literal":
      return { kind: "Literal", span, type: literalType(inference, source, expected), value: source.value };
    case "PathExpression":
      return checkPath(inference, source.path);
    case "Block":
      return checkBlock(inference, source, expected);
    case "ConstBlock":
      return checkConstBlock(inference, source, expected);
    case "Extended": {
      const operand = check(inference, source.operand, expected);
      return { kind: "Extended", span, type: operand.type, operand };
    }
    case "Tuple":
      return checkTuple(inference, source, expected);
    case "Array":
      return checkArray(inference, source, expected);
    case "Repeat":
      return checkRepeat(inference, source, expected);
    case "StructLiteral":
      return checkStructLiteral(inference, source, expected);
    case "Call":
      return checkCall(inference, source, expected);
    case "MethodCall":
      return checkMethodCall(inference, source, expected);
    case "Field":
      return checkField(inference, source);
    case "Index":
      return checkIndex(inference, source);
    case "Dereference":
      return checkDereference(inference, source);
    case "Borrow":
      return checkBorrow(inference, source, expected);
    case "Unary":
      return checkUnary(inference, source, expected);
    case "Binary":
      return checkBinary(inference, source);
    case "Logical":
      return checkLogical(inference, source);
    case "Assign":
      return checkAssign(inference, source, expected);
    case "CompoundAssign":
      return checkCompoundAssign(inference, source);
    case "Cast":
      return checkCast(inference, source);
    case "Let":
      return checkLet(inference, source);
    case "If":
      return checkIf(inference, source, expected);
    case "Match":
      return checkMatch(inference, source, expected);
    case "Loop":
      return checkLoop(inference, source, expected);
    case "Break":
      return checkBreak(inference, source);
    case "Continue":
      return { kind: "Continue", span, type: types.never, label: source.label };
    case "Return":
      return checkReturn(inference, source);
    case "Closure":
      return checkClosure(inference, source, expected);
    case "AsyncBlock":
      return checkAsyncBlock(inference, source, expected);
    case "Suspend":
    case "TaskContext":
      return checkSuspension(inference, source);
    case "NewBox":
      return checkNewBox(inference, source, expected);
    case "OffsetOf":
      return checkOffsetOf(inference, source);
    case "Assembly":
      return checkAssembly(inference, source);
  }
}
