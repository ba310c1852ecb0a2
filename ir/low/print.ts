/** Registers the printers of the low languages. */

import { type Form, print } from "../../nanopass/index.ts";
import { Concrete } from "../instance/concrete.ts";
import { Instantiated, Located, Untyped } from "./located.ts";
import { Low, type LowFunction, type Slot } from "./low.ts";
import type { Global } from "./operand.ts";
import { Assembled, C, Collected, type Datum, Gimple, Mangled, Partitioned } from "./program.ts";
import { type AnyInstruction, showGlobal, showInstruction, showOperand, showRegister, showValue } from "./show.ts";
import { type Phi, Ssa } from "./ssa.ts";

interface AnyBlock {
  readonly phis?: readonly Phi[];
  readonly instructions: readonly AnyInstruction[];
  readonly terminator: AnyInstruction;
}

const line = (node: AnyInstruction): string => `${node.kind === "Label" ? "" : "  "}${showInstruction(node)}`;

function showPhi({ target, inputs }: Phi): string {
  const shown = inputs.map(({ from, value }) => `L${from}: ${value ? showOperand(value) : "undefined"}`);
  return `  ${showRegister(target)} = phi ${shown.join(", ")}`;
}

const showBlocks = (blocks: readonly AnyBlock[]): string[] =>
  blocks.flatMap(({ phis = [], instructions, terminator }, index) => [
    `L${index}:`,
    ...phis.map(showPhi),
    ...instructions.map(line),
    line(terminator),
  ]);

function enclose(head: string, slots: readonly Slot[], lines: readonly string[]): string {
  const frame = slots.map(
    ({ size, align, name }, index) => `  slot s${index} ${name && `${name} `}size ${size} align ${align}`,
  );
  return [`fn ${head} {`, ...frame, ...lines, "}"].join("\n");
}

function showHead(name: string, { parameters, results }: Pick<LowFunction, "parameters" | "results">): string {
  const inputs = parameters.map(
    ({ register, isRestrict }) => `${showRegister(register)}${isRestrict ? " restrict" : ""}`,
  );
  return `${name}(${inputs.join(", ")})${results.length > 0 ? ` -> ${results.join(", ")}` : ""}`;
}

const showFunction = (routine: Omit<LowFunction, "blocks"> & { readonly blocks: readonly AnyBlock[] }): string =>
  enclose(showHead(showGlobal(routine.global), routine), routine.slots, showBlocks(routine.blocks));

interface Definitions {
  readonly functions: readonly (Omit<Form<typeof Gimple, "Function">, "body" | "cleanup"> &
    Record<"body" | "cleanup", readonly AnyInstruction[]>)[];
  readonly data: readonly Datum[];
}

const showDatum = ({ global, allocation }: Datum, nameOf: (global: Global) => string): string =>
  `data ${nameOf(global)}: size ${allocation.bytes.length} align ${allocation.align}${allocation.isMutable ? " mutable" : ""}`;

function showDefinitions({ functions, data }: Definitions, nameOf: (global: Global) => string): string {
  const shown = functions.map((routine) => {
    const cleanup = routine.cleanup.length > 0 ? ["cleanup:", ...routine.cleanup.map(line)] : [];
    return enclose(showHead(nameOf(routine.global), routine), routine.slots, [...routine.body.map(line), ...cleanup]);
  });
  return [...shown, ...data.map((datum) => showDatum(datum, nameOf))].join("\n");
}

Low.printWith(showFunction);
Ssa.printWith(showFunction);
Instantiated.printWith(({ body }) => print(Concrete, body));
Located.printWith(({ instance, inputs, output, slots, blocks }) =>
  enclose(`${instance}(${inputs.map(showValue).join(", ")}) -> ${showValue(output)}`, slots, showBlocks(blocks)),
);
Untyped.printWith((routine) =>
  enclose(showHead(String(routine.instance), routine), routine.slots, showBlocks(routine.blocks)),
);
Collected.printWith(({ functions, data }) =>
  [...functions.map(showFunction), ...data.map((datum) => showDatum(datum, showGlobal))].join("\n"),
);
Gimple.printWith((program) => showDefinitions(program, showGlobal));
Mangled.printWith((program) => showDefinitions(program, (global) => program.symbols.of(global).linkName));
Partitioned.printWith(({ units, symbols }) =>
  units
    .map((unit, index) => `unit ${index}\n${showDefinitions(unit, (global) => symbols.of(global).linkName)}`)
    .join("\n\n"),
);
C.printWith(({ units }) => units.join("\n"));
Assembled.printWith(({ text }) => text);
