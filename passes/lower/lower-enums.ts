/**
 * Turns questions about variants into reads and writes of a tag, which may hide in a niche of some field.
 *
 *     switch-variant p: Option<&T> [None: a, Some: b]          t = equal p, 0
 *                                                              branch t, a, b
 */

import { present } from "../../ir/assert.ts";
import { Tracked, WithoutEnums } from "../../ir/low/located.ts";
import type { Case, Terminator } from "../../ir/low/low.ts";
import { immediate, integerOfSize, type MachineType, type Operand } from "../../ir/low/operand.ts";
import type { Value } from "../../ir/low/value.ts";
import type { Form } from "../../nanopass/index.ts";
import { discriminantsOf, discriminantTypeOf, layoutOf, tagValueOf } from "../../sema/layout.ts";
import { definePass } from "../pass.ts";
import { Code } from "./code.ts";
import { machineTypeOf } from "./parts.ts";
import { readAt, writeAt } from "./values.ts";

export const lowerEnums = definePass({
  name: "lower-enums",
  summary: "reads and writes the tags and niches of enums",
  from: Tracked,
  to: WithoutEnums,
  rulesFor: (routine, cx) => {
    const code = new Code(cx, routine);
    let tagRead: ReturnType<Code["collect"]> = [];
    return {
      WriteTag: ({ value, variant }) => code.collect(() => writeTag(code, value, variant)),
      ReadDiscriminant: ({ target, value }) =>
        code.collect(() => code.move(target, discriminant(code, value, target.type))),
      SwitchVariant: (node) => {
        let terminator: Dispatch = { kind: "Unreachable" };
        tagRead = code.collect(() => {
          terminator = switchOnTag(code, node);
        });
        return terminator;
      },
      // A terminator cannot add instructions, so its block takes them over.
      Block: (block) => {
        if (tagRead.length === 0) return block;
        return { ...block, instructions: [...block.instructions, ...tagRead.splice(0)] };
      },
      Routine: (node) => ({ ...node, ...code.frame }),
    };
  },
});

type Dispatch = Exclude<Terminator, { readonly kind: "Invoke" }>;

function writeTag(code: Code, value: Value, variant: number): void {
  const layout = layoutOf(code.cx, value.type);
  const { tag } = layout;
  if (tag.kind === "Single") return;
  const type = machineTypeOf(tag.scalar);
  const bits = tagValueOf(code.cx, layout, variant);
  if (bits !== null) writeAt(code, value, tag.offset, immediate(type, bits));
  else if (tag.kind === "Niche" && tag.start === 0n && value.kind === "Spread" && tag.firstVariant !== variant)
    writeAt(code, value, tag.offset, code.unary("non-zero", readAt(code, value, tag.offset, type)));
}

function discriminant(code: Code, value: Value, type: MachineType): Operand {
  const { cx } = code;
  const { tag, variants } = layoutOf(cx, value.type);
  if (tag.kind === "Single") {
    const isEnum = value.type.kind === "Adt" && value.type.def.kind === "Enum" && variants.length > 0;
    return immediate(type, isEnum && value.type.kind === "Adt" ? discriminantsOf(cx, value.type.def)[tag.variant] : 0);
  }
  const stored = readAt(code, value, tag.offset, machineTypeOf(tag.scalar));
  const bits = code.reinterpret(stored, integerOfSize(tag.scalar.size));
  if (tag.kind === "Direct")
    return code.resize(bits, type, tag.scalar.signed && discriminantTypeOf(cx, value.type).signed);
  // An enum with a niche has no explicit discriminants: they are the variants' indices.
  const { start, firstVariant, lastVariant, untagged } = tag;
  const relative = code.binary("subtract", bits, immediate(bits.type, start));
  const isTagged = code.test("less-or-equal-unsigned", relative, immediate(bits.type, lastVariant - firstVariant));
  const index = code.binary("add", code.resize(relative, type, false), immediate(type, firstVariant));
  return code.select(isTagged, index, immediate(type, untagged));
}

function switchOnTag(
  code: Code,
  { value, variants, targets, otherwise }: Form<typeof Tracked, "SwitchVariant">,
): Dispatch {
  const layout = layoutOf(code.cx, value.type);
  const { tag } = layout;
  const listed = new Map(variants.map((variant, index) => [variant, targets[index]]));
  const targetOf = (variant: number): number => listed.get(variant) ?? otherwise;
  const possible = layout.variants.flatMap(({ isUninhabited }, variant) => (isUninhabited ? [] : [variant]));
  if (tag.kind === "Single" || possible.length === 0) return { kind: "Jump", next: targetOf(possible[0]) };

  // With two variants, or with a niche, one variant is whatever the others are not.
  const fallback =
    tag.kind === "Niche"
      ? targetOf(tag.untagged)
      : possible.length <= 2
        ? targetOf(present(possible.at(-1)))
        : otherwise;
  const cases = possible.flatMap((variant): Case[] => {
    const [bits, target] = [tagValueOf(code.cx, layout, variant), targetOf(variant)];
    return bits === null || target === fallback ? [] : [{ bits: BigInt.asUintN(tag.scalar.size * 8, bits), target }];
  });
  if (cases.length === 0) return { kind: "Jump", next: fallback };
  const stored = readAt(code, value, tag.offset, machineTypeOf(tag.scalar));
  if (cases.length > 1)
    return {
      kind: "Switch",
      value: code.reinterpret(stored, integerOfSize(tag.scalar.size)),
      cases,
      otherwise: fallback,
    };
  const condition = code.test("equal", stored, immediate(stored.type, cases[0].bits));
  return { kind: "Branch", condition, ifTrue: cases[0].target, ifFalse: fallback };
}
