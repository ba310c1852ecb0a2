/**
 * The languages of macro expansion.
 *
 * A crate grows in rounds. Each round holds only the fragments that are new, so finished code is never walked again.
 * A macro call or a `mod name;` leaves a numbered hole, which a fragment of a later round fills.
 */

import { extendLanguage, flag, integer } from "../../nanopass/index.ts";
import { Surface, shape } from "./surface.ts";
import { def, span } from "./terminals.ts";

export const Unexpanded = extendLanguage(Surface, {
  name: "Unexpanded",
  root: "Work",
  remove: ["File"],
  add: {
    Work: { Round: { fragments: "Fragment[]" }, Finished: {} },
    Fragment: {
      shared: { hole: integer },
      ItemsFragment: { items: "Item[]" },
      StatementsFragment: { statements: "Statement[]" },
      ExpressionFragment: { value: "Expr" },
      PatternFragment: { pattern: "Pattern" },
      TypeFragment: { type: "Type" },
    },
  },
});

const items = Surface.grammar.Item;

/** Items have definitions. Their attributes and visibilities, and all imports, have moved to tables. */
export const Collected = extendLanguage(Unexpanded, {
  name: "Collected",
  remove: [
    ...(["FileModule", "ExternCrate", "Use", "Visibility", "UseTree"] as const),
    ...(["MacroCall", "MacroItem", "MacroStatement", "MacroExpression", "MacroPattern", "MacroType"] as const),
  ],
  add: {
    Item: {
      shared: { span },
      Function: { ...items.Function, def },
      Const: { ...items.Const, def },
      Static: { ...items.Static, def },
      TypeAlias: { ...items.TypeAlias, def },
      Struct: { ...items.Struct, def },
      Union: { ...items.Union, def },
      Enum: { ...items.Enum, def },
      Trait: { ...items.Trait, def },
      TraitAlias: { ...items.TraitAlias, def },
      Impl: { ...items.Impl, def },
      Module: { ...items.Module, def },
      /** Where a macro is defined decides which locals and labels its body can see. */
      MacroDefinition: { def },
      ItemHole: { hole: integer },
    },
    Variant: { Variant: { span, def, shape, fields: "FieldDeclaration[]", discriminant: "Constant?" } },
    FieldDeclaration: { FieldDeclaration: { span, def, type: "Type" } },
    GenericParameter: {
      shared: { span, def },
      LifetimeParameter: { isElided: flag, bounds: "Lifetime[]" },
      TypeParameter: { isImplTrait: flag, bounds: "Bound[]", default: "Type?" },
    },
    Statement: { StatementHole: { hole: integer } },
    Expr: {
      /** A block whose statements may declare items. */
      Scoped: { scope: def, block: "Expr" },
      ExpressionHole: { hole: integer },
    },
    Pattern: { PatternHole: { hole: integer } },
    Type: { TypeHole: { hole: integer } },
  },
});

/** A whole crate, with no macro calls left. */
export const Expanded = extendLanguage(Collected, {
  name: "Expanded",
  remove: ["Round", "Finished", "Fragment", "ItemHole", "StatementHole", "ExpressionHole", "PatternHole", "TypeHole"],
  add: { Work: { Crate: { def, items: "Item[]" } } },
});
