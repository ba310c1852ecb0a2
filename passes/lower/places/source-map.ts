/**
 * What `-g` adds to a body: the line of each statement, and a slot for each variable of the source, where a debugger can
 * always find it. One `Variables` primitive takes the addresses of those slots, so no later pass removes them.
 */

import type { Def } from "../../../ir/def.ts";
import type { Statement } from "../../../ir/instance/concrete.ts";
import type { Instance } from "../../../ir/instance.ts";
import type { Operand } from "../../../ir/low/operand.ts";
import type { SourceVariable } from "../../../ir/low/source-variable.ts";
import type { Stored } from "../../../ir/low/value.ts";
import type { Span } from "../../../ir/span.ts";
import type { Context } from "../../../sema/context.ts";
import { bodyOwnerOf } from "../../../sema/items.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { addressOf, fieldOf, inMemory, pointeeOf } from "../values.ts";
import { type Binding, bindingKey, bindingsOf, firstLineOf } from "./bindings.ts";
import type { Locals } from "./locals.ts";

/** Such a function keeps its own frame, unless GCC inlines it, which GCC records. */
export const showsVariables = (cx: Context, { kind, def }: Instance): boolean =>
  cx.options.debugVariables && kind === "Item" && !def.crate.isLibrary;

export class SourceMap {
  /** By local. */
  readonly #bindings = new Map<number, Binding>();
  /** Until the parameters are in their slots. A breakpoint on the function stops after that. */
  #isInPrologue: boolean;

  constructor(
    private readonly locals: Locals,
    private readonly instance: Instance,
  ) {
    const { cx } = locals.code;
    this.#isInPrologue = showsVariables(cx, instance);
    if (!this.#isInPrologue) return;
    const written = bindingsOf(cx, bodyOwnerOf(instance.def));
    locals.body.locals.forEach(({ name, span, type }, local) => {
      const binding = name === null ? undefined : written.get(bindingKey(span));
      if (binding === undefined || !layoutOf(cx, type).isSized) return;
      this.#bindings.set(local, binding);
      locals.keepInMemory(local);
    });
  }

  /** Comes before each statement and terminator, of which those of the entry block come first. */
  mark(span: Span, statement: Statement | null): void {
    const { body, code } = this.locals;
    const local = statement?.kind === "Assign" && statement.place.kind === "Local" ? statement.place.local : -1;
    const binding = this.#bindings.get(local);
    // A pattern's variables get their values on the line of the binder, so that they have them once they are in scope.
    const isBinding = binding !== undefined && bindingKey(span) === bindingKey(body.locals[local].span);
    code.emit({ kind: "Line", span: isBinding ? binding.binder : span });
    const takesParameter = statement !== null && ((isBinding && binding.scope === null) || span === body.span);
    if (this.#isInPrologue && !takesParameter) this.#endPrologue();
  }

  #endPrologue(): void {
    const { locals } = this;
    const { body, code } = locals;
    this.#isInPrologue = false;
    const variables: SourceVariable[] = [];
    const slots: Operand[] = [];
    const show = (home: Stored, variable: Omit<SourceVariable, "type" | "isIndirect">): void => {
      const isIndirect = home.address.kind !== "SlotAddress" || home.offset !== 0;
      const size = code.sizeOf("ptr");
      const slot = isIndirect ? code.newSlot(size, size, variable.name) : home.address;
      if (isIndirect) code.emit({ kind: "Store", address: slot, offset: 0, align: size, value: addressOf(code, home) });
      variables.push({ ...variable, type: home.type, isIndirect });
      slots.push(slot);
    };
    const { def } = this.instance;
    for (const [name, home] of def.kind === "Closure" ? capturesOf(locals, def) : [])
      show(home, { name, line: firstLineOf(def.span), scope: null, isParameter: false });
    for (const [local, { scope }] of this.#bindings) {
      const { name, span } = body.locals[local];
      show(inMemory(code, locals.home(local)), {
        name: name ?? "",
        line: firstLineOf(span),
        scope,
        isParameter: scope === null,
      });
    }
    code.primitive({ kind: "Variables", variables }, slots);
  }
}

/** The variables that a closure has captured whole. */
function capturesOf(locals: Locals, closure: Def): [string, Stored][] {
  const { code } = locals;
  const receiver = locals.home(1);
  const environment =
    receiver.type.kind === "Reference" ? pointeeOf(code, receiver, receiver.type.pointee) : inMemory(code, receiver);
  return code.cx.lowering
    .closureInfo(code.cx, closure)
    .captures.flatMap(({ variable, path, mode }, index): [string, Stored][] => {
      const field = fieldOf(code, environment, index);
      // A reborrow of what a variable points to has that variable's type and value.
      const isReborrow = mode !== "value" && path.length === 1 && path[0] === "*";
      if (path.length > 0 && !isReborrow) return [];
      const isBorrowed = mode !== "value" && !isReborrow;
      const home =
        isBorrowed && field.type.kind === "Reference"
          ? pointeeOf(code, field, field.type.pointee)
          : inMemory(code, field);
      return [[variable.name, home]];
    });
}
