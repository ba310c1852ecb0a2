/** The names in scope at one point of the crate: variables and generic parameters, woven with the items of blocks. */

import type { Def } from "../../../ir/def.ts";
import { UNRESOLVED } from "../../../ir/syntax/namespaces.ts";
import type { Resolution } from "../../../ir/syntax/resolved.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import type { Context } from "../../../sema/context.ts";
import { definitionSite, keyOf, markOf } from "../../../sema/names/hygiene.ts";
import { SettledLookup } from "../../../sema/names/lookup.ts";
import { outerScope } from "../../../sema/names/scopes.ts";
import { hasMember, TraitsInScope, union } from "../../../sema/names/traits-in-scope.ts";
import { Clock, type Entry, Ribs } from "../ribs.ts";

export const FAILED: Resolution = { kind: "Primitive", name: UNRESOLVED };
export const hasFailed = (target: Resolution): boolean => target.kind === "Primitive" && target.name === UNRESOLVED;

/** The numbers are positions: see `Ribs`. What was declared before one is out of reach in its own way. */
export interface Surroundings {
  /** The innermost module or block. */
  readonly scope: Def;
  readonly item: Def;
  /** The trait, impl or data type that gives `Self` its meaning. */
  readonly self: { readonly def: Def; readonly position: number; readonly isGeneric: boolean } | null;
  /** The trait being implemented, whose methods are in scope. */
  readonly trait: Def | null;
  /** What the enclosing impl is for, if a path to a definition says so. */
  readonly implemented: Def | null;
  /** The generic parameter whose default, or whose type, is being resolved. */
  readonly parameter: { readonly def: Def; readonly part: "default" | "type" } | null;
  readonly moduleStart: number;
  /** Of the innermost item that is not a member of a trait or impl. */
  readonly itemStart: number;
  /** Of the innermost constant expression. */
  readonly constantStart: number;
  /** Of the innermost constant expression that may not depend on generic parameters. */
  readonly concreteStart: number;
}

export class Environment {
  readonly lookup: SettledLookup;
  readonly clock = new Clock();
  readonly ribs = { type: new Ribs<Resolution>(this.clock), value: new Ribs<Resolution>(this.clock) };
  readonly #traits: TraitsInScope;
  readonly #blockPositions = new Map<Def, number>();
  here: Surroundings;

  constructor(readonly cx: Context) {
    this.lookup = new SettledLookup(cx);
    this.#traits = new TraitsInScope(this.lookup);
    const { root } = cx.crate;
    const starts = { moduleStart: 0, itemStart: 0, constantStart: 0, concreteStart: 0 };
    this.here = { scope: root, item: root, self: null, trait: null, implemented: null, parameter: null, ...starts };
  }

  within<Result>(changes: Partial<Surroundings>, work: () => Result): Result {
    const outer = this.here;
    this.here = { ...outer, ...changes };
    const result = this.ribs.type.scoped(() => this.ribs.value.scoped(work));
    this.here = outer;
    return result;
  }

  inBlock<Result>(scope: Def, work: () => Result): Result {
    this.#blockPositions.set(scope, this.clock.tick());
    return this.within({ scope }, work);
  }

  /** The variable or generic parameter of that name, unless an item of an inner block shadows it. */
  findDeclared(name: Identifier, namespace: "type" | "value"): Entry<Resolution> | null {
    const entry = this.ribs[namespace].find(name);
    if (entry === null || entry.position < this.here.moduleStart) return null;
    for (let block: Def | null = this.here.scope; block?.kind === "Block"; block = outerScope(block)) {
      if ((this.#blockPositions.get(block) ?? 0) < entry.position) break;
      if (this.lookup.inModule(block, keyOf(name), namespace) !== null) return null;
    }
    return entry;
  }

  /** Reports a use of something that is in scope but out of reach. */
  reach({ name, span }: Identifier, { value, position }: Pick<Entry<Resolution>, "value" | "position">): Resolution {
    const { item, parameter, itemStart, constantStart, concreteStart } = this.here;
    const fail = (code: string | null, message: string, help?: string): Resolution => {
      this.cx.diagnostics.error(span, code, message, { help });
      return FAILED;
    };
    if (value.kind === "Local") {
      if (position > itemStart && position > constantStart) return value;
      return item.kind === "Function" && itemStart > constantStart
        ? fail("E0434", `a nested function cannot capture the variable \`${name}\``, "use a closure instead")
        : fail("E0435", `the variable \`${name}\` is not a constant, so a constant cannot use it`);
    }
    if (position < itemStart)
      return fail("E0401", `\`${name}\` belongs to an outer item, and cannot be used in this one`);
    if (parameter?.def.parent === item && value.kind === "Def") {
      if (parameter.part === "type") return fail("E0770", `the type of a const parameter cannot depend on \`${name}\``);
      if (value.def.index >= parameter.def.index) return fail("E0128", `\`${name}\` is declared after this default`);
    }
    if (parameter?.def.parent === item && value.kind === "Self" && value.def === item && item.kind !== "Trait") {
      return fail("E0735", "a generic parameter cannot depend on `Self` here");
    }
    if (position < concreteStart && value.kind === "Def") {
      return fail(null, `the generic parameter \`${name}\` may not be used in a constant expression here`);
    }
    return value;
  }

  /** The traits in scope that have a member of that name. The body of a `macro` also has those around the macro. */
  traitsWith({ name, span }: Identifier): readonly Def[] {
    const { scope, trait } = this.here;
    let traits = this.#traits.withMember(scope, name);
    for (let mark = markOf(span.context, "item"); mark !== null; mark = mark.parent) {
      traits = union(traits, this.#traits.withMember(definitionSite(mark), name));
    }
    return trait !== null && hasMember(trait, name) && !traits.includes(trait) ? [trait, ...traits] : traits;
  }
}
