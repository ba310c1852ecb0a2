/**
 * The languages from `Unexpanded` to `Core` as Rust, for dumps. Variables are shown with their numbers, paths in full,
 * and what Rust has no syntax for as a macro call.
 */

import type { AnyNode, Node } from "../../../nanopass/index.ts";
import type { Def } from "../../def.ts";
import { noSpan } from "../../span.ts";
import { showVariable, type Variable } from "../../variable.ts";
import type { Core } from "../core.ts";
import type { Collected } from "../expanding.ts";
import type { Resolution, Resolved } from "../resolved.ts";
import type { Defined, Items } from "../resolving.ts";
import type { Identifier } from "../tokens.ts";
import { type Entry, type FormTable, layOut, NEWLINE, type Print, printer, when } from "./printer.ts";
import { printSurface, surfaceForms } from "./surface.ts";
import { printAbi, printBounds, printWhere } from "./types.ts";

type NodesOf<L extends typeof Collected | typeof Defined | typeof Items | typeof Core> = L extends unknown
  ? Node<L, keyof L["grammar"]>
  : never;
type Later = NodesOf<typeof Collected | typeof Defined | typeof Items | typeof Core>;
type LaterForms = { readonly [Kind in Later["kind"]]?: Entry<Extract<Later, { kind: Kind }>> };

const identifier = (name: string): Identifier => ({ name, span: noSpan });

/** The fields through which a later form differs from the `Surface` form of its name. */
interface Differences {
  readonly def?: Def;
  readonly label?: Identifier | Variable | null;
  readonly inputs?: readonly AnyNode[];
  readonly tail?: AnyNode | null;
  readonly statements?: readonly AnyNode[];
}

/** Restores what has moved out of a node, so that the entry for `Surface` can print it. */
function restored(node: AnyNode & Differences): AnyNode {
  const { def, label, inputs, tail, statements = [] } = node;
  const isUnnamed = def === undefined || (def.kind === "Field" && /^\d/.test(def.name));
  const name = isUnnamed ? null : identifier(def.name || "'_");
  const parameters = inputs?.map((type) => ({
    kind: "Parameter",
    attributes: [],
    pattern: { kind: "WildcardPattern" },
    type,
  }));
  return {
    ...{ attributes: [], visibility: { kind: "Private" }, binder: [], name, parameters },
    ...node,
    ...(label && "id" in label && { label: identifier(showVariable(label).replace(/^'?/, "'")) }),
    ...(tail && { statements: [...statements, { kind: "ExpressionStatement", value: tail, hasSemicolon: false }] }),
  };
}

const inherited: FormTable = Object.fromEntries(
  Object.entries(surfaceForms).map(([kind, entry]): [string, Entry<AnyNode>] => [
    kind,
    // The restored node has every field that the entry reads.
    (node, print, isInExpression) => entry(restored(node) as never, print, isInExpression),
  ]),
);

function showTarget(target: Resolution): string {
  if (target.kind === "Local") return showVariable(target.variable);
  if (target.kind !== "Def") return target.kind === "Self" ? "Self" : target.name;
  return target.def.kind.endsWith("Parameter") ? target.def.name : target.def.toString();
}

const hole = (node: { readonly hole: number }): string => `hole!(${node.hole})`;
const filling = (node: { readonly hole: number }, contents: string): string => `// ${hole(node)}${NEWLINE}${contents}`;

type Declaration = Node<typeof Resolved, "Declaration">;

const declared = (
  keyword: string,
  { def, generics }: Extract<Declaration, { generics: unknown }>,
  print: Print,
): string => `${keyword} ${def}${print(generics)}`;

const ownForms: LaterForms = {
  Round: ({ fragments }, print) => print.list(fragments, NEWLINE),
  Finished: () => "// nothing is left to expand",
  ItemsFragment: (node, print) => filling(node, print.list(node.items, NEWLINE)),
  StatementsFragment: (node, print) => filling(node, print.list(node.statements, NEWLINE)),
  ExpressionFragment: (node, print) => filling(node, print(node.value)),
  PatternFragment: (node, print) => filling(node, print(node.pattern)),
  TypeFragment: (node, print) => filling(node, print(node.type)),
  ItemHole: (node) => `${hole(node)};`,
  StatementHole: (node) => `${hole(node)};`,
  ExpressionHole: hole,
  PatternHole: hole,
  TypeHole: hole,
  Crate: (node, print) => print.list("items" in node ? node.items : [...node.declarations, ...node.bodies], NEWLINE),
  MacroDefinition: (node) => ("rules" in node ? printSurface(node) : `macro ${node.def.name} { … }`),
  Scoped: ({ block }, print) => print(block),

  ResolvedPath: ({ self, target, segments }, print, isInExpression) => {
    const [last = "", before = ""] = segments
      .map((segment) => print.after(when(isInExpression, "::"), segment.arguments))
      .reverse();
    const name = showTarget(target);
    const cut = name.lastIndexOf("::");
    if (cut < 0) return name + last;
    const owner = name.slice(0, cut) + before;
    return `${self === null ? owner : `<${print(self)} as ${owner}>`}${name.slice(cut)}${last}`;
  },
  RelativePath: ({ base, segment }, print, isInExpression) => `<${print(base)}>::${print(segment, isInExpression)}`,
  NamedLifetime: ({ def }) => (def.name.length > 1 && def.name !== "'_" ? def.name : `'_${def.index}`),
  StaticLifetime: () => "'static",
  InferredLifetime: () => "'_",
  FailedLifetime: () => "'{error}",
  OpaqueType: (node, print) => ("bounds" in node ? `impl ${print.list(node.bounds, " + ")}` : `opaque!(${node.def})`),
  Constant: (node, print) => ("value" in node ? print(node.value) : `constant!(${node.def})`),
  BindingPattern: ({ variable, byReference, mutable, subpattern }, print) =>
    `${when(byReference, "ref ")}${when(mutable, "mut ")}${showVariable(variable)}${print.after(" @ ", subpattern)}`,
  NewBox: ({ operand }, print) => `new_box!(${print(operand)})`,
  Extended: ({ operand }, print) => `extended!(${print(operand)})`,
  Suspend: () => "suspend!()",
  TaskContext: () => "task_context!()",

  Body: ({ def, parameters, value }, print) =>
    def.kind === "Function"
      ? `fn ${def}(${print.list(parameters)}) ${print(value)}`
      : `const ${def} = ${print(value)};`,
  FunctionDeclaration: (node, print) => {
    const qualifiers = `${when(node.isConst, "const ")}${when(node.isUnsafe, "unsafe ")}${when(node.abi !== "Rust", printAbi(node.abi))}`;
    const inputs = `(${print.list(node.inputs)}${when(node.isVariadic, ", ...")})`;
    return `${qualifiers}${declared("fn", node, print)}${inputs}${print.after(" -> ", node.result)}${printWhere(node.generics, print)};`;
  },
  ConstDeclaration: ({ def, type }, print) => `const ${def}: ${print(type)};`,
  StaticDeclaration: ({ def, mutable, type }, print) => `static ${when(mutable, "mut ")}${def}: ${print(type)};`,
  AliasDeclaration: (node, print) =>
    `${declared("type", node, print)}${printBounds(node.bounds, print)}${print.after(" = ", node.type)}${printWhere(node.generics, print)};`,
  DataDeclaration: (node, print) => {
    const variants = print.braces(node.variants.map((variant) => print(variant)));
    return `${declared(node.def.kind.toLowerCase(), node, print)}${printWhere(node.generics, print)} ${variants}`;
  },
  VariantDeclaration: ({ def, fields, discriminant }, print) =>
    `${def.name}${when(fields.length > 0, ` { ${print.list(fields)} }`)}${print.after(" = ", discriminant)},`,
  FieldType: ({ def, type }, print) => `${def.name}: ${print(type)}`,
  TraitDeclaration: (node, print) =>
    `${declared("trait", node, print)}${printBounds(node.bounds, print)}${printWhere(node.generics, print)} { ${node.members.map(({ name }) => name).join(", ")} }`,
  ImplDeclaration: ({ generics, isNegative, trait, self, members }, print) => {
    const subject = `${when(isNegative, "!")}${trait === null ? "" : `${print(trait)} for `}${print(self)}`;
    return `impl${print(generics)} ${subject}${printWhere(generics, print)} { ${members.map(({ name }) => name).join(", ")} }`;
  },
  OpaqueDeclaration: ({ def, bounds }, print) => `type ${def} = impl ${print.list(bounds, " + ")};`,
};

export const printResolved = (node: AnyNode): string => layOut(printer({ ...inherited, ...ownForms })(node));
