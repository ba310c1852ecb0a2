/** Items as Rust. */

import type { FieldDeclaration, Item, Parameter, Syntax, UseTree, Variant } from "../nodes.ts";
import type { Surface } from "../surface.ts";
import type { Identifier } from "../tokens.ts";
import { printBlock } from "./expressions.ts";
import { showName } from "./literals.ts";
import { type Forms, NEWLINE, type Print, when } from "./printer.ts";
import { delimit, showTrees } from "./tokens.ts";
import { printAbi, printBounds, printWhere } from "./types.ts";

function head({ attributes, visibility }: Item | FieldDeclaration, print: Print, separator = NEWLINE): string {
  return `${print.outer(attributes, separator)}${print(visibility)}${when(visibility.kind !== "Private", " ")}`;
}

const members = ({ attributes, items }: Extract<Item, { items: unknown }>, print: Print): string =>
  print.braces([...print.inner(attributes), ...items.map((item) => print(item))]);

const named = ({ name, generics }: Extract<Item, { name: unknown; generics: unknown }>, print: Print): string =>
  showName(name) + print(generics);

const commaLines = (nodes: readonly (FieldDeclaration | Variant)[], print: Print): string =>
  print.braces(nodes.map((node) => `${print(node)},`));

const showSafety = (safety: string): string => when(safety !== "default", `${safety} `);
const renamed = (rename: Identifier | null): string => (rename === null ? "" : ` as ${showName(rename)}`);
const usePath = ({ isGlobal, prefix }: UseTree, ...last: string[]): string =>
  when(isGlobal, "::") + [...prefix.map(showName), ...last].join("::");

/** `self: &'a mut Self` is shown as `&'a mut self`. */
const printSelf = (parameter: Parameter, print: Print): string =>
  print(parameter)
    .replace(/self: Self$/, "self")
    .replace(/(?<!mut )self: (&(?:'\S+ )?(?:mut )?)Self$/, "$1self");

function printFunction(item: Syntax<"Function">, print: Print): string {
  const { isDefault, isConst, isAsync, safety, abi, generics, hasSelf, parameters, variadic, result, body } = item;
  const qualifiers = `${when(isDefault, "default ")}${when(isConst, "const ")}${when(isAsync, "async ")}${showSafety(safety)}${printAbi(abi)}`;
  const inputs = parameters.map((parameter, index) =>
    hasSelf && index === 0 ? printSelf(parameter, print) : print(parameter),
  );
  if (variadic !== null) inputs.push(print(variadic));
  const signature = `fn ${named(item, print)}(${inputs.join(", ")})${print.after(" -> ", result)}${printWhere(generics, print)}`;
  const ending =
    body === null ? ";" : ` ${body.kind === "Block" ? printBlock(body, print, item.attributes) : print(body)}`;
  return head(item, print) + qualifiers + signature + ending;
}

function printImpl(item: Syntax<"Impl">, print: Print): string {
  const { isDefault, isUnsafe, isConst, isNegative, generics, trait, self } = item;
  const subject = `${when(isConst, "const ")}${when(isNegative, "!")}${trait === null ? "" : `${print(trait)} for `}${print(self)}`;
  // The `<` of a qualified path would be taken for the start of the parameters.
  const parameters = print(generics) || when(subject.startsWith("<"), "<>");
  const qualifiers = `${when(isDefault, "default ")}${when(isUnsafe, "unsafe ")}`;
  return `${head(item, print)}${qualifiers}impl${parameters} ${subject}${printWhere(generics, print)} ${members(item, print)}`;
}

export const itemForms: Forms<
  typeof Surface,
  "File" | "Item" | "Visibility" | "UseTree" | "Variant" | "FieldDeclaration"
> = {
  File: ({ attributes, items }, print) =>
    [...print.inner(attributes), ...items.map((item) => print(item))].join(NEWLINE),
  Function: printFunction,
  Impl: printImpl,
  Const: (item, print) =>
    `${head(item, print)}${when(item.isDefault, "default ")}const ${showName(item.name)}: ${print(item.type)}${print.after(" = ", item.value)};`,
  Static: (item, print) =>
    `${head(item, print)}${showSafety(item.safety)}static ${when(item.mutable, "mut ")}${showName(item.name)}: ${print(item.type)}${print.after(" = ", item.value)};`,
  TypeAlias: (item, print) =>
    `${head(item, print)}${when(item.isDefault, "default ")}type ${named(item, print)}${printBounds(item.bounds, print)}${print.after(" = ", item.type)}${printWhere(item.generics, print)};`,
  Struct: (item, print) => {
    const start = `${head(item, print)}struct ${named(item, print)}`;
    if (item.shape === "named") return `${start}${printWhere(item.generics, print)} ${commaLines(item.fields, print)}`;
    return `${start}${when(item.shape === "tuple", `(${print.list(item.fields)})`)}${printWhere(item.generics, print)};`;
  },
  Union: (item, print) =>
    `${head(item, print)}union ${named(item, print)}${printWhere(item.generics, print)} ${commaLines(item.fields, print)}`,
  Enum: (item, print) =>
    `${head(item, print)}enum ${named(item, print)}${printWhere(item.generics, print)} ${commaLines(item.variants, print)}`,
  Variant: ({ attributes, name, shape, fields, discriminant }, print) => {
    const contents =
      shape === "named" ? ` ${commaLines(fields, print)}` : when(shape === "tuple", `(${print.list(fields)})`);
    return `${print.outer(attributes, NEWLINE)}${showName(name)}${contents}${print.after(" = ", discriminant)}`;
  },
  FieldDeclaration: (field, print) =>
    `${head(field, print, " ")}${field.name === null ? "" : `${showName(field.name)}: `}${print(field.type)}`,
  Trait: (item, print) =>
    `${head(item, print)}${when(item.isUnsafe, "unsafe ")}${when(item.isAuto, "auto ")}trait ${named(item, print)}${printBounds(item.bounds, print)}${printWhere(item.generics, print)} ${members(item, print)}`,
  TraitAlias: (item, print) =>
    `${head(item, print)}trait ${named(item, print)} = ${print.list(item.bounds, " + ")}${printWhere(item.generics, print)};`,
  Module: (item, print) => `${head(item, print)}mod ${showName(item.name)} ${members(item, print)}`,
  FileModule: (item, print) => `${head(item, print)}mod ${showName(item.name)};`,
  ForeignModule: (item, print) =>
    `${head(item, print)}${when(item.isUnsafe, "unsafe ")}${printAbi(item.abi) || "extern "}${members(item, print)}`,
  ExternCrate: (item, print) => `${head(item, print)}extern crate ${showName(item.name)}${renamed(item.rename)};`,
  Use: (item, print) => `${head(item, print)}use ${print(item.tree)};`,
  UseName: (tree) => usePath(tree) + renamed(tree.rename),
  UseGlob: (tree) => usePath(tree, "*"),
  UseList: (tree, print) => usePath(tree, `{${print.list(tree.trees)}}`),
  MacroDefinition: (item, print) =>
    `${head(item, print)}${item.isMacroRules ? "macro_rules!" : "macro"} ${showName(item.name)} ${delimit("{", showTrees(item.rules))}`,
  MacroItem: (item, print) => `${head(item, print)}${print(item.call)}${when(item.call.delimiter !== "{", ";")}`,
  Private: () => "",
  Public: () => "pub",
  Restricted: ({ path }, print) =>
    `pub(${when(!["crate", "self", "super"].includes(print(path)), "in ")}${print(path)})`,
};
