/**
 * The parts of a crate in which lint attributes hold.
 *
 * A lint is reported with only a span, so a scope is known by the text that it covers. That may be several pieces: a
 * module has a file of its own, and a macro puts its caller's text under its own attributes.
 */

import type { LintLevel } from "../../ir/lints.ts";
import type { SourceFile, Span, SyntaxContext } from "../../ir/span.ts";

/** One name in one attribute or option. */
export interface Setting {
  /** The lint or group, as written. */
  readonly name: string;
  readonly level: LintLevel | "expect";
  /** Null on the command line. */
  readonly span: Span | null;
  readonly reason: string | null;
}

export interface LintScope {
  readonly parent: LintScope | null;
  /** By lint, with groups spelled out. */
  readonly settings: Map<string, Setting>;
}

export function settingIn(scope: LintScope | null, lint: string): Setting | undefined {
  return scope === null ? undefined : (scope.settings.get(lint) ?? settingIn(scope.parent, lint));
}

export const covers = (outer: Span, inner: Span): boolean =>
  outer.context === inner.context && outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;

const surrounds = (outer: LintScope, inner: LintScope): boolean =>
  inner.parent !== null && (inner.parent === outer || surrounds(outer, inner.parent));

export class ScopeMap {
  readonly #pieces = new Map<SyntaxContext | SourceFile, { span: Span; scope: LintScope }[]>();

  /** `root` holds wherever no other does. */
  constructor(readonly root: LintScope) {}

  cover(span: Span, scope: LintScope): void {
    const text = span.context ?? span.file;
    const pieces = this.#pieces.get(text);
    if (pieces === undefined) this.#pieces.set(text, [{ span, scope }]);
    else pieces.push({ span, scope });
  }

  /** The innermost scopes around a span. There are several if a macro has used its text more than once. */
  around(span: Span): LintScope[] {
    const found = new Set([this.root]);
    for (let at: Span | undefined = span; at !== undefined; at = at.context?.expansion.callSite) {
      for (const piece of this.#pieces.get(at.context ?? at.file) ?? []) {
        if (covers(piece.span, at)) found.add(piece.scope);
      }
    }
    const scopes = [...found];
    return scopes.filter((outer) => !scopes.some((inner) => surrounds(outer, inner)));
  }
}
