/** The intrinsics on types, pointers and memory that constants may call. */

import { plainAllocation } from "../../ir/constant.ts";
import { noSpan } from "../../ir/span.ts";
import { showType } from "../../ir/types/show.ts";
import { fleetingOf } from "../fleeting.ts";
import { adtOf } from "../items.ts";
import { tracksCaller } from "../track-caller.ts";
import { needsDrop } from "../traits.ts";
import { scalarOf, truth, wrap } from "./arithmetic.ts";
import type { Call } from "./call.ts";
import { transmute } from "./casts.ts";
import { callerLocation } from "./location.ts";
import { Location, type Machine, nothing, type Value } from "./machine.ts";
import { Address, fault, type Word } from "./memory.ts";
import { runNumericIntrinsic } from "./numeric-intrinsics.ts";
import { discriminantAt } from "./rvalues.ts";
import { typeId, typeName } from "./type-names.ts";

/** The place of the outermost call in the run of `#[track_caller]` functions that is executing. */
function trackedLocation({ cx, memory, frame: innermost }: Machine): Address {
  fleetingOf(cx).inConstant = true;
  let frame = innermost;
  while (frame?.caller && tracksCaller(cx, frame.body.def)) frame = frame.caller;
  return memory.addressOf({ kind: "Memory", allocation: callerLocation(cx, frame?.span ?? noSpan) });
}

/** `pointer + count` elements. With `isChecked`, both ends must lie in one allocation. */
function advance(call: Call, isChecked: boolean): Word {
  const { memory } = call.machine;
  const distance = call.number(1) * BigInt(call.machine.layout(call.types[0].args[0]).size);
  const [from, to] = [call.word(0), memory.offset(call.word(0), distance)];
  const isStatic = from instanceof Address && from.region.referent?.kind === "Static";
  // To measure a static would be to evaluate it, and it may be the one that is being evaluated.
  if (isChecked && distance !== 0n && !isStatic) memory.reach(distance > 0n ? from : to, Math.abs(Number(distance)));
  return to;
}

function distanceBetween(to: Word, from: Word): bigint {
  if (to instanceof Address && from instanceof Address && to.region === from.region)
    return to.exactOffset - from.exactOffset;
  return to === from ? 0n : fault("the distance is taken between pointers into different allocations");
}

/** 1 if two pointers are sure to be equal at run time, 0 if they are sure to differ, and 2 otherwise. */
function guaranteedComparison(left: Word, right: Word): bigint {
  if (typeof left === "bigint" && typeof right === "bigint") return truth(left === right);
  return left === 0n || right === 0n ? 0n : 2n;
}

function compareBytes({ machine }: Call, left: Word, right: Word, size: number): number {
  return Buffer.compare(machine.memory.readBytes(left, size), machine.memory.readBytes(right, size));
}

function runTypeIntrinsic(call: Call): Value | undefined {
  const { machine, instance, output } = call;
  const { cx, memory } = machine;
  const type = call.subjectType;
  switch (instance.def.name) {
    case "size_of":
      return BigInt(call.subject.size);
    case "min_align_of":
    case "pref_align_of":
      return BigInt(call.subject.align);
    case "size_of_val":
      return BigInt(machine.measure(call.subject, call.pointee(0).metadata).size);
    case "min_align_of_val":
      return BigInt(machine.measure(call.subject, call.pointee(0).metadata).align);
    case "needs_drop":
      return truth(needsDrop(cx, type, null));
    case "variant_count":
      return BigInt(type.kind === "Adt" && type.def.kind === "Enum" ? adtOf(cx, type.def).variants.length : 0);
    case "discriminant_value":
      return discriminantAt(machine, call.pointee(0), type, output);
    case "type_id":
      fleetingOf(cx).inConstant = true;
      return wrap(typeId(cx, type), scalarOf(machine.layout(output)));
    case "type_name": {
      const bytes = new TextEncoder().encode(typeName(cx, type));
      const at = memory.addressOf({ kind: "Memory", allocation: plainAllocation(bytes) });
      return machine.pointerTo(new Location(at, BigInt(bytes.length)), output);
    }
    case "assert_inhabited":
    case "assert_zero_valid":
    case "assert_mem_uninitialized_valid":
      return call.subject.isUninhabited
        ? fault(`a value of the uninhabited type \`${showType(type)}\` is made`)
        : nothing;
    case "transmute":
    case "transmute_unchecked":
      return transmute(machine, call.values[0], call.types[0], output);
    default:
      return undefined;
  }
}

function runMemoryIntrinsic(call: Call): Value | undefined {
  const { machine, output } = call;
  const { memory } = machine;
  switch (call.instance.def.name) {
    case "offset":
      return advance(call, true);
    case "arith_offset":
      return advance(call, false);
    case "ptr_offset_from":
    case "ptr_offset_from_unsigned":
      return wrap(distanceBetween(call.word(0), call.word(1)) / BigInt(call.subject.size || 1), call.scalar(0));
    case "ptr_guaranteed_cmp":
      return guaranteedComparison(call.pointee(0).at, call.pointee(1).at);
    case "ptr_metadata":
      return call.pointee(0).metadata ?? nothing;
    case "aggregate_raw_ptr":
      return machine.pointerTo(
        new Location(call.word(0), machine.layout(call.types[1]).size > 0 ? call.word(1) : null),
        output,
      );
    case "read_via_copy":
      memory.checkAlignment(call.word(0), call.subject.align);
      return call.pointee(0);
    case "write_via_move":
    case "move_val_init":
      machine.store(call.word(0), call.values[1], call.subject);
      return nothing;
    case "copy":
    case "copy_nonoverlapping":
      memory.copy(call.word(1), call.word(0), Number(call.bits(2)) * call.subject.size);
      return nothing;
    case "write_bytes":
      memory.fill(call.word(0), Number(call.bits(2)) * call.subject.size, Number(call.bits(1)));
      return nothing;
    case "typed_swap":
    case "typed_swap_nonoverlapping": {
      const first = machine.duplicate(call.pointee(0), call.subject);
      machine.store(call.word(0), call.pointee(1), call.subject);
      machine.store(call.word(1), first, call.subject);
      return nothing;
    }
    case "raw_eq":
      return truth(compareBytes(call, call.word(0), call.word(1), call.subject.size) === 0);
    case "compare_bytes":
      return BigInt.asUintN(32, BigInt(compareBytes(call, call.word(0), call.word(1), Number(call.bits(2)))));
    case "const_allocate":
      return memory.allocate(Number(call.bits(0)), Number(call.bits(1)));
    default:
      return undefined;
  }
}

/** Undefined for an intrinsic that is left to its fallback body. */
export function runIntrinsic(call: Call): Value | undefined {
  switch (call.instance.def.name) {
    case "likely":
    case "unlikely":
    case "black_box":
      return call.values[0];
    case "forget":
    case "cold_path":
      return nothing;
    case "assume":
      return call.bits(0) === 1n ? nothing : fault("`assume` is given a false condition");
    case "unreachable":
      return fault("it reached code that is marked unreachable");
    case "abort":
      return fault("it aborted");
    // The evaluator makes checks of its own.
    case "ub_checks":
      return 0n;
    case "caller_location":
      return trackedLocation(call.machine);
    default:
      return runTypeIntrinsic(call) ?? runMemoryIntrinsic(call) ?? runNumericIntrinsic(call);
  }
}
