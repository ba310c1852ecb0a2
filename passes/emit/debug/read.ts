/** Reads back the entries that GCC wrote, by the comments with which `-dA` annotates its assembly. */

import type { Encoded } from "./dwarf.ts";

export interface GccEntry {
  /** Without `DW_TAG_`. */
  readonly tag: string;
  /** Its own, or that of the entry which it is an instance of. */
  name: string;
  /** By name, without `DW_AT_`. */
  readonly attributes: Map<string, Encoded>;
  readonly children: GccEntry[];
}

/** Assembly with its tree of entries taken out. */
export interface Disassembled {
  readonly root: GccEntry;
  readonly lines: string[];
  /** By which the other sections refer to the entries. */
  readonly label: string;
}

interface Abbreviation {
  hasChildren: boolean;
  /** By the attribute's name. */
  readonly forms: Map<string, number>;
}

/** A directive's first operand. */
export const operandOf = (line: string): string => /^\s*\.\w+\s+(\S+)/.exec(line)?.[1] ?? "";

/** Takes the contents of a section out of `lines`. */
function cutSection(lines: string[], name: string): string[] {
  const start = lines.findIndex((line) => line.startsWith(`\t.section\t${name},`));
  const end = lines.findIndex((line, index) => index > start && /^\t\.(section|text|data|ident)\b/.test(line));
  return start < 0 || end < 0 ? [] : lines.splice(start, end - start);
}

function readAbbreviations(lines: readonly string[]): Map<number, Abbreviation> {
  const abbreviations = new Map<number, Abbreviation>();
  let current: Abbreviation = { hasChildren: false, forms: new Map() };
  lines.forEach((line, index) => {
    const attribute = /\(DW_AT_(\w+)\)/.exec(line)?.[1];
    if (attribute) current.forms.set(attribute, Number(operandOf(lines[index + 1])));
    else if (line.includes("DW_children_yes")) current.hasChildren = true;
    else if (line.includes("(abbrev code)")) {
      current = { hasChildren: false, forms: new Map() };
      abbreviations.set(Number(operandOf(line)), current);
    }
  });
  return abbreviations;
}

/** Null if there are no annotated entries, as from a compiler that is not GCC. */
export function readEntries(assembly: string): Disassembled | null {
  const lines = assembly.split("\n");
  const abbreviations = readAbbreviations(cutSection(lines, ".debug_abbrev"));
  const byOffset = new Map<number, GccEntry>();
  const open: GccEntry[] = [];
  let entry: GccEntry | undefined;
  let abbreviation: Abbreviation | undefined;
  let directives: string[] = [];
  const section = cutSection(lines, ".debug_info");
  for (const line of section) {
    const [, offset, tag] = /\(DIE \((\w+)\) DW_TAG_(\w+)\)$/.exec(line) ?? [];
    const attribute = /\sDW_AT_(\w+)/.exec(line)?.[1];
    if (tag !== undefined) {
      entry = { tag, name: "", attributes: new Map(), children: [] };
      abbreviation = abbreviations.get(Number(operandOf(line)));
      byOffset.set(Number(offset), entry);
      open.at(-1)?.children.push(entry);
      if (abbreviation?.hasChildren) open.push(entry);
    } else if (line.includes("end of children of DIE")) open.pop();
    else if (attribute === undefined || entry === undefined) directives.push(line);
    else {
      directives = [line];
      entry.attributes.set(attribute, { form: abbreviation?.forms.get(attribute) ?? 0, directives });
      if (attribute === "name") entry.name = /"(.*?)(?:\\0)?"[^"]*$/.exec(line)?.[1] ?? "";
    }
  }
  const nameOf = (named: GccEntry | undefined): string => {
    const origin = named?.attributes.get("abstract_origin");
    return named?.name || (origin ? nameOf(byOffset.get(Number(operandOf(origin.directives[0])))) : "");
  };
  for (const each of byOffset.values()) each.name = nameOf(each);
  const [root] = byOffset.values();
  return root === undefined ? null : { root, lines, label: section[1].replace(":", "") };
}
