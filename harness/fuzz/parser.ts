/** The target `parser`: generated trees print and parse back, and no text makes the parser throw or hang. */

import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { isStackOverflow } from "../../driver/fault.ts";
import { compile } from "../../driver/in-process.ts";
import { parseText } from "../../driver/testing.ts";
import { type Edition, noSpan } from "../../ir/span.ts";
import { firstDifference } from "../../ir/syntax/compare.ts";
import type { Expr, Syntax } from "../../ir/syntax/nodes.ts";
import { printSurface } from "../../ir/syntax/print/surface.ts";
import { Surface } from "../../ir/syntax/surface.ts";
import { verify } from "../../nanopass/index.ts";
import { literalPattern } from "../dg/tcl-regex.ts";
import { quoteWord } from "../dg/tcl-words.ts";
import { mutated, soup } from "./mutations.ts";
import { catching, type Probe, type Target } from "./target.ts";
import { withTimeLimit } from "./time-limit.ts";
import { arbitraryDenseExpression, arbitrarySyntax } from "./trees.ts";

type File = Syntax<"File">;

function withoutParentheses(part: unknown): unknown {
  const isWrapper =
    typeof part === "object" && part !== null && "kind" in part && String(part.kind).startsWith("Parenthesized");
  return isWrapper && "inner" in part ? withoutParentheses(part.inner) : part;
}

function problemReadingBack(tree: File, edition: Edition): string | null {
  const { tree: again, errors } = parseText(printSurface(tree), edition);
  if (again === null) return `a printed tree does not parse: ${errors[0].message}`;
  const difference = firstDifference(tree, again, withoutParentheses);
  return (
    difference && `a printed tree parses to another, at ${difference.replace(/^.*(\.[a-z]\w*(?:\.\d+)?: )/, "$1")}`
  );
}

const optionsFor = (edition: Edition): string => `dg-options "--edition ${edition} -fsyntax-only -fverify-ir"`;

function treeProbe(tree: File): Probe {
  const text = printSurface(tree);
  return {
    source: Buffer.from(`${text}\n`),
    edition: 2021,
    takesAnyText: false,
    check: () => catching(() => withTimeLimit(() => problemReadingBack(tree, 2021))),
    directives: () => [optionsFor(2021), `dg-final { scan-tree-dump ${quoteWord(literalPattern(text))} "parse" }`],
  };
}

function problemParsing(source: Buffer, edition: Edition): string | null {
  const { tree, errors } = parseText(source, edition);
  if (tree === null) {
    const isPlaced =
      errors.length > 0 &&
      errors.every(({ span }) => span && span.start <= span.end && span.end <= span.file.text.length);
    return isPlaced ? null : "the text is refused without an error that lies within it";
  }
  verify(Surface, tree);
  return problemReadingBack(tree, edition);
}

/** A text may nest more deeply than this thread's stack allows. The compiler must then cope on its deeper one. */
async function problemAtAnyDepth(source: Buffer, edition: Edition): Promise<string | null> {
  try {
    return withTimeLimit(() => problemParsing(source, edition));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  const options = [`--edition=${edition}`, "-fsyntax-only"];
  const { messages } = await compile({ file: "deep.rs", text: source.toString(), options });
  return messages.find(({ location }) => location === null)?.message ?? null;
}

export const textProbe = (source: Buffer, edition: Edition): Probe => ({
  source,
  edition,
  takesAnyText: true,
  check: (text) => catching(() => problemAtAnyDepth(text, edition)),
  directives: () => [optionsFor(edition), 'dg-prune-output ": error: "'],
});

function fileOf(value: Expr): File {
  const [span, name] = [noSpan, { name: "A", span: noSpan }];
  const type = { kind: "InferredType", span } as const;
  const constant = {
    span,
    attributes: [],
    visibility: { kind: "Private" },
    name,
    isDefault: false,
    type,
    value,
  } as const;
  return { kind: "File", span, attributes: [], items: [{ kind: "Const", ...constant }] };
}

export const parserTarget: Target = {
  batch: 200,
  probes: ({ corpus }) => {
    const trees = fc.oneof(
      arbitraryDenseExpression().map(fileOf),
      arbitrarySyntax("Expr", 6).map(fileOf),
      arbitrarySyntax("File", 6),
    );
    const printed = trees.map(printSurface);
    const stored = corpus.length === 0 ? printed : fc.constantFrom(...corpus).map((path) => readFileSync(path, "utf8"));
    const texts = fc.oneof(
      mutated(printed),
      mutated(stored),
      soup(),
      soup().map((words) => `fn f() { ${words} }`),
    );
    const sources = fc.oneof(
      { weight: 9, arbitrary: texts.map((text) => Buffer.from(text)) },
      fc.uint8Array({ maxLength: 64 }).map((bytes) => Buffer.from(bytes)),
    );
    const editions = fc.constantFrom<Edition>(2021, 2015, 2018, 2024);
    return fc.oneof(
      trees.map(treeProbe),
      fc.tuple(sources, editions).map(([source, edition]) => textProbe(source, edition)),
    );
  },
};
