/** The part of DWARF 4 that Swarf writes: a tree of entries, each a tag with attributes. */

// biome-ignore format: a table
export const tags = {
  array_type: 0x01, enumeration_type: 0x04, formal_parameter: 0x05, lexical_block: 0x0b, member: 0x0d,
  pointer_type: 0x0f, compile_unit: 0x11, structure_type: 0x13, subroutine_type: 0x15, typedef: 0x16, union_type: 0x17, variant: 0x19,
  inlined_subroutine: 0x1d, subrange_type: 0x21, base_type: 0x24, enumerator: 0x28, subprogram: 0x2e,
  template_type_parameter: 0x2f, variant_part: 0x33, variable: 0x34, namespace: 0x39,
} as const;

// biome-ignore format: a table
export const attributeCodes = {
  location: 0x02, name: 0x03, byte_size: 0x0b, stmt_list: 0x10, low_pc: 0x11, high_pc: 0x12, language: 0x13,
  discr: 0x15, discr_value: 0x16, comp_dir: 0x1b, const_value: 0x1c, inline: 0x20, producer: 0x25,
  abstract_origin: 0x31, artificial: 0x34, count: 0x37, data_member_location: 0x38, decl_file: 0x3a, decl_line: 0x3b,
  encoding: 0x3e, frame_base: 0x40, type: 0x49, entry_pc: 0x52, ranges: 0x55, call_file: 0x58, call_line: 0x59,
  main_subprogram: 0x6a, enum_class: 0x6d, linkage_name: 0x6e,
} as const;

export const forms = {
  string: 0x08,
  sdata: 0x0d,
  udata: 0x0f,
  ref4: 0x13,
  sec_offset: 0x17,
  exprloc: 0x18,
  flag_present: 0x19,
} as const;

export const encodings = { boolean: 0x02, float: 0x04, signed: 0x05, unsigned: 0x07, utf: 0x10 } as const;

export const LANGUAGE_RUST = 0x1c;
export const DEREFERENCE = 0x06;

/** A value as directives for the assembler, which may name addresses. */
export interface Encoded {
  readonly form: number;
  readonly directives: readonly string[];
}

export type AttributeName = keyof typeof attributeCodes;

/** An attribute that is undefined or false is left out. */
export type Attributes = { [Name in AttributeName]?: string | number | bigint | boolean | Entry | Encoded };

export class Entry {
  constructor(
    readonly tag: keyof typeof tags,
    readonly attributes: Attributes,
    readonly children: Entry[] = [],
  ) {}

  /** Gives the new child. */
  add(tag: keyof typeof tags, attributes: Attributes): Entry {
    const child = new Entry(tag, attributes);
    this.children.push(child);
    return child;
  }
}
