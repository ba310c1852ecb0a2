/** Atomic intrinsics. A name holds the operation and its orderings, as in `atomic_cxchg_acquire_relaxed`. */

import type { AtomicUpdate, MemoryOrder } from "../../../ir/low/operators.ts";
import { fieldOf, scalarParts, write } from "../values.ts";
import { type Intrinsic, scalarsOf } from "./intrinsic.ts";

/** With the short spellings of older libraries, in which a missing ordering is `seqcst`. */
const orders: Readonly<Record<string, MemoryOrder | undefined>> = {
  unordered: "relaxed",
  relaxed: "relaxed",
  failrelaxed: "relaxed",
  acquire: "acquire",
  acq: "acquire",
  failacq: "acquire",
  release: "release",
  rel: "release",
  acqrel: "acqrel",
  seqcst: "seqcst",
};

const updates = new Map<string, AtomicUpdate>([
  ["xchg", "exchange"],
  ["xadd", "add"],
  ["xsub", "sub"],
  ...(["and", "nand", "or", "xor", "max", "min", "umax", "umin"] as const).map((name) => [name, name] as const),
]);

/** The strongest ordering that the load alone can have, when a comparison fails. */
const orderOnFailure = (order: MemoryOrder): MemoryOrder =>
  order === "release" ? "relaxed" : order === "acqrel" ? "acquire" : order;

/** GCC demands that success be ordered at least as strongly as failure. */
function strengthen(success: MemoryOrder, failure: MemoryOrder): MemoryOrder {
  if (failure === "relaxed" || success === "seqcst") return success;
  return failure === "seqcst" || success === "relaxed" ? failure : success === "release" ? "acqrel" : success;
}

export function atomicIntrinsic(name: string): Intrinsic | undefined {
  const [prefix, operation, first = "seqcst", second = ""] = name.split("_");
  const order = first.startsWith("fail") ? "seqcst" : orders[first];
  if (prefix !== "atomic" || order === undefined) return undefined;
  switch (operation) {
    case "load":
      return (code, call) => {
        const [{ type }] = scalarParts(code, call.destination.type);
        write(code, call.destination, ...code.primitive({ kind: "AtomicLoad", order }, scalarsOf(code, call), type));
      };
    case "store":
      return (code, call) => code.primitive({ kind: "AtomicStore", order }, scalarsOf(code, call));
    case "fence":
    case "singlethreadfence":
      return (code) => code.primitive({ kind: "Fence", order, isSingleThread: operation !== "fence" }, []);
    case "cxchg":
    case "cxchgweak":
      return compareExchange(operation === "cxchgweak", order, orders[second] ?? orderOnFailure(order));
    default: {
      const update = updates.get(operation);
      return update && readAndUpdate(update, order);
    }
  }
}

const compareExchange =
  (isWeak: boolean, order: MemoryOrder, failure: MemoryOrder): Intrinsic =>
  (code, call) => {
    const operands = scalarsOf(code, call);
    const primitive = { kind: "CompareExchange", isWeak, success: strengthen(order, failure), failure } as const;
    const [old, succeeded] = code.primitive(primitive, operands, operands[1].type, "i8");
    write(code, fieldOf(code, call.destination, 0), old);
    write(code, fieldOf(code, call.destination, 1), succeeded);
  };

/** Arithmetic on an atomic pointer is on its address. */
const readAndUpdate =
  (update: AtomicUpdate, order: MemoryOrder): Intrinsic =>
  (code, call) => {
    const [address, given] = scalarsOf(code, call);
    const value = given.type === "ptr" && update !== "exchange" ? code.reinterpret(given, code.usize) : given;
    const [old] = code.primitive({ kind: "AtomicUpdate", update, order }, [address, value], value.type);
    write(code, call.destination, code.reinterpret(old, given.type));
  };
