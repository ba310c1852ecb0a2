import type { Instance } from "../../ir/instance.ts";
import { isRegion } from "../../ir/types/fold.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Layout, Scalar } from "../layout.ts";
import { numberOf, scalarOf } from "./arithmetic.ts";
import type { Location, Machine, Value } from "./machine.ts";
import { bitsOf, type Word } from "./memory.ts";

/** A call about to be made, with ways to read its arguments by position. */
export class Call {
  constructor(
    readonly machine: Machine,
    readonly instance: Instance,
    readonly values: readonly Value[],
    readonly types: readonly Type[],
    readonly output: Type,
  ) {}

  /** The first generic argument that is not a lifetime. */
  get subjectType(): Type {
    return this.instance.args.filter((argument) => !isRegion(argument))[0];
  }

  get subject(): Layout {
    return this.machine.layout(this.subjectType);
  }

  scalar(index: number): Scalar {
    return scalarOf(this.machine.layout(this.types[index]));
  }

  word(index: number): Word {
    return this.machine.word(this.values[index], this.types[index]);
  }

  bits(index: number): bigint {
    return bitsOf(this.word(index));
  }

  number(index: number): bigint {
    return numberOf(this.bits(index), this.scalar(index));
  }

  pointee(index: number): Location {
    return this.machine.dereference(this.values[index], this.types[index]);
  }

  redirect(instance: Instance): Call {
    return new Call(this.machine, instance, this.values, this.types, this.output);
  }
}
