/**
 * `format_args!` becomes a call of one of the three constructors of `core::fmt::Arguments`:
 *
 *     format_args!("text")      Arguments::new_const(&["text"])
 *     format_args!("a{}", x)    Arguments::new_v1(&["a"], &[Argument::new_display(&x)])
 *     format_args!("a{:4}", x)  Arguments::new_v1_formatted(&["a"], &[…], &[Placeholder { … }], UnsafeArg::new())
 *
 * The whole is one expression, so that the temporaries of its operands last until the end of the enclosing statement.
 */

import { Core } from "../../ir/syntax/core.ts";
import { WithoutAwait, WithoutFormatting } from "../../ir/syntax/desugaring.ts";
import type { FormatCount, FormatPlaceholder } from "../../ir/syntax/surface.ts";
import { freshVariable } from "../../ir/variable.ts";
import { forEachNode, type Node } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";
import { isPlain, type Piece } from "./format-pieces.ts";

type Expr = Node<typeof WithoutFormatting, "Expr">;

/** An element of the array of arguments: an operand, and the function of `Argument` that wraps it. */
interface Slot {
  readonly operand: number;
  readonly wrapper: string;
}

const wrappers: Readonly<Record<string, string>> = {
  "": "new_display",
  "?": "new_debug",
  o: "new_octal",
  x: "new_lower_hex",
  X: "new_upper_hex",
  p: "new_pointer",
  b: "new_binary",
  e: "new_lower_exp",
  E: "new_upper_exp",
};

const alignments = { "<": "Left", "^": "Center", ">": "Right" } as const;

export const desugarFormatArguments = definePass({
  name: "desugar-format-arguments",
  summary: "turns `format_args!` into calls of the library's formatting runtime",
  from: WithoutAwait,
  to: WithoutFormatting,
  rules: {
    FormatArguments: ({ span, pieces, operands }, _make, cx) => {
      const build = new Builder(cx, span);
      const construct = (name: string, ...parts: Expr[]): Expr =>
        build.call(build.path("format_arguments", name), ...parts);
      const strings = textsOf(pieces).map((value) => build.literal({ kind: "String", value }));
      const texts = build.borrow(array(build, strings));
      const placeholders = pieces.filter((piece) => typeof piece !== "string");
      if (placeholders.length === 0) return construct("new_const", texts);

      const slots: Slot[] = [];
      const slotFor = (operand: number, wrapper: string): number => {
        const known = slots.findIndex((slot) => slot.operand === operand && slot.wrapper === wrapper);
        return known >= 0 ? known : slots.push({ operand, wrapper }) - 1;
      };
      const positions = placeholders.map(({ argument, trait }) => slotFor(argument, wrappers[trait]));
      if (slots.length === placeholders.length && placeholders.every(isPlain)) {
        return construct("new_v1", texts, build.borrow(wrapOperands(build, operands, slots)));
      }

      const options = placeholders.map((placeholder, index) =>
        describe(build, placeholder, positions[index], (operand) => slotFor(operand, "from_usize")),
      );
      return construct(
        "new_v1_formatted",
        texts,
        build.borrow(wrapOperands(build, operands, slots)),
        build.borrow(array(build, options)),
        build.unsafe(build.call(build.path("format_unsafe_arg", "new"))),
      );
    },
  },
});

const array = ({ span }: Builder, elements: readonly Expr[]): Expr => ({ kind: "Array", span, elements });

/** The text before each placeholder, then any text after the last. */
function textsOf(pieces: readonly Piece[]): string[] {
  const texts = [""];
  for (const piece of pieces) {
    if (typeof piece === "string") texts[texts.length - 1] += piece;
    else texts.push("");
  }
  return texts.at(-1) === "" ? texts.slice(0, -1) : texts;
}

/**
 * `[Argument::new_display(&a), …]`. Each operand is evaluated once and in order, so unless the slots are in just that
 * order the operands are borrowed first: `match (&a, &b) { borrowed => [Argument::new_display(borrowed.1), …] }`.
 * That form also keeps an `Argument`, which is not `Send`, from being held across an `.await` in a later operand.
 */
function wrapOperands(build: Builder, operands: readonly Expr[], slots: readonly Slot[]): Expr {
  const builders = operands.map(({ span }) => new Builder(build.cx, span));
  const references = operands.map((operand, index) => builders[index].borrow(operand));
  const wrapAll = (referenceTo: (operand: number) => Expr): Expr =>
    array(
      build,
      slots.map(({ operand, wrapper }) =>
        builders[operand].call(builders[operand].path("format_argument", wrapper), referenceTo(operand)),
      ),
    );

  const isInOrder = slots.length === operands.length && slots.every(({ operand }, index) => operand === index);
  if (isInOrder && !operands.slice(1).some(suspends)) return wrapAll((operand) => references[operand]);

  const { span } = build;
  const borrowed = freshVariable("borrowed");
  const body = wrapAll((operand) => ({
    kind: "Field",
    span: operands[operand].span,
    base: build.local(borrowed),
    name: { name: String(operand), span },
  }));
  const scrutinee: Expr = { kind: "Tuple", span, elements: references };
  return build.match(scrutinee, build.arm(build.binding(borrowed), body));
}

function suspends(operand: Expr): boolean {
  let found = false;
  forEachNode(Core, operand, ({ kind }) => {
    found ||= kind === "Suspend";
  });
  return found;
}

/** A `Placeholder`. As a struct literal it is a constant, and can be promoted. */
function describe(
  build: Builder,
  placeholder: FormatPlaceholder,
  position: number,
  slotOfCount: (operand: number) => number,
): Expr {
  const { fill, alignment, sign, alternate, zeroPad, debugHex, precision, width } = placeholder;
  const number = (value: number, suffix = "usize"): Expr =>
    build.literal({ kind: "Integer", value: BigInt(value), suffix });
  const count = (given: FormatCount | null): Expr => {
    if (given === null) return build.value(build.path("format_count", "Implied"));
    if ("literal" in given) return build.call(build.path("format_count", "Is"), number(given.literal));
    return build.call(build.path("format_count", "Param"), number(slotOfCount(given.argument)));
  };
  // From the lowest bit up, as in `core::fmt::rt::Flag`.
  const flags = [sign === "+", sign === "-", alternate, zeroPad, debugHex === "x", debugHex === "X"];
  const flagBits = flags.reduce((bits, isSet, index) => bits | (Number(isSet) << index), 0);
  return build.struct("format_placeholder", {
    position: number(position),
    fill: build.literal({ kind: "Character", value: fill?.codePointAt(0) ?? 0x20 }),
    align: build.value(build.path("format_alignment", alignment === null ? "Unknown" : alignments[alignment])),
    flags: number(flagBits, "u32"),
    precision: count(precision),
    width: count(width),
  });
}
