/** Decides which names in a pattern are variables, and checks that they are bound consistently. */

import type { Resolution } from "../../../ir/syntax/resolved.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import type { Variable } from "../../../ir/variable.ts";
import { keyOf } from "../../../sema/names/hygiene.ts";
import { newVariable } from "../variables.ts";
import type { Environment } from "./environment.ts";
import { isConstant, isConstructor, isUnit } from "./expectations.ts";
import type { In, Out, Walker } from "./nodes.ts";
import { describeResolution, resolutionOf } from "./path.ts";

type NamePattern = Extract<In<"Pattern">, { readonly kind: "NamePattern" }>;

/** The variables of one pattern, or of one list of parameters. */
export class Binder {
  readonly #variables = new Map<string, { readonly name: Identifier; readonly variable: Variable }>();
  /** The names bound so far, leaving out those of the other alternatives of the enclosing or-patterns. */
  #bound = new Map<string, NamePattern>();

  constructor(
    readonly env: Environment,
    readonly isParameterList: boolean,
  ) {}

  /** Brings the variables into scope. */
  declare(): void {
    for (const { name, variable } of this.#variables.values()) {
      this.env.ribs.value.declare(name, "local", { kind: "Local", variable });
    }
  }

  name(pattern: NamePattern, walk: Walker): Out<"Pattern"> {
    const { env } = this;
    const { name, span, byReference, mutable, subpattern } = pattern;
    const target = this.#itemNamed(name);
    if (target !== null && (isUnit(target) || isConstant(target)) && !byReference && !mutable && subpattern === null) {
      const segments = [{ kind: "Segment", name, arguments: null }] as const;
      return { kind: "PathPattern", span, path: { kind: "ResolvedPath", span, self: null, target, segments } };
    }
    if (target?.kind === "Def" && (isConstructor(target) || isConstant(target) || target.def.kind === "Static")) {
      const message = `a binding cannot shadow the ${describeResolution(target)} \`${name.name}\``;
      env.cx.diagnostics.error(name.span, "E0530", message);
    }
    const key = keyOf(name, "local");
    if (this.#bound.has(key)) {
      const [code, where] = this.isParameterList ? ["E0415", "this parameter list"] : ["E0416", "the same pattern"];
      env.cx.diagnostics.error(name.span, code, `\`${name.name}\` is bound more than once in ${where}`);
    }
    this.#bound.set(key, pattern);
    const variable = this.#variables.get(key)?.variable ?? newVariable(env.here.item, name.name);
    this.#variables.set(key, { name, variable });
    return {
      kind: "BindingPattern",
      span,
      variable,
      byReference,
      mutable,
      subpattern: subpattern && walk.node(subpattern),
    };
  }

  alternatives(patterns: readonly In<"Pattern">[], walk: Walker): Out<"Pattern">[] {
    const before = this.#bound;
    const results = patterns.map((pattern) => {
      this.#bound = new Map(before);
      return { pattern: walk.node(pattern), bound: this.#bound };
    });
    const all = new Map<string, NamePattern>();
    for (const { bound } of results) for (const [key, binding] of bound) if (!all.has(key)) all.set(key, binding);
    const { diagnostics } = this.env.cx;
    for (const [key, { name, byReference, mutable }] of all) {
      for (const { pattern, bound } of results) {
        const other = bound.get(key);
        if (other === undefined) {
          diagnostics.error(pattern.span, "E0408", `the variable \`${name.name}\` is not bound in all patterns`);
        } else if (other.byReference !== byReference || other.mutable !== mutable) {
          diagnostics.error(
            other.name.span,
            "E0409",
            `the variable \`${name.name}\` is bound inconsistently across alternatives`,
          );
        }
      }
    }
    this.#bound = all;
    return results.map(({ pattern }) => pattern);
  }

  #itemNamed(name: Identifier): Resolution | null {
    if (name.name === "self") return null;
    const { env } = this;
    const entry = env.findDeclared(name, "value");
    if (entry !== null) return entry.value;
    const binding = env.lookup.lexical(env.here.scope, name, "value");
    return binding === null ? null : resolutionOf(binding.target);
  }
}
