/** Restates what an earlier build has lowered in terms of this build's definitions. The library's are shared. */

import type { Allocation, Referent } from "../../ir/constant.ts";
import { Def } from "../../ir/def.ts";
import { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import type { Global, Operand } from "../../ir/low/operand.ts";
import { mapInstruction, mapTerminator } from "../../ir/low/traverse.ts";
import { headOf, intern, latestCrateIn } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import type { LastingNames } from "./names.ts";

export class Transplant {
  readonly #types = new Map<Type, Type>();
  readonly #allocations = new Map<Allocation, Allocation>();

  constructor(
    private readonly from: LastingNames,
    private readonly to: LastingNames,
  ) {}

  instance({ kind, def, args }: Instance): Instance {
    const moved = args.map((argument) => this.#type(argument));
    return Instance.of(kind, this.#def(def), moved);
  }

  /** For a body without debugging information, in which only globals mention definitions. */
  body(body: LowFunction): LowFunction {
    const use = (operand: Operand): Operand =>
      operand.kind === "GlobalAddress" ? { ...operand, global: this.#global(operand.global) } : operand;
    const blocks = body.blocks.map(({ kind, instructions, terminator }) => ({
      kind,
      instructions: instructions.map((instruction) => mapInstruction(instruction, use)),
      terminator: mapTerminator(terminator, use),
    }));
    return { ...body, global: this.#global(body.global), blocks };
  }

  #def(def: Def): Def {
    return def.crate.isLibrary ? def : this.to.find(this.from.of(def));
  }

  #type<T extends Type>(type: T): T {
    if (latestCrateIn(type)?.isLibrary !== false) return type;
    let moved = this.#types.get(type);
    if (moved === undefined) {
      const [head, args] = [headOf(type), type.args.map((argument) => this.#type(argument))];
      moved = intern(type.kind, head instanceof Def ? this.#def(head) : head, args);
      this.#types.set(type, moved);
    }
    // It is of the same kind.
    return moved as T;
  }

  #global(global: Global): Global {
    return global.kind === "Named" ? global : this.#referent(global);
  }

  #referent(referent: Referent): Referent {
    const { kind } = referent;
    switch (kind) {
      case "Memory":
        return { kind, allocation: this.#allocation(referent.allocation) };
      case "Static":
        return { kind, def: this.#def(referent.def) };
      case "Function":
        return { kind, instance: this.instance(referent.instance) };
      case "Vtable":
        return { kind, type: this.#type(referent.type), trait: referent.trait && this.#type(referent.trait) };
    }
  }

  #allocation(allocation: Allocation): Allocation {
    if (allocation.relocations.length === 0) return allocation;
    const moved = this.#allocations.get(allocation) ?? {
      ...allocation,
      relocations: allocation.relocations.map((it) => ({ ...it, referent: this.#referent(it.referent) })),
    };
    this.#allocations.set(allocation, moved);
    return moved;
  }
}
