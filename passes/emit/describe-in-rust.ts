/**
 * Replaces the debugging information in GCC's assembly, which describes C, by a description in Rust's terms. Only the
 * addresses of code and the locations of variables are kept.
 *
 *     function area_3                       namespace shapes
 *       variable shape_s0: char[16]           function area
 *                                               parameter shape: enum Shape { Circle(f64), … }
 */

import { Assembled } from "../../ir/low/program.ts";
import { typeOf } from "../../sema/items.ts";
import { monomorphize } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";
import { Code } from "./debug/code.ts";
import { Entry, LANGUAGE_RUST } from "./debug/dwarf.ts";
import { copied, FunctionEntries } from "./debug/functions.ts";
import { Namespaces } from "./debug/namespaces.ts";
import { readEntries } from "./debug/read.ts";
import { TypeEntries } from "./debug/types.ts";
import { writeEntries } from "./debug/write.ts";

/** Under these GCC annotates its entries, nothing outside them refers to one, and no line is without code. */
export const describingFlags: readonly string[] = ["-gdwarf-4", "-gstrict-dwarf", "-gno-statement-frontiers", "-dA"];

export const describeInRust = definePass({
  name: "describe-in-rust",
  summary: "describes functions, variables and types to debuggers as Rust's",
  from: Assembled,
  to: Assembled,
  optional: true,
  run: (input, cx) => {
    const { subjects } = input;
    const read = readEntries(input.text);
    if (read === null) return input;
    const { root: original, lines, label } = read;
    const root = new Entry("compile_unit", {
      name: cx.crate.root.span.file.path,
      language: LANGUAGE_RUST,
      comp_dir: input.folder,
      ...copied(original, "producer", "low_pc", "high_pc", "ranges", "stmt_list"),
    });
    const code = new Code(lines, cx.target.pointerSize);
    const namespaces = new Namespaces(cx, root);
    const types = new TypeEntries(cx, namespaces);
    const functions = new FunctionEntries(cx, subjects, code, namespaces, types);
    for (const child of original.children) {
      const global = subjects.get(child.name)?.definition.global;
      if (child.tag === "subprogram") functions.describe(child);
      else if (global?.kind === "Static" && child.attributes.has("location")) {
        const type = types.of(monomorphize(cx, typeOf(cx, global.def), []));
        namespaces.around(global.def).add("variable", { name: global.def.name, type, ...copied(child, "location") });
      }
    }
    types.finish();
    return { ...input, text: [...code.finish(), ...writeEntries(root, label, cx.target.pointerSize), ""].join("\n") };
  },
});
