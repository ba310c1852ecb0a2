/**
 * Finds calls of library functions that cannot do what their author meant.
 *
 *     drop(&guard)                        warning: to drop a reference does nothing
 *     flag.load(Ordering::Release)        error: `load` cannot have the ordering `Release`
 */

import type { Def } from "../../ir/def.ts";
import { isRegion, someType } from "../../ir/types/fold.ts";
import { showType } from "../../ir/types/show.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { isCopy } from "../../sema/traits.ts";
import { calleeOf, defineBodyLint, diagnosticNameOf, type Expr, nodesOf, type Typed } from "./lint.ts";

export const lintMisusedCalls = defineBodyLint({
  name: "lint-misused-calls",
  summary: "finds calls of `drop`, `transmute` and atomic operations that are sure to be mistakes",
  lints: [
    "dropping_references",
    "dropping_copy_types",
    "forgetting_references",
    "forgetting_copy_types",
    "undropped_manually_drops",
    "mutable_transmutes",
    "enum_intrinsics_non_enums",
    "invalid_atomic_ordering",
    "let_underscore_lock",
  ],
  run: (body, cx) => {
    for (const call of nodesOf(body, "Call")) {
      const callee = calleeOf(call);
      if (callee === null || !callee.crate.isLibrary) continue;
      const name = diagnosticNameOf(callee);
      if (name === "mem_drop" || name === "mem_forget") {
        // `pattern => drop(work())` is a way to give an arm the type `()`.
        const isArm = call.operands[0].kind === "Call" && nodesOf(body, "Arm").some((arm) => arm.body === call);
        if (!isArm) checkDisposal(cx, body.def, call, name === "mem_drop");
      } else if (name === "transmute") checkTransmute(cx, call);
      else if (name === "mem_discriminant") checkDiscriminant(cx, call);
      else checkOrdering(cx, callee, call);
    }
  },
  visit: {
    LetStatement: ({ pattern, value }, cx) => {
      if (pattern.kind !== "WildcardPattern" || value?.kind !== "Call") return;
      const type = nameOfType(value.type) === "Result" ? value.type.args[0] : value.type;
      if (!["MutexGuard", "RwLockReadGuard", "RwLockWriteGuard"].includes(nameOfType(type) ?? "")) return;
      const suggestions = [{ span: pattern.span, replacement: "_guard", message: "give the guard a name" }];
      cx.diagnostics.lint("let_underscore_lock", pattern.span, "this lock is released at once", { suggestions });
    },
  },
});

const nameOfType = (type: Type): string | null => (type.kind === "Adt" ? diagnosticNameOf(type.def) : null);

function checkDisposal(cx: Context, owner: Def, { span, operands: [{ type }] }: Typed<"Call">, isDrop: boolean): void {
  const [verb, prefix] = isDrop ? ["drop", "dropping"] : ["forget", "forgetting"];
  const report = (lint: string, what: string): void =>
    cx.diagnostics.lint(lint, span, `to ${verb} ${what} does nothing`);
  if (type.kind === "Reference") report(`${prefix}_references`, "a reference");
  else if (type.flags & (Has.Closure | Has.Opaque)) return;
  else if (isCopy(cx, type, owner)) report(`${prefix}_copy_types`, "a value that is `Copy`");
  else if (isDrop && type.kind === "Adt" && langNameOf(type.def) === "manually_drop")
    report("undropped_manually_drops", "a `ManuallyDrop`");
}

function checkTransmute(cx: Context, { callee, type: to, operands: [{ type: from }] }: Typed<"Call">): void {
  if (from.kind !== "Reference" || to.kind !== "Reference" || from.mutable || !to.mutable) return;
  cx.diagnostics.lint("mutable_transmutes", callee.span, "to transmute `&T` to `&mut T` is undefined behaviour");
}

function checkDiscriminant(cx: Context, { span, callee }: Typed<"Call">): void {
  const [type] = callee.type.args.filter((argument) => !isRegion(argument));
  const mayBeEnum =
    someType(type, ({ kind }) => kind === "Parameter") || (type.kind === "Adt" && type.def.kind === "Enum");
  if (!mayBeEnum)
    cx.diagnostics.lint(
      "enum_intrinsics_non_enums",
      span,
      `\`${showType(type)}\` is not an enum, so its discriminant means nothing`,
    );
}

/** For each operation, the orderings that its last argument cannot be. */
const WRONG_ORDERINGS: ReadonlyMap<string, readonly string[]> = new Map([
  ["load", ["Release", "AcqRel"]],
  ["store", ["Acquire", "AcqRel"]],
  ["compare_exchange", ["Release", "AcqRel"]],
  ["compare_exchange_weak", ["Release", "AcqRel"]],
  ["fence", ["Relaxed"]],
  ["compiler_fence", ["Relaxed"]],
]);

function checkOrdering(cx: Context, callee: Def, { operands }: Typed<"Call">): void {
  const wrong = WRONG_ORDERINGS.get(callee.name);
  const last: Expr | undefined = operands.at(-1);
  if (
    wrong === undefined ||
    last?.kind !== "Construct" ||
    last.type.kind !== "Adt" ||
    nameOfType(last.type) !== "Ordering"
  )
    return;
  const { name } = adtOf(cx, last.type.def).variants[last.variant].def;
  if (wrong.includes(name))
    cx.diagnostics.lint(
      "invalid_atomic_ordering",
      last.span,
      `\`${callee.name}\` cannot have the ordering \`${name}\` here`,
    );
}
