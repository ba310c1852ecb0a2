/**
 * Cuts the tree of the crate into a declaration for each item and a body for each function and constant.
 *
 *     mod m { fn f(x: [u8; 2]) { fn g() {} g() } }
 *
 *     declarations: fn m::f([u8; m::f::{const}]), fn m::f::g()
 *     bodies:       m::f::{const} = 2,  m::f::g() = {},  m::f(x) = { g() }
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { Defined, Items } from "../../ir/syntax/resolving.ts";
import type { Node } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";

type Out<Sort extends keyof typeof Items.grammar> = Node<typeof Items, Sort>;

const defsOf = (members: readonly Node<typeof Defined, "Item">[]): Def[] =>
  members.flatMap((it) => ("def" in it ? it.def : []));
const fieldOf = ({ def, type }: { def: Def; type: Out<"Type"> }): Out<"FieldType"> => ({
  kind: "FieldType",
  def,
  type,
});

export const splitItems = definePass({
  name: "split-items",
  summary: "separates declarations from bodies, and nested items from their parents",
  from: Defined,
  to: Items,
  rulesFor: () => {
    const declarations: Out<"Declaration">[] = [];
    const bodies: Out<"Body">[] = [];
    /** That of the `extern` block whose items are being split. */
    let foreignAbi: string | null = null;

    /** The item leaves the tree. */
    const declare = (declaration: Out<"Declaration">): [] => {
      declarations.push(declaration);
      return [];
    };
    const addBody = (def: Def, value: Out<"Expr"> | null, parameters: readonly Out<"Pattern">[] = []): void => {
      if (value !== null) bodies.push({ kind: "Body", span: value.span, def, parameters, value });
    };

    return {
      Crate: ({ def }, make) => make.Crate({ def, declarations, bodies }),
      Module: () => [],
      ItemStatement: {
        enter: ({ item }, walk) => {
          walk.list([item]);
          return [];
        },
      },
      ForeignModule: {
        enter: ({ abi, items }, walk) => {
          const outer = foreignAbi;
          foreignAbi = abi ?? "C";
          walk.list(items);
          foreignAbi = outer;
          return [];
        },
      },
      Function: (item, make) => {
        const { def, isDefault, isConst, isAsync, safety, generics, hasSelf, parameters, variadic, result, body } =
          item;
        addBody(def, body, [
          ...parameters.map(({ pattern }) => pattern),
          ...(variadic?.pattern ? [variadic.pattern] : []),
        ]);
        const isForeign = foreignAbi !== null;
        return declare(
          make.FunctionDeclaration({
            ...{ def, isDefault, isConst, isAsync, isForeign, generics, hasSelf, result },
            isUnsafe: isForeign ? safety !== "safe" : safety === "unsafe",
            abi: foreignAbi ?? item.abi ?? "Rust",
            inputs: parameters.map(({ type }) => present(type, "the type of a parameter")),
            isVariadic: variadic !== null,
            hasBody: body !== null,
          }),
        );
      },
      Const: ({ def, isDefault, type, value }, make) => {
        addBody(def, value);
        return declare(make.ConstDeclaration({ def, isDefault, type, hasBody: value !== null }));
      },
      Static: ({ def, safety, mutable, type, value }, make) => {
        addBody(def, value);
        const isForeign = foreignAbi !== null;
        return declare(
          make.StaticDeclaration({ def, isUnsafe: isForeign && safety !== "safe", isForeign, mutable, type }),
        );
      },
      TypeAlias: ({ def, isDefault, generics, bounds, type }, make) =>
        declare(make.AliasDeclaration({ def, isDefault, generics, bounds, type })),
      Struct: ({ def, generics, shape, fields }, make) => {
        const variant = make.VariantDeclaration({ def, shape, fields: fields.map(fieldOf), discriminant: null });
        return declare(make.DataDeclaration({ def, generics, variants: [variant] }));
      },
      Union: ({ def, generics, fields }, make) => {
        const variant = make.VariantDeclaration({
          def,
          shape: "named",
          fields: fields.map(fieldOf),
          discriminant: null,
        });
        return declare(make.DataDeclaration({ def, generics, variants: [variant] }));
      },
      Enum: (item, make) => {
        const variants = item.variants.map(({ def, shape, fields, discriminant }) =>
          make.VariantDeclaration({ def, shape, fields: fields.map(fieldOf), discriminant }),
        );
        return declare(make.DataDeclaration({ def: item.def, generics: item.generics, variants }));
      },
      TraitAlias: ({ def, generics, bounds }, make) =>
        declare(make.TraitDeclaration({ def, isUnsafe: false, isAuto: false, generics, bounds, members: [] })),
      Trait: {
        enter: (item, walk, make) => {
          const { def, isUnsafe, isAuto, generics, bounds } = walk.children(item);
          return declare(
            make.TraitDeclaration({ def, isUnsafe, isAuto, generics, bounds, members: defsOf(item.items) }),
          );
        },
      },
      Impl: {
        enter: (item, walk, make) => {
          const { def, isDefault, isUnsafe, isNegative, generics, trait, self } = walk.children(item);
          const members = defsOf(item.items);
          return declare(
            make.ImplDeclaration({ def, isDefault, isUnsafe, isNegative, generics, trait, self, members }),
          );
        },
      },
      Constant: ({ def, value }, make) => {
        addBody(def, value);
        return make.Constant({ def });
      },
      OpaqueType: ({ def, bounds }, make) => {
        declare(make.OpaqueDeclaration({ def, bounds }));
        return make.OpaqueType({ def });
      },
    };
  },
});
