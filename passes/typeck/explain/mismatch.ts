/** Reports that a value or a pattern has the wrong type: what was expected, why, and what might mend it. */

import type { Details, Label } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import { declarations } from "../../../ir/syntax/tables.ts";
import { someType } from "../../../ir/types/fold.ts";
import { sameHead } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { describeBoth } from "../../../sema/describe.ts";
import { isWellKnown } from "../../../sema/traits/advice.ts";
import { hasErrors, hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import { outerVariableOf } from "../infer/closures.ts";
import type { Inference } from "../infer/inference.ts";
import type { Source } from "../infer/nodes.ts";
import { insertAround, suggestConversion } from "./conversions.ts";
import type { SourceNode } from "./surroundings.ts";
import { findWithAncestors, isExpression, isPattern, operatorAfter } from "./surroundings.ts";

export interface Mismatch {
  readonly expected: Type;
  readonly found: Type;
  readonly span: Span;
  /** What caused the expectation, if the place itself does not tell. */
  readonly reason?: Label;
}

export function reportMismatch(inference: Inference, mismatch: Mismatch): void {
  const { cx } = inference;
  const [expected, found] = [inference.resolve(mismatch.expected), inference.resolve(mismatch.found)];
  if (hasErrors(expected) || hasErrors(found) || reportCyclicType(inference, expected, found, mismatch.span)) return;
  const nodes = findWithAncestors(inference, (it) => (isExpression(it) || isPattern(it)) && it.span === mismatch.span);
  const [wanted, actual] = describeBoth(cx, expected, found);
  const {
    span = mismatch.span,
    label = `this is ${actual}`,
    ...details
  } = {
    ...(nodes[0] && isExpression(nodes[0]) ? suggestConversion(inference, nodes[0], expected, found) : {}),
    ...(nodes[0] && isPattern(nodes[0])
      ? explainPattern(inference, nodes, expected, found)
      : explainValue(inference, nodes, expected, found)),
  };
  cx.diagnostics.error(span, "E0308", `mismatched types: expected ${wanted}, found ${actual}`, {
    label,
    notes: notesOn(inference, expected, found),
    ...details,
    ...(mismatch.reason && { secondary: [mismatch.reason] }),
  });
}

/** A variable cannot be a type that holds it. */
function reportCyclicType(inference: Inference, expected: Type, found: Type, span: Span): boolean {
  const isCycle = (variable: Type, type: Type): boolean =>
    isUnknown(variable) && someType(type, (part) => part === variable);
  if (sameHead(expected, found))
    return expected.args.some(
      (part, index) => part !== found.args[index] && reportCyclicType(inference, part, found.args[index], span),
    );
  const [variable, type] = isUnknown(expected) ? [expected, found] : [found, expected];
  if (!isCycle(variable, type)) return false;
  if (type.kind === "Closure") inference.refuse(span, "E0644", "a closure cannot take or return itself");
  else inference.refuse(span, "E0275", `this would make ${inference.show(type)} contain itself`);
  return true;
}

function notesOn(inference: Inference, expected: Type, found: Type): string[] {
  const captured =
    found.kind === "Closure" && expected.kind === "FunctionPointer" ? outerVariableOf(inference, found.def) : null;
  if (captured)
    return [`the closure captures \`${captured.name}\`, so it is not a plain function; \`impl Fn…\` would accept it`];
  if (expected.kind === "Closure" && found.kind === "Closure")
    return ["each closure has a type of its own; a `Box<dyn Fn…>` can hold either"];
  if (expected.kind === "FunctionItem" && found.kind === "FunctionItem")
    return ["each function has a type of its own; a function pointer can hold either"];
  if (expected.kind === "Opaque" && found.kind === "Opaque")
    return ["each `impl Trait` and `async fn` has a type of its own"];
  return expected.kind === "Parameter"
    ? [`the caller chooses \`${expected.name}\`, and may choose any type that meets its bounds`]
    : [];
}

type Placed = Details & { readonly span?: Span };

const because = (span: Span, message = "expected because of this"): Placed => ({ secondary: [{ span, message }] });

function explainPattern(inference: Inference, nodes: readonly SourceNode[], expected: Type, found: Type): Placed {
  const label = `this matches ${inference.show(found)}`;
  const site = nodes.find((it) => it.kind === "Match" || it.kind === "Let" || it.kind === "LetStatement");
  const value = site?.kind === "LetStatement" ? (site.type ?? site.value) : site?.scrutinee;
  const isText = isWellKnown(expected, "String") && found.kind === "Reference";
  return {
    label,
    ...(value && because(value.span, "this is the value that is matched")),
    help: isText ? "match on `.as_str()` of the value" : undefined,
  };
}

/** Whether the value of `parent` is that of `child`. */
function passesOn(parent: SourceNode, child: SourceNode): boolean {
  if (parent.kind === "Block") return parent.tail === child;
  if (parent.kind === "If") return parent.condition !== child;
  if (parent.kind === "Arm") return parent.body === child;
  return parent.kind === "Extended" || (parent.kind === "Match" && parent.scrutinee !== child);
}

function explainValue(inference: Inference, nodes: readonly SourceNode[], expected: Type, found: Type): Placed {
  const at = nodes.findIndex((parent, index) => index > 0 && !passesOn(parent, nodes[index - 1]));
  if (at < 0) return {};
  const [node] = nodes;
  const site = nodes[at];
  const valueless = node.kind === "Block" && found === types.unit ? explainValueless(inference, node, expected) : {};
  const semicolon =
    expected === types.unit && isExpression(node)
      ? { suggestions: insertAround(node, "", ";", "to discard the value, add `;`", false) }
      : {};
  if (node.kind === "Assign" && expected === types.bool) {
    return {
      suggestions: [
        { span: operatorAfter(node.target.span, node.span, "="), replacement: "==", message: "to compare, write `==`" },
      ],
    };
  }
  switch (site.kind) {
    case "LetStatement":
      if (site.otherwise === nodes[at - 1])
        return { help: "the `else` of a `let` must not finish: end it with `return`, `break` or `panic!`" };
      return { ...valueless, ...(site.type && because(site.type.span)) };
    case "Assign":
    case "CompoundAssign":
      return because(site.target.span);
    case "Binary":
      return because(site.left.span);
    case "ExpressionStatement":
    case "Loop":
      return inference.canUnify(found, inference.frame.result) && expected === types.unit
        ? { help: "to leave the function with this value, write `return` before it" }
        : semicolon;
    case "Return":
    case "Body":
    case "Closure":
    case "AsyncBlock": {
      const written = writtenResult(inference, nodes.slice(at));
      if (written === null) {
        const isFunction = inference.frame.kind === "function" && !inference.frame.captures && !hasVariables(found);
        return {
          ...semicolon,
          help: isFunction ? `to return it, declare the result: \`-> ${inference.show(found).slice(1)}` : undefined,
        };
      }
      const isWholeBody = site.kind === "Body" && at === 1 && valueless.label !== undefined;
      if (isWholeBody) return { ...valueless, span: written, label: "but the body ends without a value" };
      return { ...valueless, ...because(written, "expected because of this result type") };
    }
    default:
      return valueless;
  }
}

/** The result type that the innermost function or closure among the nodes declares. */
export function writtenResult({ owner }: Inference, nodes: readonly SourceNode[]): Span | null {
  const declaration = declarations.find(owner);
  const isAsync = declaration?.kind === "FunctionDeclaration" && declaration.isAsync;
  const frame = nodes.find(
    (it, index) =>
      it.kind === "Closure" || (it.kind === "AsyncBlock" && !(isAsync && nodes[index + 1].kind === "Body")),
  );
  if (frame !== undefined) return frame.kind === "Closure" ? (frame.result?.span ?? null) : null;
  if (declaration?.kind === "FunctionDeclaration") return declaration.result?.span ?? null;
  return declaration?.kind === "ConstDeclaration" || declaration?.kind === "StaticDeclaration"
    ? declaration.type.span
    : null;
}

/** A block that has no last expression, where a value is expected. */
function explainValueless(inference: Inference, block: Source<"Block">, expected: Type): Placed {
  if (block.tail !== null) return {};
  const label = "this block ends without a value";
  const last = block.statements.at(-1);
  const discarded = inference.lastDiscarded;
  if (
    last?.kind === "ExpressionStatement" &&
    discarded?.span === last.value.span &&
    inference.canUnify(discarded.type, expected)
  ) {
    const span = operatorAfter(last.value.span, block.span, ";");
    if (span !== block.span)
      return {
        label,
        suggestions: [{ span, replacement: "", message: "remove this `;` to make the expression the block's value" }],
      };
  }
  if (isWellKnown(expected, "Result") && inference.canUnify(expected.args[0], types.unit))
    return { label, help: "end the block with `Ok(())`" };
  return { label };
}
