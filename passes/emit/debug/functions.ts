/** The entries for functions and their variables. GCC's entries say where these are, and the program what they are. */

import type { Def } from "../../../ir/def.ts";
import type { GuardedFunction, Subjects } from "../../../ir/low/program.ts";
import type { LineRange, SourceVariable } from "../../../ir/low/source-variable.ts";
import { entryPoints } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { signatureOf } from "../../../sema/items.ts";
import { monomorphize } from "../../../sema/traits.ts";
import { firstLineOf } from "../../lower/places/bindings.ts";
import { slotName } from "../names.ts";
import type { Code, Run } from "./code.ts";
import { type AttributeName, type Attributes, DEREFERENCE, type Encoded, type Entry, forms } from "./dwarf.ts";
import { type Namespaces, nameOf } from "./namespaces.ts";
import { type GccEntry, operandOf } from "./read.ts";
import type { TypeEntries } from "./types.ts";

export const copied = ({ attributes }: GccEntry, ...names: readonly AttributeName[]): Attributes =>
  Object.fromEntries(names.map((name) => [name, attributes.get(name)]));

const extent: readonly AttributeName[] = ["low_pc", "high_pc", "ranges"];

/** The variables of a function, by the names that GCC has for their slots. */
function variablesOf({ body, slots }: GuardedFunction): [string, SourceVariable][] {
  return body.flatMap((statement) => {
    if (statement.kind !== "Primitive" || statement.primitive.kind !== "Variables") return [];
    const names = statement.operands.map((slot) => (slot.kind === "SlotAddress" ? slotName(slots, slot.slot) : ""));
    return statement.primitive.variables.map((variable, index): [string, SourceVariable] => [names[index], variable]);
  });
}

/** Where a pointer leads, if it is itself in one place in memory throughout. */
function dereferenced(location: Encoded | undefined): Encoded | undefined {
  if (location?.form !== forms.exprloc) return undefined;
  const [length, ...steps] = location.directives;
  if (steps.filter((step) => step.includes("DW_OP_")).some((step) => !/DW_OP_(fbreg|breg|deref|plus)/.test(step)))
    return undefined;
  return {
    ...location,
    directives: [`\t.uleb128 ${Number(operandOf(length)) + 1}`, ...steps, `\t.byte ${DEREFERENCE}`],
  };
}

const contains = (outer: LineRange | null, inner: LineRange): boolean =>
  outer === null || (outer[0] <= inner[0] && inner[1] <= outer[1]);

export class FunctionEntries {
  /** What the inlined copies of a function have in common. */
  readonly #origins = new Map<Def, Entry>();

  constructor(
    private readonly cx: Context,
    private readonly subjects: Subjects,
    private readonly code: Code,
    private readonly namespaces: Namespaces,
    private readonly types: TypeEntries,
  ) {}

  #subjectOf({ name }: GccEntry) {
    const { definition, linkName } = this.subjects.get(name) ?? {};
    if (definition?.kind !== "Function" || definition.global.kind !== "Function") return null;
    return { routine: definition, instance: definition.global.instance, linkName };
  }

  describe(original: GccEntry): void {
    const { cx } = this;
    const subject = this.#subjectOf(original);
    if (subject === null || !extent.some((name) => original.attributes.has(name))) return;
    const { def, args, kind } = subject.instance;
    // A debugger finds a result by C's convention, which is Rust's only for one scalar.
    const hasScalar = kind === "Item" && def.kind === "Function" && subject.routine.results.length === 1;
    const entry = this.namespaces.around(def).add("subprogram", {
      name: nameOf(def),
      linkage_name: subject.linkName,
      ...copied(original, ...extent, "frame_base", "decl_file"),
      decl_line: firstLineOf(def.span),
      type: hasScalar && this.types.of(monomorphize(cx, signatureOf(cx, def).output, args)),
      main_subprogram: kind === "Item" && def === entryPoints.find(cx.crate.root),
    });
    this.#fill(entry, original, subject.routine, this.code.runsOf(original));
  }

  #fill(entry: Entry, original: GccEntry, routine: GuardedFunction, runs: readonly Run[]): void {
    const locations = new Map<string, Encoded | undefined>();
    const inlined: GccEntry[] = [];
    // GCC's blocks, and the functions that only C has, such as the cleanup, mean nothing in Rust.
    const gather = (child: GccEntry): void => {
      if (child.tag === "variable") locations.set(child.name, child.attributes.get("location"));
      else if (child.tag === "inlined_subroutine" && this.#subjectOf(child) !== null) inlined.push(child);
      else if (child.tag !== "subprogram") child.children.forEach(gather);
    };
    original.children.forEach(gather);

    const variables = variablesOf(routine).sort(([, a], [, b]) => (a.scope?.[0] ?? 0) - (b.scope?.[0] ?? 0));
    const open: { scope: LineRange | null; entry: Entry }[] = [{ scope: null, entry }];
    for (const [slot, variable] of variables) {
      const { name, line, type, isParameter, isIndirect } = variable;
      // Optimised code mixes its lines with others', so there only a name with two meanings is confined to its scope.
      const isConfined =
        this.cx.options.optimization === 0 || variables.some(([, other]) => other !== variable && other.name === name);
      const scope = isConfined ? variable.scope : null;
      if (scope !== null) {
        while (!contains(open[open.length - 1].scope, scope)) open.pop();
        const ranges = this.code.rangesOf(runs, scope);
        if (ranges === null) continue;
        open.push({ scope, entry: open[open.length - 1].entry.add("lexical_block", { ranges }) });
      }
      const location = isIndirect ? dereferenced(locations.get(slot)) : locations.get(slot);
      const attributes = {
        name,
        ...copied(original, "decl_file"),
        decl_line: line,
        type: this.types.of(type),
        location,
      };
      open[scope === null ? 0 : open.length - 1].entry.add(isParameter ? "formal_parameter" : "variable", attributes);
    }
    for (const call of inlined) this.#inline(entry, call);
  }

  #inline(caller: Entry, original: GccEntry): void {
    const subject = this.#subjectOf(original);
    if (subject === null) return;
    const { def } = subject.instance;
    const origin =
      this.#origins.get(def) ?? this.namespaces.around(def).add("subprogram", { name: nameOf(def), inline: 1 });
    this.#origins.set(def, origin);
    const place = copied(original, ...extent, "entry_pc", "call_file", "call_line");
    this.#fill(caller.add("inlined_subroutine", { abstract_origin: origin, ...place }), original, subject.routine, []);
  }
}
