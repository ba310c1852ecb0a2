/** Intrinsics that steer the program or the compiler. */

import { bug } from "../../../ir/assert.ts";
import { immediate, namedFunction } from "../../../ir/low/operand.ts";
import { tryFunction } from "../../../ir/low/runtime.ts";
import * as types from "../../../ir/types/make.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { resolveInstance } from "../../../sema/traits.ts";
import { callDirectly, callPointer, rustConvention } from "../calls.ts";
import { partsOf } from "../parts.ts";
import {
  addressOf,
  copy,
  copyToMemory,
  fieldOf,
  inMemory,
  read,
  readScalar,
  spread,
  stored,
  write,
} from "../values.ts";
import { doNothing, type Intrinsic, type Intrinsics, onScalars } from "./intrinsic.ts";

const isFalse: Intrinsic = (code, { destination }) => write(code, destination, immediate("i8", 0));

/** `catch_unwind(body, data, handler)` calls `body(data)`, and gives 1 after `handler(data, exception)` if it unwinds. */
const catchUnwind: Intrinsic = (code, call) => {
  const { cx } = code;
  if (cx.options.panic === "unwind") {
    code.emit(callPointer(cx, namedFunction(tryFunction), rustConvention, call));
    return;
  }
  const [body, data] = call.operands;
  const site = { ...call, operands: [data], destination: spread(code, types.unit, []) };
  code.emit(callPointer(cx, readScalar(code, body), rustConvention, site));
  write(code, call.destination, immediate("i32", 0));
};

/** `const_eval_select(arguments, atCompileTime, atRunTime)` */
const callAtRunTime: Intrinsic = (code, call) => {
  const [tuple, , { type }] = call.operands;
  if (type.kind !== "FunctionItem") bug("const_eval_select needs a function item");
  const operands = tuple.type.args.map((_, index) => fieldOf(code, tuple, index));
  code.emit(callDirectly(code.cx, resolveInstance(code.cx, type.def, type.args), { ...call, operands }));
};

/** An empty `asm` that is given the value's address may have read it and changed it. */
const blackBox: Intrinsic = (code, { operands: [value], destination }) => {
  const hidden = copyToMemory(code, value);
  code.primitive({ kind: "Assembly", template: "", outputs: [], inputs: ["r"], clobbers: ["memory"] }, [
    hidden.address,
  ]);
  copy(code, destination, hidden);
};

const selectWithoutBranch: Intrinsic = (code, { operands: [test, ifTrue, ifFalse], destination }) => {
  const condition = readScalar(code, test);
  if (partsOf(code.cx, destination.type) !== null) {
    const [first, second] = [read(code, ifTrue), read(code, ifFalse)];
    write(code, destination, ...first.map((operand, index) => code.select(condition, operand, second[index])));
    return;
  }
  const [first, second] = [inMemory(code, ifTrue), inMemory(code, ifFalse)];
  const chosen = stored(
    code,
    destination.type,
    code.select(condition, addressOf(code, first), addressOf(code, second)),
  );
  copy(code, destination, {
    ...chosen,
    align: Math.min(first.align, second.align, layoutOf(code.cx, chosen.type).align),
  });
};

export const controlIntrinsics: Intrinsics = {
  abort: (code) => code.primitive({ kind: "Builtin", name: "trap" }, []),
  breakpoint: (code) => code.primitive({ kind: "Builtin", name: "trap" }, []),
  unreachable: doNothing,
  assume: doNothing,
  cold_path: doNothing,
  likely: onScalars((code, [value]) => code.unary("likely", value)),
  unlikely: onScalars((code, [value]) => code.unary("unlikely", value)),
  select_unpredictable: selectWithoutBranch,
  black_box: blackBox,
  catch_unwind: catchUnwind,
  const_eval_select: callAtRunTime,
  is_val_statically_known: isFalse,
  // The library's checks of unsafe preconditions change nothing in a program without undefined behaviour.
  ub_checks: isFalse,
  caller_location: (code, { span, destination }) => {
    const target = code.newRegister("ptr");
    code.emit({ kind: "CallerLocation", span, target });
    write(code, destination, target);
  },
};
