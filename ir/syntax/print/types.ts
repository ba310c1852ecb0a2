/** Types, paths and generics as Rust. */

import type { AnyNode } from "../../../nanopass/index.ts";
import type { Parameter, Type } from "../nodes.ts";
import type { Surface } from "../surface.ts";
import { quoteString, showName } from "./literals.ts";
import { parenthesized } from "./parentheses.ts";
import { type Forms, type Print, when } from "./printer.ts";
import { delimit, showTrees } from "./tokens.ts";

export const printTuple = (elements: readonly AnyNode[], print: Print): string =>
  `(${print.list(elements)}${when(elements.length === 1 && elements[0].kind !== "RestPattern", ",")})`;

export const printAngled = (nodes: readonly AnyNode[], print: Print): string =>
  when(nodes.length > 0, `<${print.list(nodes)}>`);
export const printBinder = (binder: readonly AnyNode[], print: Print): string =>
  when(binder.length > 0, `for${printAngled(binder, print)} `);
export const printAbi = (abi: string | null): string => (abi === null ? "" : `extern ${quoteString(abi)} `);

export const printBounds = (bounds: readonly AnyNode[], print: Print): string =>
  when(bounds.length > 0, `: ${print.list(bounds, " + ")}`);

export const printWhere = ({ predicates }: { readonly predicates: readonly AnyNode[] }, print: Print): string =>
  when(predicates.length > 0, ` where ${print.list(predicates)}`);

export const printTypeWithoutPlus = (type: Type, print: Print): string =>
  parenthesized(print(type), "bounds" in type && type.bounds.length > 1);

const printResult = (type: Type | null, print: Print): string =>
  type === null ? "" : ` -> ${printTypeWithoutPlus(type, print)}`;

const printUnnamed = (parameter: Parameter, print: Print): string => print(parameter).replace(/^_: /, "");

type Sorts =
  | ("Type" | "Path" | "Segment" | "GenericArguments" | "GenericArgument" | "Constraint" | "MacroCall")
  | ("Generics" | "GenericParameter" | "Predicate" | "Bound" | "Lifetime");

export const typeForms: Forms<typeof Surface, Sorts> = {
  PlainPath: ({ isGlobal, segments }, print, isInExpression) =>
    when(isGlobal, "::") + segments.map((segment) => print(segment, isInExpression)).join("::"),
  QualifiedPath: ({ self, trait, segments }, print, isInExpression) =>
    [
      `<${print(self)}${print.after(" as ", trait)}>`,
      ...segments.map((segment) => print(segment, isInExpression)),
    ].join("::"),
  Segment: (segment, print, isInExpression) =>
    showName(segment.name) + print.after(when(isInExpression, "::"), segment.arguments),
  AngleArguments: (node, print) => `<${print.list([...node.arguments, ...node.constraints])}>`,
  ParenthesizedArguments: ({ inputs, output }, print) => `(${print.list(inputs)})${printResult(output, print)}`,
  LifetimeArgument: ({ lifetime }, print) => print(lifetime),
  TypeArgument: ({ type }, print) => print(type),
  ConstArgument: ({ value }, print) => print(value),
  EqualityConstraint: ({ segment, type }, print) => `${print(segment)} = ${print(type)}`,
  BoundConstraint: ({ segment, bounds }, print) => `${print(segment)}: ${print.list(bounds, " + ")}`,
  MacroCall: ({ path, delimiter, tokens }, print) =>
    `${print(path)}!${when(delimiter === "{", " ")}${delimit(delimiter, showTrees(tokens))}`,

  Generics: ({ parameters }, print) => printAngled(parameters, print),
  Lifetime: ({ name }) => showName(name),
  LifetimeParameter: ({ attributes, name, bounds }, print) =>
    print.outer(attributes) + showName(name) + printBounds(bounds, print),
  TypeParameter: (node, print) =>
    print.outer(node.attributes) +
    showName(node.name) +
    printBounds(node.bounds, print) +
    print.after(" = ", node.default),
  ConstParameter: (node, print) =>
    `${print.outer(node.attributes)}const ${showName(node.name)}: ${print(node.type)}${print.after(" = ", node.default)}`,
  TypePredicate: ({ binder, type, bounds }, print) => {
    const subject = parenthesized(print(type), type.kind === "FunctionType" && type.binder.length > 0);
    return `${printBinder(binder, print)}${subject}${printBounds(bounds, print) || ":"}`;
  },
  LifetimePredicate: ({ lifetime, bounds }, print) => `${print(lifetime)}${printBounds(bounds, print) || ":"}`,
  TraitBound: ({ binder, modifier, path }, print) =>
    `${printBinder(binder, print)}${modifier ?? ""}${when(modifier !== null && modifier.length > 1, " ")}${print(path)}`,
  LifetimeBound: ({ lifetime }, print) => print(lifetime),
  CaptureBound: (node, print) => `use<${print.list(node.arguments)}>`,

  PathType: ({ path }, print) => print(path),
  ReferenceType: ({ lifetime, mutable, pointee }, print) =>
    `&${lifetime === null ? "" : `${print(lifetime)} `}${when(mutable, "mut ")}${printTypeWithoutPlus(pointee, print)}`,
  PointerType: ({ mutable, pointee }, print) => `*${mutable ? "mut" : "const"} ${printTypeWithoutPlus(pointee, print)}`,
  SliceType: ({ element }, print) => `[${print(element)}]`,
  ArrayType: ({ element, length }, print) => `[${print(element)}; ${print(length)}]`,
  TupleType: ({ elements }, print) => printTuple(elements, print),
  FunctionType: ({ binder, isUnsafe, abi, parameters, isVariadic, result }, print) => {
    const inputs = [...parameters.map((parameter) => printUnnamed(parameter, print)), ...(isVariadic ? ["..."] : [])];
    return `${printBinder(binder, print)}${when(isUnsafe, "unsafe ")}${printAbi(abi)}fn(${inputs.join(", ")})${printResult(result, print)}`;
  },
  DynamicType: ({ hasKeyword, bounds }, print) => {
    const text = print.list(bounds, " + ");
    // With no keyword, only a `+` tells a lone bound from a path or a lifetime.
    return hasKeyword ? `dyn ${text}` : text + when(bounds.length === 1 && !/^(?:for<|\?)/.test(text), " +");
  },
  ImplType: ({ bounds }, print) => `impl ${print.list(bounds, " + ")}`,
  NeverType: () => "!",
  InferredType: () => "_",
  ParenthesizedType: ({ inner }, print) => `(${print(inner)})`,
  MacroType: ({ call }, print) => print(call),
};
