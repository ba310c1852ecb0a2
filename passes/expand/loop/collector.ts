/** The bookkeeping of `collect-definitions`: it tracks the current place, defines items there and opens holes. */

import type { Def, DefKind } from "../../../ir/def.ts";
import { Span } from "../../../ir/span.ts";
import type { Attribute } from "../../../ir/syntax/attribute.ts";
import { lifetimeCounts, type Namespace, unitConstructors } from "../../../ir/syntax/namespaces.ts";
import type { Item, MacroCall, Path, Syntax, Variant } from "../../../ir/syntax/nodes.ts";
import { hasAttribute, restrictions } from "../../../ir/syntax/tables.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import type { Context } from "../../../sema/context.ts";
import { keyOf } from "../../../sema/names/hygiene.ts";
import { narrower } from "../../../sema/names/scopes.ts";
import { attributeName, derivePathsOf } from "../../syntax/meta.ts";
import { checkMacro, macroOf } from "../macros/macro.ts";
import { findAttribute, pathOfAttribute, recordAttributes } from "./attributes.ts";
import { bind, bindItem } from "./declare.ts";
import {
  type ExpansionState,
  expansionOf,
  type Hole,
  macros,
  type Place,
  type Position,
  placeInCall,
} from "./state.ts";
import { restrictionOf } from "./visibility.ts";

type NamedItem = Extract<Item, { readonly name: Identifier }>;

export class Collector {
  readonly state: ExpansionState;
  place: Place;

  constructor(readonly cx: Context) {
    this.state = expansionOf(cx);
    this.place = this.state.holes[0].place;
  }

  /** Macros that `work` defines go out of scope at its end. */
  within<Result>(changes: Partial<Place>, work: () => Result): Result {
    const outer = this.place;
    this.place = { ...outer, ...changes };
    const result = work();
    this.place = outer;
    return result;
  }

  define(kind: DefKind, name: string, parent: Def, span: Span, attributes: readonly Attribute[]): Def {
    const def = this.cx.crate.define(kind, name, parent, span);
    recordAttributes(this.cx, def, attributes, this.place);
    return def;
  }

  /** Defines an item in the current container, and binds its name there. */
  defineItem(kind: DefKind, item: NamedItem, namespace: Namespace): Def {
    const { container, scope } = this.place;
    const { name } = item;
    const attributes = container.kind === "foreign" ? [...item.attributes, ...container.attributes] : item.attributes;
    const def = this.define(kind, name.name, "def" in container ? container.def : scope, headOf(item), attributes);
    if (container.kind === "foreign") this.state.foreignItems.add(def);
    const isPublic = container.kind === "trait" || container.kind === "trait-impl";
    const restriction = isPublic ? null : restrictionOf(this.cx, item.visibility, scope);
    if (restriction !== null) restrictions.set(def, restriction);
    if (container.kind === "trait") bindItem(this.cx, container.def, name.name, namespace, def, null);
    else if (!("def" in container) && name.name !== "_")
      bindItem(this.cx, scope, keyOf(name), namespace, def, restriction);
    if (namespace === "type" && "generics" in item) {
      const lifetimes = item.generics.parameters.filter((parameter) => parameter.kind === "LifetimeParameter");
      if (lifetimes.length > 0) lifetimeCounts.set(def, lifetimes.length);
    }
    return def;
  }

  /** A struct's constructor is as private as its most private field. */
  defineConstructor(def: Def, { name, shape }: Syntax<"Struct"> | Variant, fields: readonly { def: Def }[]): void {
    if (shape === "named" || def.parent === null) return;
    if (shape === "unit") unitConstructors.set(def, true);
    const isVariant = def.kind === "Variant";
    let restriction = restrictions.find(isVariant ? def.parent : def) ?? null;
    if (hasAttribute(def, "non_exhaustive")) restriction = narrower(restriction, def.crate.root);
    if (isVariant) bind(def.parent, name.name, "value", { target: def, restriction });
    else {
      for (const field of fields) restriction = narrower(restriction, restrictions.find(field.def) ?? null);
      bindItem(this.cx, def.parent, keyOf(name), "value", def, restriction);
    }
  }

  defineMacro(item: Syntax<"MacroDefinition">): Def {
    const { cx, place } = this;
    const def = item.isMacroRules
      ? this.define("Macro", item.name.name, place.scope, headOf(item), item.attributes)
      : this.defineItem("Macro", item, "macro");
    const macro = macroOf(item);
    macros.set(def, macro);
    if (!cx.crate.isLibrary) checkMacro(macro, cx.diagnostics);
    if (item.isMacroRules) {
      this.place = { ...place, textual: { macro: def, earlier: place.textual } };
      if (findAttribute(item.attributes, "macro_export")) bindItem(cx, cx.crate.root, def.name, "macro", def, null);
      else restrictions.set(def, cx.crate.root);
    }
    return def;
  }

  /** Code after a hole for items or statements sees the macros that will be defined in it. */
  openHole(mayDefineMacros: boolean, call: Span | null): Hole {
    const { place } = this;
    const exit = mayDefineMacros ? { macro: null, earlier: place.textual } : null;
    if (exit !== null) this.place = { ...place, textual: exit };
    return this.state.openHole(call === null ? { ...place, allowance: null } : placeInCall(this.cx, place, call), exit);
  }

  postponeCall(call: MacroCall, position: Position, hasSemicolon = false): number {
    const hole = this.openHole(position === "items" || position === "statements", call.span);
    this.state.calls.push({ hole, call, position, hasSemicolon });
    return hole.id;
  }

  /** The hole for the items that the attributes of `item` add beside it, if they add any. */
  postponeDerives(item: Item): number | null {
    const paths = item.attributes.flatMap((attribute): readonly Path[] => {
      const name = attributeName(attribute);
      if (item.kind === "Static") return name === "global_allocator" ? [pathOfAttribute(attribute)] : [];
      return name === "derive" ? derivePathsOf(attribute, this.cx.diagnostics) : [];
    });
    if (paths.length === 0) return null;
    const hole = this.openHole(false, item.span);
    this.state.derives.push({ hole, item, paths });
    return hole.id;
  }
}

/** From the start of an item to the end of its name. */
function headOf({ span, name }: NamedItem): Span {
  const { file, start, end, context } = span;
  const holdsName = name.span.file === file && start <= name.span.start && name.span.end <= end;
  return holdsName ? new Span(file, start, name.span.end, context) : span;
}
