/** The names that both back ends give to GCC. */

import type { Slot } from "../../ir/low/low.ts";
import type { Register } from "../../ir/low/operand.ts";
import type { Partitioned, Subjects } from "../../ir/low/program.ts";
import type { Symbol, SymbolTable } from "../../ir/low/symbol.ts";
import type { Form } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";

/** What is kept of a name from the source. The letter after it keeps it apart from the identifiers of globals. */
const stem = (name: string): string => (/^[A-Za-z]\w*$/.test(name) ? `${name}_` : "");

export const registerName = ({ name, index }: Register): string => `${stem(name)}r${index}`;

export const slotName = (slots: readonly Slot[], slot: number): string => `${stem(slots[slot].name)}s${slot}`;

/** The assembler takes an unusual name only in quotes. */
export const assemblerName = (linkName: string): string =>
  /^[A-Za-z_][\w$.]*$/.test(linkName) ? linkName : `"${linkName}"`;

/** A comment in the assembly of a function that is not optimised, where its parameters have reached their slots. */
export const END_OF_PROLOGUE = "/* end of prologue */";

/** What a unit defines, if it is to be described to a debugger. */
export function subjectsOf(
  { options }: Context,
  { functions, data }: Form<typeof Partitioned, "Unit">,
  symbols: SymbolTable,
  nameOf: (symbol: Symbol) => string,
): Subjects {
  const definitions = options.debugInfo ? [...functions, ...data] : [];
  return new Map(
    definitions.map((definition) => {
      const symbol = symbols.of(definition.global);
      return [nameOf(symbol), { definition, linkName: symbol.linkName }];
    }),
  );
}
