/**
 * Gives each new item a definition and enters its name into its scope. Imports are noted for later, and each macro
 * call, derive and `mod name;` leaves a hole.
 *
 *     #[derive(Clone)] struct S;          struct S; ⟨hole 1⟩
 *     use a::b;                      →
 *     fn f() { g(m!()) }                  fn f() { g(⟨hole 2⟩) }
 */

import type { Def, DefKind } from "../../ir/def.ts";
import { Collected, Unexpanded } from "../../ir/syntax/expanding.ts";
import type { FieldDeclaration, GenericParameter, Item } from "../../ir/syntax/nodes.ts";
import { restrictions } from "../../ir/syntax/tables.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Walk } from "../../nanopass/rules.ts";
import { preludesOf } from "../../sema/names/preludes.ts";
import { definePass } from "../pass.ts";
import { attributeName } from "../syntax/meta.ts";
import { findAttribute, findMeta, recordAttributes } from "./loop/attributes.ts";
import { Collector } from "./loop/collector.ts";
import { bindItem, declareExternCrate, declareImports } from "./loop/declare.ts";
import { type Directory, directoryOfInlineModule } from "./loop/directories.ts";
import type { Container, Position } from "./loop/state.ts";
import { restrictionOf } from "./loop/visibility.ts";

type Walker = Walk<typeof Unexpanded.grammar, typeof Collected.grammar>;
type Out<Sort extends keyof typeof Collected.grammar> = Node<typeof Collected, Sort>;

const IN_SCOPE: Container = { kind: "scope" };
const POSITIONS: Readonly<Record<Container["kind"], Position>> = {
  scope: "items",
  trait: "trait-items",
  "inherent-impl": "impl-items",
  "trait-impl": "impl-items",
  foreign: "foreign-items",
};

export const collectDefinitions = definePass({
  name: "collect-definitions",
  summary: "defines new items, and leaves holes for macro calls and module files",
  from: Unexpanded,
  to: Collected,
  rulesFor: (_work, cx) => {
    const collector = new Collector(cx);
    let loadedDirectory: Directory | null = null;

    /** What every item has in the output, around the children that `work` translates. */
    const inside = <Parts>(def: Def, work: () => Parts, container: Container = IN_SCOPE): Parts & { def: Def } => ({
      ...collector.within({ item: def, container }, work),
      def,
    });

    const withDerives = (item: Item, collected: Out<"Item">): Out<"Item">[] => {
      const hole = collector.postponeDerives(item);
      return hole === null ? [collected] : [collected, { kind: "ItemHole", span: item.span, hole }];
    };

    const fieldsOf = (owner: Def, fields: readonly FieldDeclaration[], walk: Walker): Out<"FieldDeclaration">[] =>
      fields.map(({ span, name, attributes, visibility, type }, index) => {
        const def = collector.define("Field", name?.name ?? String(index), owner, span, attributes);
        const restriction = owner.kind === "Variant" ? null : restrictionOf(cx, visibility, collector.place.scope);
        if (restriction !== null) restrictions.set(def, restriction);
        return { kind: "FieldDeclaration", span, def, type: walk.node(type) };
      });

    const parameter = (kind: DefKind, { name, attributes }: GenericParameter): Def =>
      collector.define(kind, name.name, collector.place.item, name.span, attributes);

    return {
      Fragment: {
        enter: (fragment, walk) => {
          const hole = collector.state.holes[fragment.hole];
          collector.place = hole.place;
          loadedDirectory = hole.moduleDirectory;
          hole.content = walk.children(fragment);
          const [module] = hole.hasFailed && hole.content.kind === "ItemsFragment" ? hole.content.items : [];
          if (module?.kind === "Module") preludesOf(cx).damaged.add(module.def);
          if (hole.exit !== null) hole.exit.earlier = collector.place.textual;
          return hole.content;
        },
      },

      Function: {
        enter: (item, walk) => inside(collector.defineItem("Function", item, "value"), () => walk.children(item)),
      },
      Const: { enter: (item, walk) => inside(collector.defineItem("Const", item, "value"), () => walk.children(item)) },
      Static: {
        enter: (item, walk) => {
          const def = collector.defineItem("Static", item, "value");
          return withDerives(
            item,
            inside(def, () => walk.children(item)),
          );
        },
      },
      TypeAlias: {
        enter: (item, walk) => {
          const kind = collector.place.container.kind === "foreign" ? "ForeignType" : "TypeAlias";
          return inside(collector.defineItem(kind, item, "type"), () => walk.children(item));
        },
      },
      TraitAlias: {
        enter: (item, walk) => inside(collector.defineItem("TraitAlias", item, "type"), () => walk.children(item)),
      },
      Struct: {
        enter: (item, walk) => {
          const def = collector.defineItem("Struct", item, "type");
          const parts = inside(def, () => ({
            generics: walk.node(item.generics),
            fields: fieldsOf(def, item.fields, walk),
          }));
          collector.defineConstructor(def, item, parts.fields);
          return withDerives(item, { ...item, ...parts });
        },
      },
      Union: {
        enter: (item, walk) => {
          const def = collector.defineItem("Union", item, "type");
          const parts = inside(def, () => ({
            generics: walk.node(item.generics),
            fields: fieldsOf(def, item.fields, walk),
          }));
          return withDerives(item, { ...item, ...parts });
        },
      },
      Enum: {
        enter: (item, walk) => {
          const def = collector.defineItem("Enum", item, "type");
          return withDerives(
            item,
            inside(def, () => walk.children(item)),
          );
        },
      },
      Variant: {
        enter: (variant, walk, make) => {
          const { name, span, attributes, shape, discriminant } = variant;
          const { item } = collector.place;
          const def = collector.define("Variant", name.name, item, span, attributes);
          bindItem(cx, item, name.name, "type", def, restrictions.find(item) ?? null);
          const fields = fieldsOf(def, variant.fields, walk);
          collector.defineConstructor(def, variant, fields);
          return make.Variant({ def, shape, fields, discriminant: discriminant && walk.node(discriminant) });
        },
      },
      FieldDeclaration: { enter: (field, walk) => fieldsOf(collector.place.item, [field], walk) },
      Trait: {
        enter: (item, walk) => {
          const def = collector.defineItem("Trait", item, "type");
          return inside(def, () => walk.children(item), { kind: "trait", def });
        },
      },
      Impl: {
        enter: (item, walk) => {
          const def = collector.define("Impl", "", collector.place.scope, item.span, item.attributes);
          return inside(def, () => walk.children(item), { kind: item.trait ? "trait-impl" : "inherent-impl", def });
        },
      },
      ForeignModule: {
        enter: (item, walk) => {
          const { attributes, items } = item;
          // A block's attributes pass to its items. With none of those, the crate takes the libraries to link.
          const links = items.length === 0 ? attributes.filter((attribute) => attributeName(attribute) === "link") : [];
          recordAttributes(cx, cx.crate.root, links, collector.place);
          return collector.within({ container: { kind: "foreign", attributes } }, () => walk.children(item));
        },
      },
      Module: {
        enter: (item, walk) => {
          const def = collector.defineItem("Module", item, "type");
          const outer = collector.place;
          const path = findMeta(cx, item.attributes, "path")?.value ?? null;
          const directory = loadedDirectory ?? directoryOfInlineModule(outer.directory, def.name, path);
          loadedDirectory = null;
          collector.place = { ...outer, scope: def, item: def, directory };
          const module = { ...walk.children(item), def };
          const { textual } = findAttribute(item.attributes, "macro_use") ? collector.place : outer;
          collector.place = { ...outer, textual };
          return module;
        },
      },
      FileModule: {
        enter: (item, _walk, make) => {
          const hole = collector.openHole(true, null);
          collector.state.modules.push({ hole, item });
          return make.ItemHole({ hole: hole.id });
        },
      },
      ExternCrate: {
        enter: (item) => {
          declareExternCrate(cx, item, collector.place);
          return [];
        },
      },
      Use: {
        enter: (item) => {
          declareImports(cx, item, collector.place);
          return [];
        },
      },
      MacroDefinition: { enter: (item, _walk, make) => make.MacroDefinition({ def: collector.defineMacro(item) }) },

      LifetimeParameter: {
        enter: (node, walk) => ({ def: parameter("LifetimeParameter", node), isElided: false, ...walk.children(node) }),
      },
      TypeParameter: {
        enter: (node, walk) => ({ def: parameter("TypeParameter", node), isImplTrait: false, ...walk.children(node) }),
      },
      ConstParameter: { enter: (node, walk) => ({ def: parameter("ConstParameter", node), ...walk.children(node) }) },

      Block: {
        enter: (block, walk, make) => {
          const mayHoldItems = block.statements.some(
            ({ kind }) => kind === "ItemStatement" || kind === "MacroStatement",
          );
          if (!mayHoldItems) return walk.children(block);
          const { scope: outer, item } = collector.place;
          const scope = cx.crate.define("Block", "", outer.isInside(item) ? outer : item, block.span);
          return make.Scoped({
            scope,
            block: collector.within({ scope, container: IN_SCOPE }, () => walk.children(block)),
          });
        },
      },
      ItemStatement: { enter: ({ item }, walk, make) => walk.list([item]).map((item) => make.ItemStatement({ item })) },

      ExpressionStatement: (statement) => {
        if (statement.value.kind === "ExpressionHole") collector.state.holes[statement.value.hole].isStatement = true;
        return statement;
      },
      MacroItem: {
        enter: ({ call }, _walk, make) =>
          make.ItemHole({ hole: collector.postponeCall(call, POSITIONS[collector.place.container.kind]) }),
      },
      MacroStatement: {
        enter: ({ call, hasSemicolon }, _walk, make) =>
          make.StatementHole({ hole: collector.postponeCall(call, "statements", hasSemicolon) }),
      },
      MacroExpression: {
        enter: ({ call }, _walk, make) => make.ExpressionHole({ hole: collector.postponeCall(call, "expression") }),
      },
      MacroPattern: {
        enter: ({ call }, _walk, make) => make.PatternHole({ hole: collector.postponeCall(call, "pattern") }),
      },
      MacroType: { enter: ({ call }, _walk, make) => make.TypeHole({ hole: collector.postponeCall(call, "type") }) },
    };
  },
});
