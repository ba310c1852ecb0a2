/** The types of functions, and of the structs in which they take and return several scalars. */

import type { Aggregate, Convention } from "../../../ir/low/low.ts";
import type { MachineType } from "../../../ir/low/operand.ts";
import { isWidened, layersOf, type Member } from "../aggregates.ts";
import { BasicType, type Field, type JitType } from "./library.ts";
import type { Trees } from "./trees.ts";

/** Compared by identity. */
export interface Signature {
  readonly result: JitType;
  /** One for each argument that C passes before any `...`. */
  readonly parameters: readonly JitType[];
  readonly isVariadic: boolean;
  readonly pointer: JitType;
}

export interface Struct {
  readonly type: JitType;
  readonly fields: readonly Field[];
  readonly fieldTypes: readonly JitType[];
}

export class Signatures {
  readonly #signatures = new Map<string, Signature>();
  readonly #structs = new Map<string, Struct>();

  constructor(private readonly trees: Trees) {}

  #fields(types: readonly JitType[]): Field[] {
    return types.map((type, index) => this.trees.jit.field(this.trees.context, null, type, `_${index}`));
  }

  struct(fieldTypes: readonly JitType[]): Struct {
    const { jit, context } = this.trees;
    let struct = this.#structs.get(fieldTypes.join());
    if (struct === undefined) {
      const fields = this.#fields(fieldTypes);
      const type = jit.structAsType(jit.struct(context, null, `record${this.#structs.size}`, fields.length, fields));
      struct = { type, fields, fieldTypes };
      this.#structs.set(fieldTypes.join(), struct);
    }
    return struct;
  }

  /** For two results or more. */
  results(results: readonly MachineType[]): Struct {
    const { trees } = this;
    return this.struct(results.map((type) => trees.type(isWidened(type, results) ? trees.usize : type)));
  }

  aggregate(aggregate: Aggregate): JitType {
    const { trees } = this;
    const { jit, context } = trees;
    // A struct is as aligned as its first member.
    const typeOf = (member: Member, index: number): JitType => {
      if (member.kind === "Scalar") return trees.alignedType(member.type, index === 0 ? aggregate.align : member.align);
      return index === 0 ? jit.aligned(trees.bytesType(member.size), aggregate.align) : trees.bytesType(member.size);
    };
    return trees.typeFor(JSON.stringify(aggregate), () => {
      const layers = layersOf(aggregate, trees.sizeOf("ptr")).map((members) => this.struct(members.map(typeOf)).type);
      return layers.length === 1
        ? layers[0]
        : jit.unionType(context, null, "layers", layers.length, this.#fields(layers));
    });
  }

  of(operands: readonly MachineType[], results: readonly MachineType[], convention: Convention | null): Signature {
    const { jit, context } = this.trees;
    if (convention?.attribute) this.trees.refuse(`the calling convention \`${convention.attribute}\``);
    const parameters = operands.slice(0, convention?.fixedCount ?? operands.length).map((type, index) => {
      const aggregate = convention?.aggregates[index];
      return aggregate ? this.aggregate(aggregate) : this.trees.type(type);
    });
    const result = (convention?.returnsAggregate ? parameters.shift() : undefined) ?? this.#resultType(results);
    const isVariadic = convention !== null && convention.fixedCount !== null;
    const key = `${result} ${parameters} ${isVariadic}`;
    let signature = this.#signatures.get(key);
    if (signature === undefined) {
      const pointer = jit.functionPointerType(context, null, result, parameters.length, parameters, Number(isVariadic));
      signature = { result, parameters, isVariadic, pointer };
      this.#signatures.set(key, signature);
    }
    return signature;
  }

  #resultType(results: readonly MachineType[]): JitType {
    const { trees } = this;
    if (results.length === 0) return trees.jit.basicType(trees.context, BasicType.Void);
    return results.length === 1 ? trees.type(results[0]) : this.results(results).type;
  }
}
