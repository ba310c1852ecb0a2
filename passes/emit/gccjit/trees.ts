/** One context of libgccjit, and short ways to build its types and expressions. */

import { type Immediate, integerOfSize, isFloat, type MachineType, sizeOfType } from "../../../ir/low/operand.ts";
import type { Span } from "../../../ir/span.ts";
import type { Context } from "../../../sema/context.ts";
import {
  BasicType,
  BinaryCode,
  ComparisonCode,
  type JitContext,
  type JitType,
  type Libgccjit,
  type Location,
  type Lvalue,
  type Rvalue,
} from "./library.ts";

export class Trees {
  readonly context: JitContext;
  readonly usize: MachineType;
  /** Where what is being built comes from. */
  span: Span | null = null;
  at: Location | null = null;
  /** libgccjit takes two types for the same only if they are one object. */
  readonly #types = new Map<string, JitType>();
  readonly #bytes: Rvalue[] = [];

  constructor(
    readonly cx: Context,
    readonly jit: Libgccjit,
  ) {
    this.context = jit.acquire();
    this.usize = integerOfSize(cx.target.pointerSize);
    jit.allowUnreachableBlocks(this.context, 1);
    jit.printErrors(this.context, 0);
  }

  /** Code from a macro is placed at the macro's call. */
  moveTo(span: Span | null): void {
    this.span = span;
    this.at = null;
    if (span === null || !this.cx.options.debugInfo) return;
    const { file, start } = span.callSite;
    const { line, column } = file.positionOf(start);
    this.at = this.jit.location(this.context, file.path, line, column);
  }

  /** `what` is a noun phrase. */
  refuse(what: string): never {
    return this.cx.diagnostics.fatal(this.span, null, `libgccjit cannot express ${what}`, { help: "use --backend=c" });
  }

  sizeOf(type: MachineType): number {
    return sizeOfType(type, this.cx.target.pointerSize);
  }

  /** The type that `make` gave when this key was first used. */
  typeFor(key: string, make: () => JitType): JitType {
    let type = this.#types.get(key);
    if (type === undefined) {
      type = make();
      this.#types.set(key, type);
    }
    return type;
  }

  /** Integers are unsigned, so that arithmetic wraps, and a pointer is to bytes. */
  type(type: MachineType): JitType {
    const { jit, context } = this;
    return this.typeFor(type, () => {
      if (type === "ptr") return jit.pointerTo(this.type("i8"));
      if (type === "f32" || type === "f64")
        return jit.basicType(context, type === "f32" ? BasicType.Float : BasicType.Double);
      return isFloat(type) ? this.refuse(`the type \`${type}\``) : jit.integerType(context, this.sizeOf(type), 0);
    });
  }

  signedType(type: MachineType): JitType {
    return this.jit.integerType(this.context, this.sizeOf(type), 1);
  }

  alignedType(type: MachineType, align: number): JitType {
    return this.typeFor(`${type} at ${align}`, () => this.jit.aligned(this.type(type), align));
  }

  bytesType(count: number): JitType {
    if (count >= 2 ** 31) this.refuse("a variable of 2 GiB or more");
    return this.typeFor(`${count} bytes`, () => this.jit.arrayType(this.context, null, this.type("i8"), count));
  }

  /** Of at most 64 bits. */
  integer(type: MachineType, bits: bigint | number): Rvalue {
    return this.jit.integer(this.context, this.type(type), BigInt.asIntN(64, BigInt(bits)));
  }

  byte(value: number): Rvalue {
    this.#bytes[value] ??= this.integer("i8", value);
    return this.#bytes[value];
  }

  constant({ type, bits }: Pick<Immediate, "type" | "bits">): Rvalue {
    if (type === "ptr" || isFloat(type))
      return this.bitcast(this.constant({ type: integerOfSize(this.sizeOf(type)), bits }), type);
    if (bits < 1n << 63n || type !== "i128") return this.integer(type, bits);
    const [high, low] = [bits >> 64n, bits].map((half) => this.convert(this.integer("i64", half), type));
    return this.binary("|", this.binary("<<", high, this.integer(type, 64)), low);
  }

  /** Between numbers, or between pointers. */
  cast(value: Rvalue, type: JitType): Rvalue {
    return this.jit.typeOf(value) === type ? value : this.jit.cast(this.context, this.at, value, type);
  }

  convert(value: Rvalue, type: MachineType): Rvalue {
    return this.cast(value, this.type(type));
  }

  signed(value: Rvalue, type: MachineType): Rvalue {
    return this.cast(value, this.signedType(type));
  }

  bitcast(value: Rvalue, type: MachineType): Rvalue {
    const wanted = this.type(type);
    return this.jit.typeOf(value) === wanted ? value : this.jit.bitcast(this.context, this.at, value, wanted);
  }

  binary(operator: keyof typeof BinaryCode, left: Rvalue, right: Rvalue): Rvalue {
    return this.jit.binary(this.context, this.at, BinaryCode[operator], this.jit.typeOf(left), left, right);
  }

  /** Gives a `bool`. */
  compare(operator: keyof typeof ComparisonCode, left: Rvalue, right: Rvalue): Rvalue {
    return this.jit.compare(this.context, this.at, ComparisonCode[operator], left, right);
  }

  addressOf(place: Lvalue): Rvalue {
    return this.convert(this.jit.address(place, this.at), "ptr");
  }

  offset(address: Rvalue, bytes: Rvalue | number): Rvalue {
    if (bytes === 0) return address;
    const index = typeof bytes === "number" ? this.integer(this.usize, bytes) : bytes;
    return this.addressOf(this.jit.element(this.context, this.at, address, index));
  }

  /** What an address points to, taken to have this type. */
  pointee(address: Rvalue, type: JitType): Lvalue {
    return this.jit.dereference(this.cast(address, this.jit.pointerTo(type)), this.at);
  }

  memory(address: Rvalue, type: MachineType, align: number): Lvalue {
    return this.pointee(address, align < this.sizeOf(type) ? this.alignedType(type, 1) : this.type(type));
  }

  load(address: Rvalue, type: MachineType, align: number): Rvalue {
    return this.convert(this.jit.read(this.memory(address, type, align)), type);
  }

  /** Calls one of GCC's builtins, with the arguments converted as its prototype would have them in C. */
  builtin(name: string, ...operands: readonly Rvalue[]): Rvalue {
    const { jit, context } = this;
    const builtin = jit.builtin(context, name) ?? this.refuse(`GCC's \`${name}\``);
    const count = jit.parameterCount(builtin);
    const passed = operands.map((operand, index) =>
      index < count
        ? this.cast(operand, jit.typeOf(jit.read(jit.parameterAsLvalue(jit.parameterOf(builtin, index)))))
        : operand,
    );
    return jit.call(context, this.at, builtin, passed.length, passed);
  }
}
