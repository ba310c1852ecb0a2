/**
 * Shorthands for the code that desugaring writes. Each result has just the shape of its node, so it belongs to every
 * language that has that form.
 */

import type { Span } from "../../ir/span.ts";
import type { Core } from "../../ir/syntax/core.ts";
import type { Resolution } from "../../ir/syntax/resolved.ts";
import type { Literal } from "../../ir/syntax/tokens.ts";
import type { Variable } from "../../ir/variable.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { langItem } from "../../sema/lang-items.ts";

type Path = Node<typeof Core, "Path">;

/** All that a builder makes is at one span. It reaches the library through lang items only. */
export class Builder {
  constructor(
    readonly cx: Context,
    readonly span: Span,
  ) {}

  #resolved(target: Resolution): Path {
    return { kind: "ResolvedPath", span: this.span, self: null, target, segments: [] };
  }

  /** The path of a lang item, or with `member` of one of its variants or inherent functions. */
  path(item: string, member?: string): Path {
    const { cx, span } = this;
    const path = this.#resolved({ kind: "Def", def: langItem(cx, item, span) });
    if (member === undefined) return path;
    const segment = { kind: "Segment", name: { name: member, span }, arguments: null } as const;
    return {
      kind: "RelativePath",
      span,
      base: { kind: "PathType", span, path },
      isBracketed: false,
      segment,
      traits: [],
    };
  }

  value(path: Path) {
    return { kind: "PathExpression", span: this.span, path } as const;
  }

  local(variable: Variable) {
    return this.value(this.#resolved({ kind: "Local", variable }));
  }

  literal(value: Literal) {
    return { kind: "Literal", span: this.span, value } as const;
  }

  /** A call of a lang item, or of the function at a path. */
  call<const Operands extends readonly unknown[]>(callee: string | Path, ...operands: Operands) {
    const path = typeof callee === "string" ? this.path(callee) : callee;
    return { kind: "Call", span: this.span, callee: this.value(path), operands } as const;
  }

  borrow<Expr>(operand: Expr, mutable = false) {
    return { kind: "Borrow", span: this.span, isRaw: false, mutable, operand } as const;
  }

  /** `Item { name: value, … }` */
  struct<Expr>(item: string, values: Readonly<Record<string, Expr | null>>) {
    const { span } = this;
    const fields = Object.entries(values).flatMap(([name, value]) =>
      value === null ? [] : [{ kind: "FieldValue", span, name: { name, span }, value } as const],
    );
    return { kind: "StructLiteral", span, path: this.path(item), fields, base: null } as const;
  }

  /** `{ value; … }` */
  sequence<const Values extends readonly unknown[]>(...values: Values) {
    const statements = values.map((value: Values[number]) => this.statement(value));
    return { kind: "Block", span: this.span, label: null, isUnsafe: false, statements, tail: null } as const;
  }

  unsafe<Expr>(tail: Expr) {
    return { kind: "Block", span: this.span, label: null, isUnsafe: true, statements: [], tail } as const;
  }

  statement<Expr>(value: Expr) {
    return { kind: "ExpressionStatement", span: this.span, value, hasSemicolon: true } as const;
  }

  let<Pattern, Expr>(pattern: Pattern, value: Expr) {
    return { kind: "LetStatement", span: this.span, pattern, type: null, value, otherwise: null } as const;
  }

  match<Expr, const Arms extends readonly unknown[]>(scrutinee: Expr, ...arms: Arms) {
    return { kind: "Match", span: this.span, scrutinee, arms } as const;
  }

  arm<Pattern, Expr>(pattern: Pattern, body: Expr) {
    return { kind: "Arm", span: this.span, pattern, guard: null, body } as const;
  }

  binding(variable: Variable, mutable = false) {
    const { span } = this;
    return { kind: "BindingPattern", span, variable, byReference: false, mutable, subpattern: null } as const;
  }

  /** The pattern `Item`, for a variant without fields. */
  unitVariant(item: string) {
    return { kind: "PathPattern", span: this.span, path: this.path(item) } as const;
  }

  /** The pattern `Item(field)`. */
  variant<Pattern>(item: string, field: Pattern) {
    return { kind: "TupleStructPattern", span: this.span, path: this.path(item), elements: [field] } as const;
  }
}
