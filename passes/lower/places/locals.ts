/** Gives each local a home: registers if it is small and never borrowed, else a slot in the frame. */

import type { ConcreteBody, Place } from "../../../ir/instance/concrete.ts";
import type { Value } from "../../../ir/low/value.ts";
import type { Type } from "../../../ir/types/type.ts";
import { layoutOf, metadataKindOf } from "../../../sema/layout.ts";
import type { PlainCode } from "../code.ts";
import { partsOf } from "../parts.ts";
import { copy, newStored, newValue, stored } from "../values.ts";

/** The local that a place is a part of, unless a pointer leads to it. */
function enclosingLocal(place: Place): number | null {
  if (place.kind === "Local") return place.local;
  return place.kind === "Static" || place.kind === "Dereference" ? null : enclosingLocal(place.base);
}

function borrowedLocals({ blocks }: ConcreteBody): Set<number | null> {
  const borrowed = new Set<number | null>();
  for (const { statements } of blocks) {
    for (const statement of statements) {
      if (statement.kind === "Assign" && statement.value.kind === "Borrow")
        borrowed.add(enclosingLocal(statement.value.place));
    }
  }
  return borrowed;
}

export class Locals {
  readonly inputs: Value[] = [];
  readonly output: Value;
  readonly #homes: (Value | undefined)[] = [];
  readonly #borrowed: Set<number | null>;

  constructor(
    readonly code: PlainCode,
    readonly body: ConcreteBody,
  ) {
    this.#borrowed = borrowedLocals(body);
    const [output, ...inputs] = body.locals.slice(0, body.parameterCount + 1).map(({ type, name }, local) => {
      const passed = this.#passed(type, name ?? "");
      if (passed.kind === "Stored" || !this.#borrowed.has(local)) this.#homes[local] = passed;
      return passed;
    });
    this.output = output;
    this.inputs = inputs;
  }

  /** A value as it crosses a call. */
  #passed(type: Type, name: string): Value {
    const { code } = this;
    if (partsOf(code.cx, type) !== null) return newValue(code, type, name);
    const address = code.newRegister("ptr", name);
    if (layoutOf(code.cx, type).isSized) return stored(code, type, address);
    return stored(
      code,
      type,
      address,
      code.newRegister(metadataKindOf(code.cx, type) === "Length" ? code.usize : "ptr"),
    );
  }

  /** Treats a local as borrowed. It must not have been used yet. */
  keepInMemory(local: number): void {
    this.#borrowed.add(local);
    if (this.#homes[local]?.kind === "Spread") this.#homes[local] = undefined;
  }

  /** Moves the parameters that are borrowed from their registers to memory. */
  emitPrologue(): void {
    this.inputs.forEach((input, index) => {
      if (this.home(index + 1) !== input) copy(this.code, this.home(index + 1), input);
    });
  }

  home(local: number): Value {
    let home = this.#homes[local];
    if (home === undefined) {
      const { type, name, span } = this.body.locals[local];
      if (!layoutOf(this.code.cx, type).isSized) this.code.cx.diagnostics.unsupported(span, "unsized local variables");
      home = (this.#borrowed.has(local) ? newStored : newValue)(this.code, type, name ?? "");
      this.#homes[local] = home;
    }
    return home;
  }
}
