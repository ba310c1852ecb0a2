/** Writes a tree of entries as the sections `.debug_info` and `.debug_abbrev`. */

import { stringLiteral } from "../c/spelling.ts";
import { type Attributes, attributeCodes, type Encoded, Entry, forms, tags } from "./dwarf.ts";

const VERSION = 4;

/** GCC's other sections refer to the unit by this label. */
const UNIT = ".Ldebug_info0";

const codeOf = new Map<string, number>(Object.entries(attributeCodes));

export function writeEntries(root: Entry, pointerSize: number): string[] {
  const labels = new Map<Entry, string>();
  const labelOf = (entry: Entry): string => {
    if (!labels.has(entry)) labels.set(entry, `.Lentry${labels.size}`);
    return labels.get(entry) ?? "";
  };
  const encode = (value: NonNullable<Attributes["name"]>): Encoded => {
    if (value instanceof Entry) return { form: forms.ref4, directives: [`\t.4byte ${labelOf(value)}-${UNIT}`] };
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
    const values = Object.entries(entry.attributes).flatMap(([name, value]) =>
      value === undefined || value === false ? [] : [{ code: codeOf.get(name), ...encode(value) }],
    );
    const hasChildren = entry.children.length > 0;
    const shape = [tags[entry.tag], Number(hasChildren), ...values.flatMap(({ code, form }) => [code, form])].join(
      ", ",
    );
    if (!abbreviations.has(shape)) abbreviations.set(shape, abbreviations.size + 1);
    body.push(
      `${labelOf(entry)}:`,
      `\t.uleb128 ${abbreviations.get(shape)}`,
      ...values.flatMap(({ directives }) => directives),
    );
    entry.children.forEach(write);
    if (hasChildren) body.push("\t.byte 0");
  };
  write(root);

  return [
    '\t.section .debug_info,""',
    `${UNIT}:\n\t.4byte .Lunit_end-${UNIT}-4\n\t.2byte ${VERSION}\n\t.4byte .Ldebug_abbrev0\n\t.byte ${pointerSize}`,
    body.join("\n"),
    '.Lunit_end:\n\t.section .debug_abbrev,""\n.Ldebug_abbrev0:',
    ...[...abbreviations].map(([shape, code]) => `\t.uleb128 ${code}, ${shape}, 0, 0`),
    "\t.byte 0",
  ];
}
