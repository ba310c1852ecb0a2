/**
 * Inference asks only for `Deref` or `Index`. A place that turns out to be written needs the mutable trait too.
 *
 *     map[&key] = value         error: `HashMap` does not implement `IndexMut`
 */

import { Explicit } from "../../ir/typed/explicit.ts";
import * as types from "../../ir/types/make.ts";
import type { Node } from "../../nanopass/index.ts";
import { type AnyNode, forEachNode } from "../../nanopass/index.ts";
import { describeType } from "../../sema/describe.ts";
import { identityArgs } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { isWellKnown } from "../../sema/traits/advice.ts";
import { holds } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";

export const checkMutablePlaces = defineCheck({
  name: "check-mutable-places",
  summary: "checks that a place written through `*` or `[]` has `DerefMut` or `IndexMut`",
  language: Explicit,
  run: (body, cx) => {
    const assigned = new Set<AnyNode>();
    forEachNode(Explicit, body, (node) => {
      if (node.kind === "Assign" || node.kind === "CompoundAssign") assigned.add(node.target);
      if (node.kind === "Field" && assigned.has(node)) assigned.add(node.base);
      if (node.kind !== "Dereference" || node.operand.kind !== "Call") return;
      const method = node.operand.callee.type;
      if (method.kind !== "FunctionItem" || method.def.parent?.kind !== "Trait") return;
      const trait = method.def.parent;
      const role = langNameOf(trait);
      if (role !== "deref_mut" && role !== "index_mut") return;
      const [borrowed] = node.operand.operands;
      const isImplicit = role === "deref_mut" && borrowed.kind === "Borrow" && borrowed.operand.span === node.span;
      if (
        isImplicit &&
        method.args[0].kind === "Adt" &&
        langNameOf(method.args[0].def) === "manually_drop" &&
        isInUnion(borrowed.operand)
      ) {
        cx.diagnostics.error(
          node.span,
          null,
          "a union's `ManuallyDrop` field is not dereferenced implicitly to be changed",
          {
            help: "write the `*`, if the field holds a value; assigning through it drops the old one",
          },
        );
      }
      if (holds(cx, types.trait(trait, method.args.slice(0, identityArgs(cx, trait).length)), body.def)) return;

      const [code, use] = assigned.has(node) ? ["E0594", "assign to"] : ["E0596", "borrow mutably"];
      const way = role === "index_mut" ? "an index" : "a dereference";
      cx.diagnostics.error(
        node.span,
        code,
        `cannot ${use} data through ${way} of ${describeType(cx, method.args[0])}`,
        {
          notes: [`that takes \`${trait.name}\`, which the type does not implement`],
          help: isWellKnown(method.args[0], "HashMap", "BTreeMap")
            ? "use `insert`, `get_mut` or `entry`"
            : isWellKnown(method.args[0], "Rc", "Arc")
              ? "to change what is shared, put it in a `RefCell` or a `Mutex`"
              : undefined,
        },
      );
    });
  },
});

/** rustc does not count a union that is itself reached by an implicit dereference. */
function isInUnion(place: Node<typeof Explicit, "Expr">): boolean {
  if (place.kind !== "Field") return false;
  const { base } = place;
  if (base.kind === "Dereference" && base.span === base.operand.span) return false;
  return (base.type.kind === "Adt" && base.type.def.kind === "Union") || isInUnion(base);
}
