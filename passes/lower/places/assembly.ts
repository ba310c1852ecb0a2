/**
 * `asm!` as GCC's extended `asm`. On x86-64, `asm!("add {0}, {1}", inout(reg) a, in(reg) b)` becomes
 * `__asm__ volatile("add %q0, %q2" : "=&r"(a) : "0"(a), "r"(b))`, between directives that select Intel's syntax.
 */

import type { Operand as FlowOperand, Statement } from "../../../ir/instance/concrete.ts";
import { globalAddress, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { Value } from "../../../ir/low/value.ts";
import { resolveInstance } from "../../../sema/traits.ts";
import { isSigned } from "../arithmetic.ts";
import { partsOf } from "../parts.ts";
import { write } from "../values.ts";
import { dialects } from "./assembly-dialects.ts";
import type { Locator } from "./locate.ts";

type Assembly = Extract<Statement, { readonly kind: "Assembly" }>;

/** The address of a function or a static. */
function symbolOf({ code }: Locator, operand: FlowOperand): Operand | null {
  const { type } = operand;
  if (type.kind === "FunctionItem")
    return globalAddress({ kind: "Function", instance: resolveInstance(code.cx, type.def, type.args) });
  const isStatic = (operand.kind === "Copy" || operand.kind === "Move") && operand.place.kind === "Static";
  return isStatic ? globalAddress({ kind: "Static", def: operand.place.def }) : null;
}

export function lowerAssembly(locate: Locator, { span, template, options, clobberAbis, operands }: Assembly): void {
  const { code } = locate;
  const refuse = (what: string): never => code.cx.diagnostics.unsupported(span, what);
  const dialect = dialects[code.cx.target.architecture]?.() ?? refuse("`asm!` on this processor");
  const outputs: { constraint: string; type: MachineType; place: Value | null }[] = [];
  const inputs: { constraint: string; value: Operand }[] = [];
  const clobbers = new Set(clobberAbis.length > 0 ? dialect.callerSaved : []);
  const isIntel = dialect.hasIntelSyntax && !options.includes("att_syntax");

  // A name in braces asks the emitter for that very register.
  const constraintOf = (register: string): string => {
    if (!register.startsWith('"'))
      return dialect.classes[register]?.constraint ?? refuse(`the register class \`${register}\``);
    const name = dialect.canonical(register.slice(1, -1)) ?? refuse(`the register ${register}`);
    return `${dialect.isFloatRegister(name) ? dialect.floatConstraint : "r"}{${name}}`;
  };
  const unclobber = (constraint: string): boolean => clobbers.delete(constraint.slice(2, -1));

  // How the template names each operand. Inputs are numbered after all the outputs.
  const spellings = operands.map(({ direction, register, input, output }): ((modifier?: string) => string) => {
    if (direction === "sym") {
      const { constraint, letter } = dialect.symbol;
      const value = (input && symbolOf(locate, input)) ?? refuse("this `sym` operand");
      const position = inputs.push({ constraint, value }) - 1;
      return () => `%${letter}${outputs.length + position}`;
    }
    if ([input, output].some((used) => used && partsOf(code.cx, used.type)?.length !== 1))
      refuse("this type of operand in `asm!`");
    const value = input && locate.scalar(input);
    if (register === null) {
      if (value?.kind !== "Immediate" || input === null) return refuse("this `const` operand");
      return () => String(isSigned(input.type) ? BigInt.asIntN(code.sizeOf(value.type) * 8, value.bits) : value.bits);
    }
    const constraint = constraintOf(register);
    const letter = (modifier = ""): string =>
      dialect.classes[register]?.modifiers[modifier] ?? refuse(`this way to name \`${register}\` in a template`);
    if (direction === "in" && value) {
      const position = inputs.push({ constraint, value }) - 1;
      return (modifier) => `%${letter(modifier)}${outputs.length + position}`;
    }
    const place = output && locate.place(output);
    const scratch = constraint.startsWith(dialect.floatConstraint) ? "f64" : code.usize;
    const type = (place && partsOf(code.cx, place.type)?.[0].type) ?? value?.type ?? scratch;
    const isLate = direction === "lateout" || direction === "inlateout" || register.startsWith('"');
    const position = outputs.push({ constraint: `=${isLate ? "" : "&"}${constraint}`, type, place }) - 1;
    if (value) inputs.push({ constraint: register.startsWith('"') ? constraint : String(position), value });
    unclobber(constraint);
    return (modifier) => `%${letter(modifier)}${position}`;
  });

  // GCC refuses a clobber that is also an input, so such a register becomes an output that nothing reads.
  for (const { constraint, value } of inputs) {
    if (unclobber(constraint)) outputs.push({ constraint: `=${constraint}`, type: value.type, place: null });
  }
  // Where an assembler has two syntaxes, GCC reads braces and bars as a choice between them.
  const escaped = (character: string): string =>
    character === "%" || dialect.hasIntelSyntax ? `%${character}` : character;
  const text = template.replace(/\{\{|\}\}|\{(\d+)(?::(\w))?\}|[%|]/g, (match, index, modifier) =>
    typeof index === "string" ? spellings[Number(index)](modifier) : escaped(match[0]),
  );
  const spelt = isIntel ? `.intel_syntax noprefix\n${text}\n.att_syntax` : text;
  const results = code.primitive(
    {
      kind: "Assembly",
      template: options.includes("nostack") ? spelt : (dialect.withStack?.(spelt) ?? spelt),
      outputs: outputs.map(({ constraint }) => constraint),
      inputs: inputs.map(({ constraint }) => constraint),
      clobbers: [...clobbers, "cc", ...(options.includes("nomem") ? [] : ["memory"])],
    },
    inputs.map(({ value }) => value),
    ...outputs.map(({ type }) => type),
  );
  outputs.forEach(({ place }, index) => {
    if (place) write(code, place, results[index]);
  });
}
