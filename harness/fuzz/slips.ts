/** The slips that people make in a valid program, as edits to its text. Some leave it valid. */

import { parseText } from "../../driver/testing.ts";
import type { Edition, Span } from "../../ir/span.ts";
import { Surface } from "../../ir/syntax/surface.ts";
import { forEachNode, type Node } from "../../nanopass/index.ts";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

/** These match the text, and so reach into the arguments of macros. A match is replaced by one of the choices. */
const textualSlips: Readonly<Record<string, readonly [RegExp, ...string[]]>> = {
  "drop a `mut`": [/\bmut\s+/g, ""],
  "drop a `&`": [/(?<!&)&(?!&|\s|=)(?:'\w+\s+)?(?:mut\s+)?/g, ""],
  "make a borrow mutable": [/(?<!&)&(?![&\s=']|mut\b)/g, "&mut "],
  "drop a `clone`": [/\.(?:clone|cloned|copied|to_owned|to_string|to_vec|as_ref|as_mut|as_str|into|take)\(\)/g, ""],
  "drop a `*`": [/(?<=[\s(,|&])\*(?=[a-z_(*])(?!const\b|mut\b)/g, ""],
  "drop a keyword": [/\b(?:move|ref|unsafe|pub|dyn|async|const(?=\s+fn))\s+/g, ""],
  "drop a derive": [/\b(?:Clone|Copy|Debug|Default|Eq|Hash|Ord|PartialEq|PartialOrd)\b(?:,\s*|(?=\)\]))/g, ""],
  "swap a number type": [
    /\b(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char)\b/g,
    "u8",
    "i32",
    "u64",
    "usize",
    "f64",
    "bool",
  ],
  "swap a type": [
    /\b(?:String|str|Vec|Box|Rc|Arc|Option|Cell|RefCell)\b/g,
    "String",
    "str",
    "Vec",
    "Box",
    "Rc",
    "Option",
    "Cell",
  ],
  "swap a call trait": [/\bFn(?:Mut|Once)?\b/g, "Fn", "FnMut", "FnOnce"],
  "swap an iterator": [/(?<=\.)(?:iter|iter_mut|into_iter)\b/g, "iter", "iter_mut", "into_iter"],
  "swap a lifetime": [/(?<=[&<+,]\s*)'(?!_)\w+\b(?![':])/g, "'static", "'_", "'a"],
  "drop a `?` or an `unwrap`": [/(?<=[\w)\]])\?|\.unwrap\(\)|\.await\b/g, ""],
};

const literalOrComment = /\/\/.*|\/\*[\s\S]*?\*\/|r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.[^']*|[^'\\])'/gu;

type Part = Node<typeof Surface, keyof (typeof Surface)["grammar"]>;

/** Calls `add` for each edit that one node of the tree offers. */
function slipsOfNode(node: Part, text: string, add: (name: string, edit: Edit) => void): void {
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  /** Takes out an element of a list, with the separator after it or, if there is none, the one before. */
  const remove = (name: string, { start, end }: Span, separator = ""): void => {
    const after = separator && /^\s*/.exec(text.slice(end, end + 40))?.[0].concat(separator);
    const isFollowed = after !== undefined && text.startsWith(after, end);
    const before = isFollowed || separator !== "+" ? start : text.slice(0, start).replace(/\+\s*$/, "").length;
    add(name, { start: before, end: end + (isFollowed ? after.length : 0), replacement: "" });
  };
  switch (node.kind) {
    case "Arm":
      remove("drop an arm", node.span, ",");
      break;
    case "TypeParameter":
    case "TypePredicate":
    case "LifetimeParameter":
    case "Trait":
    case "ImplType":
    case "DynamicType":
      if (node.bounds.length > 1 || (node.kind !== "ImplType" && node.kind !== "DynamicType"))
        for (const { span } of node.bounds) remove("drop a bound", span, "+");
      break;
    case "Impl":
      for (const { span } of node.trait === null ? [] : [node, ...node.items]) remove("drop an impl or a member", span);
      break;
    case "StructLiteral":
    case "StructPattern":
      for (const { span } of node.fields) remove("drop a field", span, ",");
      break;
    case "Cast":
      add("drop a cast", { start: node.operand.span.end, end: node.span.end, replacement: "" });
      break;
    case "LetStatement":
      if (node.type !== null)
        add("drop an annotation", { start: node.pattern.span.end, end: node.type.span.end, replacement: "" });
      if (node.value !== null && node.otherwise === null)
        add("drop a value", { start: (node.type ?? node.pattern).span.end, end: node.value.span.end, replacement: "" });
      break;
    case "Block":
      slipsOfStatements(node.statements, textOf, add);
  }
}

function slipsOfStatements(
  statements: readonly Node<typeof Surface, "Statement">[],
  textOf: (span: Span) => string,
  add: (name: string, edit: Edit) => void,
): void {
  const names: string[] = [];
  for (const [index, statement] of statements.entries()) {
    const { start, end } = statement.span;
    const own = textOf(statement.span);
    if (statement.kind === "ItemStatement" || !/[;}]$/.test(own)) continue;
    add("drop a statement", { start, end, replacement: "" });
    add("repeat a statement", { start, end, replacement: `${own} ${own}` });
    const next = statements[index + 1]?.span;
    if (next !== undefined && /[;}]$/.test(textOf(next)))
      add("swap two statements", { start, end: next.end, replacement: `${textOf(next)} ${own}` });
    for (const name of names.slice(-4))
      add("move a variable away", { start, end: start, replacement: `drop(${name}); ` });
    if (statement.kind === "LetStatement" && statement.pattern.kind === "NamePattern")
      names.push(statement.pattern.name.name);
  }
}

/** The edits that a program offers, by the name of the slip. */
export function slipsOf(text: string, edition: Edition): ReadonlyMap<string, readonly Edit[]> {
  const slips = new Map<string, Edit[]>();
  const add = (name: string, edit: Edit): void => {
    if (edit.replacement !== text.slice(edit.start, edit.end)) slips.get(name)?.push(edit) ?? slips.set(name, [edit]);
  };
  const code = text.replace(literalOrComment, (found) => (found.startsWith("/") ? " " : "0").repeat(found.length));
  for (const [name, [pattern, ...choices]] of Object.entries(textualSlips)) {
    for (const { index: start, 0: found } of code.matchAll(pattern))
      for (const replacement of choices) add(name, { start, end: start + found.length, replacement });
  }
  const { tree } = parseText(text, edition);
  if (tree !== null) forEachNode(Surface, tree, (node) => slipsOfNode(node, text, add));
  return slips;
}

export const applied = (text: string, { start, end, replacement }: Edit): string =>
  text.slice(0, start) + replacement + text.slice(end);
