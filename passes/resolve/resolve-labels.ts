/**
 * Gives every loop a label, and every `break` and `continue` the label that it means.
 *
 *     'a: loop { while c { break; continue 'a } }    →    'a#0: loop { 'loop#1: while c { break 'loop#1; continue 'a#0 } }
 */

import type { Span } from "../../ir/span.ts";
import { failedPath } from "../../ir/syntax/failed.ts";
import { Labelled, PlainTypes } from "../../ir/syntax/resolving.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import type { Variable } from "../../ir/variable.ts";
import type { Node } from "../../nanopass/index.ts";
import { didYouMean } from "../../sema/names/spelling.ts";
import { definePass } from "../pass.ts";
import { Clock, Ribs } from "./ribs.ts";
import { newVariable } from "./variables.ts";

interface Target {
  readonly kind: "loop" | "while" | "for" | "block";
  readonly label: Variable;
}

/** What a `break` without a label meets first. */
type Innermost = Target | { readonly kind: "condition" | "closure" | "nothing" };

const failedJump = (span: Span): Node<typeof Labelled, "Expr"> => ({
  kind: "PathExpression",
  span,
  path: failedPath(span),
});

export const resolveLabels = definePass({
  name: "resolve-labels",
  summary: "ties each `break` and `continue` to its loop or block",
  from: PlainTypes,
  to: Labelled,
  rulesFor: (crate, { diagnostics }) => {
    const clock = new Clock();
    const labels = new Ribs<Target>(clock);
    /** No jump leaves a body or a closure, which starts at `boundary`. */
    let state = { item: crate.def, boundary: 0, innermost: { kind: "nothing" } as Innermost };

    const within = <Result>(changes: Partial<typeof state>, work: () => Result): Result => {
      const outer = state;
      state = { ...outer, ...changes };
      const result = work();
      state = outer;
      return result;
    };

    const apart = <Result>(kind: "closure" | "nothing", work: () => Result): Result =>
      within({ boundary: clock.tick(), innermost: { kind } }, work);

    const labelled = <Result>(
      kind: Target["kind"],
      name: Identifier | null,
      work: (label: Variable) => Result,
    ): Result =>
      labels.scoped(() => {
        const target = { kind, label: newVariable(state.item, name?.name ?? "'loop") };
        if (name?.name === "'static" || name?.name === "'_")
          diagnostics.error(name.span, null, `a label cannot be named \`${name.name}\``);
        if (name !== null) labels.declare(name, "local", target);
        return within({ innermost: target }, () => work(target.label));
      });

    const fail = (span: Span, code: string, message: string, help?: string): null => {
      diagnostics.error(span, code, message, { help });
      return null;
    };

    const targetOf = (keyword: string, name: Identifier | null, span: Span): Target | null => {
      if (name !== null) {
        const entry = labels.find(name);
        if (entry === null)
          return fail(
            name.span,
            "E0426",
            `use of undeclared label \`${name.name}\``,
            didYouMean(name.name, labels.names()),
          );
        if (entry.position > state.boundary) return entry.value;
        return fail(name.span, "E0767", `use of unreachable label \`${name.name}\`: it is outside this body`);
      }
      const { innermost } = state;
      if (innermost.kind === "block")
        return fail(span, "E0695", `\`${keyword}\` inside a labelled block needs a label`);
      if ("label" in innermost) return innermost;
      if (innermost.kind === "nothing") return fail(span, "E0268", `\`${keyword}\` outside of a loop`);
      if (innermost.kind === "closure")
        return fail(span, "E0267", `\`${keyword}\` inside a closure or an \`async\` block`);
      return fail(span, "E0590", `\`${keyword}\` in the condition of a \`while\` needs a label`);
    };

    return {
      Item: {
        enter: (item, walk) =>
          within({ item: "def" in item ? item.def : state.item }, () => apart("nothing", () => walk.children(item))),
      },
      MacroDefinition: (definition) => {
        clock.macros.set(definition.def, clock.tick());
        return definition;
      },
      Constant: { enter: (constant, walk) => apart("nothing", () => walk.children(constant)) },
      ConstBlock: { enter: (block, walk) => apart("nothing", () => walk.children(block)) },
      Closure: { enter: (closure, walk) => apart("closure", () => walk.children(closure)) },
      AsyncBlock: { enter: (block, walk) => apart("closure", () => walk.children(block)) },
      Block: {
        enter: (block, walk) =>
          block.label === null
            ? { ...walk.children(block), label: null }
            : labelled("block", block.label, (label) => ({ ...walk.children(block), label })),
      },
      Loop: { enter: (loop, walk) => labelled("loop", loop.label, (label) => ({ ...walk.children(loop), label })) },
      While: {
        enter: (loop, walk, make) =>
          labelled("while", loop.label, (label) => {
            const condition = within({ innermost: { kind: "condition" } }, () => walk.node(loop.condition));
            return make.While({ label, condition, body: walk.node(loop.body) });
          }),
      },
      For: {
        enter: (loop, walk, make) => {
          const [pattern, iterable] = [walk.node(loop.pattern), walk.node(loop.iterable)];
          return labelled("for", loop.label, (label) =>
            make.For({ label, pattern, iterable, body: walk.node(loop.body) }),
          );
        },
      },
      Break: ({ label: name, value, span }, make) => {
        let target = targetOf("break", name, span);
        if (value !== null && (target?.kind === "while" || target?.kind === "for")) {
          target = fail(span, "E0571", `\`break\` with a value from a \`${target.kind}\` loop`);
        }
        return target === null ? failedJump(span) : make.Break({ label: target.label, value });
      },
      Continue: ({ label: name, span }, make) => {
        let target = targetOf("continue", name, span);
        if (target?.kind === "block") target = fail(span, "E0696", "`continue` cannot go to a labelled block");
        return target === null ? failedJump(span) : make.Continue({ label: target.label });
      },
    };
  },
});
