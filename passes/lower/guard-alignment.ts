/**
 * With debug assertions, tests the alignment of a raw pointer before a user's code reads or writes through it.
 *
 *     x = (*p).a          if p as usize & 7 != 0 { panic_misaligned_pointer_dereference(8, p as usize) }
 *                         x = (*p).a
 */

import type { Block, ConcreteBody, Operand, Place, Rvalue, Statement, Terminator } from "../../ir/instance/concrete.ts";
import { Instance } from "../../ir/instance.ts";
import { Instantiated } from "../../ir/low/located.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { definePass } from "../pass.ts";

export const guardAlignment = definePass({
  name: "guard-alignment",
  summary: "tests the alignment of raw pointers before they are used, if debug assertions are on",
  from: Instantiated,
  to: Instantiated,
  optional: true,
  run: (input, cx) => {
    if (!cx.options.debugAssertions || input.instance.def.crate.isLibrary) return input;
    const report = findLangItem(cx, "panic_misaligned_pointer_dereference");
    return report ? { ...input, body: guard(cx, input.body, Instance.of("Item", report, [])) } : input;
  },
});

/** The pointer inside a `Box` is reached through the library's own fields, and is known to be aligned. */
const isInLibraryType = (place: Place): boolean =>
  place.kind === "Field" && place.base.type.kind === "Adt" && place.base.type.def.crate.isLibrary;

/** The raw pointers that lead to a place, the first first. A place that is only pointed to is not itself accessed. */
function pointersTo(place: Place, isAccessed: boolean): Place[] {
  if (place.kind === "Local" || place.kind === "Static") return [];
  const { kind, base } = place;
  if (kind !== "Dereference") return pointersTo(base, isAccessed);
  const isTested = isAccessed && base.type.kind === "Pointer" && !isInLibraryType(base);
  return isTested ? [...pointersTo(base, true), base] : pointersTo(base, true);
}

function operandsOf(node: Rvalue | Terminator): readonly Operand[] {
  if ("left" in node) return [node.left, node.right];
  if ("operand" in node) return [node.operand];
  if (node.kind === "Branch") return [node.condition];
  if (node.kind === "Repeat") return [node.element];
  return node.kind === "Aggregate" ? node.fields : node.kind === "Call" ? [node.callee, ...node.operands] : [];
}

function pointersUsedBy(node: Statement | Terminator): Place[] {
  if (node.kind === "Assembly") return [];
  const source = node.kind === "Assign" ? node.value : node;
  const written = node.kind === "Assign" ? [node.place] : node.kind === "Call" ? [node.destination] : [];
  const read = operandsOf(source).flatMap((operand) => ("place" in operand ? [operand.place] : []));
  return [
    ...[...read, ...written].flatMap((place) => pointersTo(place, true)),
    ...("place" in source ? pointersTo(source.place, false) : []),
  ];
}

function guard(cx: Context, body: ConcreteBody, report: Instance): ConcreteBody {
  const [locals, blocks] = [[...body.locals], [...body.blocks]];
  const newLocal = (span: Span, type: Type): Place => {
    const local = locals.push({ kind: "Declaration", span, type, name: null, mutable: true }) - 1;
    return { kind: "Local", type, local };
  };
  const word = (value: number): Operand => ({ kind: "Scalar", type: types.usize, value: BigInt(value) });

  body.blocks.forEach((block, index) => {
    let [current, statements] = [index, [] as Statement[]];
    const compute = (span: Span, value: Rvalue): Operand => {
      const place = newLocal(span, value.type);
      statements.push({ kind: "Assign", span, place, value });
      return { kind: "Copy", type: value.type, place };
    };
    const test = (span: Span, pointer: Place): void => {
      const { align, isSized } = layoutOf(cx, pointer.type.args[0]);
      if (align === 1 || !isSized) return;
      const [type, operand] = [types.usize, { kind: "Copy", type: pointer.type, place: pointer }] as const;
      const address = compute(span, { kind: "Cast", type, conversion: "pointer-to-address", operand });
      const excess = compute(span, { kind: "Binary", type, operator: "&", left: address, right: word(align - 1) });
      const panic: Terminator = {
        ...{ kind: "Call", span, target: null, unwind: null },
        callee: { kind: "Function", type: types.functionItem(report.def, []), instance: report },
        operands: [word(align), address],
        destination: newLocal(span, types.never),
      };
      const failure: Block = { ...block, statements: [], terminator: panic };
      const [otherwise, passed] = [blocks.push(failure) - 1, blocks.push(failure) - 1];
      const terminator: Terminator = {
        kind: "Switch",
        span,
        operand: excess,
        values: [0n],
        targets: [passed],
        otherwise,
      };
      blocks[current] = { ...block, statements, terminator };
      [current, statements] = [passed, []];
    };
    for (const statement of block.statements) {
      for (const pointer of pointersUsedBy(statement)) test(statement.span, pointer);
      statements.push(statement);
    }
    for (const pointer of pointersUsedBy(block.terminator)) test(block.terminator.span, pointer);
    if (current !== index) blocks[current] = { ...block, statements };
  });
  return { ...body, locals, blocks };
}
