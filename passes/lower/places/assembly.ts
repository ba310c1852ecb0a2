/**
 * `asm!` on x86-64, as GCC's extended `asm`: `asm!("add {0}, {1}", inout(reg) a, in(reg) b)` becomes
 * `__asm__ volatile("add %q0, %q2" : "=&r"(a) : "0"(a), "r"(b))`, between directives that select Intel's syntax.
 */

import type { Operand as FlowOperand, Statement } from "../../../ir/instance/concrete.ts";
import { globalAddress, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { Value } from "../../../ir/low/value.ts";
import { resolveInstance } from "../../../sema/traits.ts";
import { isSigned } from "../arithmetic.ts";
import { partsOf } from "../parts.ts";
import { write } from "../values.ts";
import type { Locator } from "./locate.ts";

type Assembly = Extract<Statement, { readonly kind: "Assembly" }>;

const classConstraints: Readonly<Record<string, string>> = { reg: "r", reg_abcd: "Q", reg_byte: "q", xmm_reg: "x" };
const defaultModifiers: Readonly<Record<string, string>> = { reg: "q", reg_abcd: "q", reg_byte: "b", xmm_reg: "x" };
const modifiers: Readonly<Record<string, string>> = { l: "b", h: "h", x: "w", e: "k", r: "q" };

/** The registers that a C function need not preserve. */
const callerSaved = [
  ...["ax", "cx", "dx", "si", "di", "r8", "r9", "r10", "r11"],
  ...Array.from({ length: 16 }, (_, index) => `xmm${index}`),
];

/** GCC's name for a register, whatever width it was named by. */
function canonicalRegister(name: string): string | null {
  const letter = /^[re]?([abcd])[xl]$/.exec(name)?.[1];
  if (letter) return `${letter}x`;
  return (
    /^[re]?(si|di)l?$/.exec(name)?.[1] ??
    /^(r[89]|r1[0-5])[bwd]?$/.exec(name)?.[1] ??
    /^xmm\d\d?$/.exec(name)?.[0] ??
    null
  );
}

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
  if (code.cx.target.architecture !== "x86_64") refuse("`asm!` on this processor");
  const outputs: { constraint: string; type: MachineType; place: Value | null }[] = [];
  const inputs: { constraint: string; value: Operand }[] = [];
  const clobbers = new Set(clobberAbis.length > 0 ? callerSaved : []);
  const isIntel = !options.includes("att_syntax");

  // A name in braces asks the emitter for that very register.
  const constraintOf = (register: string): string => {
    if (!register.startsWith('"')) return classConstraints[register] ?? refuse(`the register class \`${register}\``);
    return `{${canonicalRegister(register.slice(1, -1)) ?? refuse(`the register ${register}`)}}`;
  };

  // How the template names each operand. Inputs are numbered after all the outputs.
  const spellings = operands.map(({ direction, register, input, output }): ((modifier?: string) => string) => {
    if (direction === "sym") {
      const position =
        inputs.push({ constraint: "X", value: (input && symbolOf(locate, input)) ?? refuse("this `sym` operand") }) - 1;
      return () => `%p${outputs.length + position}`;
    }
    if ([input, output].some((used) => used && partsOf(code.cx, used.type)?.length !== 1))
      refuse("this type of operand in `asm!`");
    const value = input && locate.scalar(input);
    if (register === null) {
      if (value?.kind !== "Immediate" || input === null) return refuse("this `const` operand");
      return () => String(isSigned(input.type) ? BigInt.asIntN(code.sizeOf(value.type) * 8, value.bits) : value.bits);
    }
    const constraint = constraintOf(register);
    const letter = (modifier?: string): string =>
      register === "xmm_reg" ? "x" : ((modifier && modifiers[modifier]) ?? defaultModifiers[register]);
    if (direction === "in" && value) {
      const position = inputs.push({ constraint, value }) - 1;
      return (modifier) => `%${letter(modifier)}${outputs.length + position}`;
    }
    const place = output && locate.place(output);
    const scratch = constraint === "x" || constraint.startsWith("{xmm") ? "f64" : code.usize;
    const type = (place && partsOf(code.cx, place.type)?.[0].type) ?? value?.type ?? scratch;
    const isLate = direction === "lateout" || direction === "inlateout" || register.startsWith('"');
    const position = outputs.push({ constraint: `=${isLate ? "" : "&"}${constraint}`, type, place }) - 1;
    if (value) inputs.push({ constraint: register.startsWith('"') ? constraint : String(position), value });
    clobbers.delete(constraint.slice(1, -1));
    return (modifier) => `%${letter(modifier)}${position}`;
  });

  // GCC refuses a clobber that is also an input, so such a register becomes an output that nothing reads.
  for (const { constraint, value } of inputs) {
    if (clobbers.delete(constraint.slice(1, -1)))
      outputs.push({ constraint: `=${constraint}`, type: value.type, place: null });
  }
  const text = template.replace(/\{\{|\}\}|\{(\d+)(?::(\w))?\}|[%|]/g, (match, index, modifier) =>
    typeof index === "string" ? spellings[Number(index)](modifier) : `%${match[0]}`,
  );
  const results = code.primitive(
    {
      kind: "Assembly",
      template: isIntel ? `.intel_syntax noprefix\n${text}\n.att_syntax` : text,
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
