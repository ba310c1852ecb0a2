/** Writes a tree of entries as the sections `.debug_info` and `.debug_abbrev`. */

import { stringLiteral } from "../c/spelling.ts";
import { type Attributes, attributeCodes, type Encoded, Entry, forms, tags } from "./dwarf.ts";

const VERSION = 4;

const codeOf = new Map<string, number>(Object.entries(attributeCodes));

/** `unit` is the label for the start of the first. */
export function writeEntries(root: Entry, unit: string, pointerSize: number): string[] {
  const labels = new Map<Entry, string>();
  const labelOf = (entry: Entry): string => {
    if (!labels.has(entry)) labels.set(entry, `.Lentry${labels.size}`);
    return labels.get(entry) ?? "";
  };
  const encode = (value: NonNullable<Attributes["name"]>): Encoded => {
    if (value instanceof Entry) return { form: forms.ref4, directives: [`\t.4byte ${labelOf(value)}-${unit}`] };
    if (typeof value === "object") return value;
    if (typeof value === "boolean") return { form: forms.flag_present, directives: [] };
    if (typeof value === "string") return { form: forms.string, directives: [`\t.string ${stringLiteral(value)}`] };
    return value < 0
      ? { form: forms.sdata, directives: [`\t.sleb128 ${value}`] }
      : { form: forms.udata, directives: [`\t.uleb128 ${value}`] };
  };

  // An abbreviation is the tag and the forms that many entries share.
  const abbreviations = new Map<string, number>();
  const body: string[] = [];
  const write = (entry: Entry): void => {
    const hasChildren = entry.children.length > 0;
    let [shape, text] = [`${tags[entry.tag]} ${Number(hasChildren)}`, ""];
    for (const [name, value] of Object.entries(entry.attributes)) {
      if (value === undefined || value === false) continue;
      const { form, directives } = encode(value);
      shape += ` ${codeOf.get(name)} ${form}`;
      for (const directive of directives) text += `\n${directive}`;
    }
    if (!abbreviations.has(shape)) abbreviations.set(shape, abbreviations.size + 1);
    body.push(`${labelOf(entry)}:\n\t.uleb128 ${abbreviations.get(shape)}${text}`);
    entry.children.forEach(write);
    if (hasChildren) body.push("\t.byte 0");
  };
  write(root);

  return [
    '\t.section .debug_info,""',
    `${unit}:\n\t.4byte .Lunit_end-${unit}-4\n\t.2byte ${VERSION}\n\t.4byte .Labbreviations\n\t.byte ${pointerSize}`,
    body.join("\n"),
    '.Lunit_end:\n\t.section .debug_abbrev,""\n.Labbreviations:',
    ...[...abbreviations].map(([shape, code]) => `${code} ${shape} 0 0`.replace(/(\d+) ?/g, "\t.uleb128 $1\n")),
    "\t.byte 0",
  ];
}
