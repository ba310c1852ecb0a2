/** Intrinsics on pointers and on the memory behind them. */

import { immediate, type Operand } from "../../../ir/low/operand.ts";
import type { Stored, Value } from "../../../ir/low/value.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { partsOf } from "../parts.ts";
import { alignAfter, copy, newValue, pointeeOf, read, readScalar, transmute, write } from "../values.ts";
import {
  doNothing,
  type Intrinsic,
  type IntrinsicCall,
  type IntrinsicCode,
  type Intrinsics,
  onScalars,
  scalarsOf,
} from "./intrinsic.ts";

const layoutOfFirst = (code: IntrinsicCode, call: IntrinsicCall) => layoutOf(code.cx, call.types[0]);
const pointee = (code: IntrinsicCode, call: IntrinsicCall, index = 0): Stored =>
  pointeeOf(code, call.operands[index], call.types[0]);
const asInteger = (code: IntrinsicCode, pointer: Operand): Operand => code.reinterpret(pointer, code.usize);

/** Keeps the compiler from moving or dropping the accesses to memory on either side. */
function barrier(code: IntrinsicCode): void {
  code.primitive({ kind: "Assembly", template: "", outputs: [], inputs: [], clobbers: ["memory"] }, []);
}

const copyElements =
  (mayOverlap: boolean, isVolatile = false): Intrinsic =>
  (code, call) => {
    const [first, second, count] = scalarsOf(code, call);
    const [source, destination] = isVolatile ? [second, first] : [first, second];
    const { size, align } = layoutOfFirst(code, call);
    if (size > 0) code.emit({ kind: "Copy", destination, source, size: code.scale(count, size), align, mayOverlap });
    if (isVolatile) barrier(code);
  };

const fillElements: Intrinsic = (code, call) => {
  const [destination, byte, count] = scalarsOf(code, call);
  const { size, align } = layoutOfFirst(code, call);
  if (size > 0) code.emit({ kind: "Fill", destination, byte, size: code.scale(count, size), align });
};

const volatileLoad =
  (isAligned: boolean): Intrinsic =>
  (code, call) => {
    const source = isAligned ? pointee(code, call) : { ...pointee(code, call), align: 1 };
    const loaded = partsOf(code.cx, source.type)?.flatMap(({ offset, type }) => {
      const align = alignAfter(source.align, offset);
      return code.primitive({ kind: "VolatileLoad", align }, [code.offset(source.address, offset)], type);
    });
    if (loaded) write(code, call.destination, ...loaded);
    else copyBetweenBarriers(code, call.destination, source);
  };

const volatileStore =
  (isAligned: boolean): Intrinsic =>
  (code, call) => {
    const destination = isAligned ? pointee(code, call) : { ...pointee(code, call), align: 1 };
    const parts = partsOf(code.cx, destination.type);
    if (parts === null) return copyBetweenBarriers(code, destination, call.operands[1]);
    read(code, call.operands[1]).forEach((value, index) => {
      const { offset } = parts[index];
      const align = alignAfter(destination.align, offset);
      code.primitive({ kind: "VolatileStore", align }, [code.offset(destination.address, offset), value]);
    });
  };

function copyBetweenBarriers(code: IntrinsicCode, destination: Value, source: Value): void {
  barrier(code);
  copy(code, destination, source);
  barrier(code);
}

const distance =
  (sign: "signed" | "unsigned"): Intrinsic =>
  (code, call) => {
    const [end, start] = scalarsOf(code, call).map((pointer) => asInteger(code, pointer));
    // Callers refuse a type without size before they get here.
    const size = Math.max(layoutOfFirst(code, call).size, 1);
    const bytes = code.binary("subtract", end, start);
    // The division is exact, so a shift needs no rounding.
    const shift = Math.log2(size);
    if (!Number.isInteger(shift)) write(code, call.destination, code.binary(`divide-${sign}`, bytes, code.word(size)));
    else
      write(code, call.destination, shift === 0 ? bytes : code.binary(`shift-right-${sign}`, bytes, code.word(shift)));
  };

const compareBytes = (code: IntrinsicCode, operands: readonly Operand[]): Operand =>
  code.primitive({ kind: "CompareBytes" }, operands, "i32")[0];

const swap: Intrinsic = (code, call) => {
  const [first, second, kept] = [pointee(code, call, 0), pointee(code, call, 1), newValue(code, call.types[0])];
  copy(code, kept, first);
  copy(code, first, second);
  copy(code, second, kept);
};

const prefetch =
  (forWriting: boolean): Intrinsic =>
  (code, call) => {
    const [address, locality] = scalarsOf(code, call);
    const level = locality.kind === "Immediate" ? locality : immediate("i32", 3);
    code.primitive({ kind: "Builtin", name: "prefetch" }, [address, immediate("i32", Number(forWriting)), level]);
  };

const reinterpretBytes: Intrinsic = (code, { operands: [source], destination }) => {
  // With unequal sizes `transmute_unchecked` is undefined, but it may stand in code that never runs.
  if (layoutOf(code.cx, source.type).size === layoutOf(code.cx, destination.type).size)
    transmute(code, destination, source);
  else code.primitive({ kind: "Builtin", name: "trap" }, []);
};

export const memoryIntrinsics: Intrinsics = {
  transmute: (code, call) => {
    const [from, to] = [call.operands[0], call.destination].map(({ type }) => layoutOf(code.cx, type).size);
    if (from !== to) code.cx.diagnostics.fatal(call.span, "E0512", `cannot transmute ${from} bytes to ${to} bytes`);
    reinterpretBytes(code, call);
  },
  transmute_unchecked: reinterpretBytes,
  forget: doNothing,
  read_via_copy: (code, call) => copy(code, call.destination, pointee(code, call)),
  write_via_move: (code, call) => copy(code, pointee(code, call), call.operands[1]),
  typed_swap_nonoverlapping: swap,
  copy: copyElements(true),
  copy_nonoverlapping: copyElements(false),
  write_bytes: fillElements,
  volatile_copy_memory: copyElements(true, true),
  volatile_copy_nonoverlapping_memory: copyElements(false, true),
  volatile_set_memory: (code, call) => {
    fillElements(code, call);
    barrier(code);
  },
  volatile_load: volatileLoad(true),
  volatile_store: volatileStore(true),
  unaligned_volatile_load: volatileLoad(false),
  unaligned_volatile_store: volatileStore(false),
  offset: (code, call) => {
    const [address, count] = scalarsOf(code, call);
    const { size } = layoutOf(code.cx, call.destination.type.args[0]);
    write(code, call.destination, code.binary("offset", address, code.scale(count, size)));
  },
  arith_offset: (code, call) => {
    const [address, count] = scalarsOf(code, call);
    const sum = code.binary("add", asInteger(code, address), code.scale(count, layoutOfFirst(code, call).size));
    write(code, call.destination, code.reinterpret(sum, "ptr"));
  },
  ptr_mask: onScalars((code, [address, mask]) =>
    code.reinterpret(code.binary("and", asInteger(code, address), mask), "ptr"),
  ),
  ptr_offset_from: distance("signed"),
  ptr_offset_from_unsigned: distance("unsigned"),
  ptr_guaranteed_cmp: onScalars((code, [left, right]) => code.test("equal", left, right)),
  aggregate_raw_ptr: (code, { operands, destination }) =>
    write(code, destination, ...operands.flatMap((operand) => read(code, operand))),
  ptr_metadata: (code, { operands, destination }) => write(code, destination, ...read(code, operands[0]).slice(1)),
  compare_bytes: onScalars(compareBytes),
  raw_eq: (code, call) => {
    const [left, right] = call.operands.map((operand) => readScalar(code, operand));
    const order = compareBytes(code, [left, right, code.word(layoutOfFirst(code, call).size)]);
    write(code, call.destination, code.test("equal", order, immediate("i32", 0)));
  },
  prefetch_read_data: prefetch(false),
  prefetch_write_data: prefetch(true),
  prefetch_read_instruction: doNothing,
  prefetch_write_instruction: doNothing,
};
