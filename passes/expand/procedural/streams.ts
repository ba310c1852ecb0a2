/**
 * Token trees as a procedural macro sees them, in the form of `runtime/proc_macro_server/stream.rs`.
 *
 *     /// Hi        # [doc = " Hi"]
 *     'a += 1   ↔   '⁀a +⁀= 1
 *
 * A tree's note holds what a macro cannot see: whether a space follows it, and which kind of fragment it is.
 */

import { Span } from "../../../ir/span.ts";
import { quoteString } from "../../../ir/syntax/print/literals.ts";
import { type Fragment, makeToken, nameOf, type Token, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { lastCharacterOf } from "../../syntax/parse/parser.ts";
import type { Incoming, Outgoing } from "./wire.ts";

const [GROUP, PUNCTUATION, IDENTIFIER, LITERAL] = [0, 1, 2, 3];

// biome-ignore format: a table
const FRAGMENTS: readonly (Fragment["text"] | null)[] =
  [null, "$block", "$expr", "$item", "$literal", "$meta", "$pat", "$path", "$stmt", "$ty", "$vis"];

const noteOf = ({ kind, text, joint }: TokenTree): number =>
  2 * (kind === "Fragment" ? FRAGMENTS.indexOf(text) : 0) + Number(joint);

/** A macro knows a span by its position in this list. */
export class Spans {
  readonly #all: Span[] = [];

  write(message: Outgoing, span: Span): Outgoing {
    return message.number(this.#all.push(span) - 1);
  }

  read(message: Incoming): Span {
    return this.#all[message.number()];
  }
}

export function writeStream(message: Outgoing, trees: readonly TokenTree[], spans: Spans): Outgoing {
  const pieces = trees.flatMap(piecesOf);
  message.number(pieces.length);
  pieces.forEach((tree, index) => {
    const { text, span } = tree;
    message.number(noteOf(tree));
    if ("trees" in tree) {
      spans.write(writeStream(message.number(GROUP).text(text), tree.trees, spans), span);
      spans.write(message, new Span(span.file, span.start, Math.min(span.start + 1, span.end), span.context));
      spans.write(message, lastCharacterOf(span));
    } else if (tree.kind === "Punctuation") {
      const next = pieces.at(index + 1);
      const isJoint = text === "'" || (tree.joint && next?.kind === "Punctuation" && next.text !== "'");
      spans.write(message.number(PUNCTUATION).number(text.charCodeAt(0)).flag(isJoint), span);
    } else if (tree.kind === "Literal") {
      spans.write(writeLiteral(message.number(LITERAL), text), span);
    } else {
      spans.write(message.number(IDENTIFIER).text(nameOf(tree)).flag(text.startsWith("r#")), span);
    }
  });
  return message;
}

function piecesOf(tree: TokenTree): TokenTree | TokenTree[] {
  const { kind, text, span, joint } = tree;
  if (kind === "DocComment") return documentationAttribute(tree);
  if (kind === "Lifetime")
    return [makeToken("Punctuation", "'", span), { kind: "Identifier", text: text.slice(1), span, joint }];
  if (kind !== "Punctuation" || text.length === 1) return tree;
  const isAsWritten = span.end - span.start === text.length;
  return [...text].map((character, index) => ({
    kind,
    text: character,
    span: isAsWritten ? new Span(span.file, span.start + index, span.start + index + 1, span.context) : span,
    joint: joint || index < text.length - 1,
  }));
}

function documentationAttribute({ text, span }: Token): TokenTree[] {
  const trees = [
    makeToken("Identifier", "doc", span),
    makeToken("Punctuation", "=", span),
    makeToken("Literal", quoteString(text[1] === "*" ? text.slice(3, -2) : text.slice(3)), span),
  ];
  const marks = text[2] === "!" ? ["#", "!"] : ["#"];
  return [
    ...marks.map((mark) => makeToken("Punctuation", mark, span)),
    { kind: "Delimited", text: "[", span, joint: false, trees },
  ];
}

const QUOTED = /^(\w*)(#*)(["'])(.*)\3\2([^"']*)$/s;
const NUMBER = /^(-?(?:0x[\da-fA-F_]*|0[ob][\d_]*|[\d_]+(\.[\d_]*)?([eE][+-]?_*\d[\d_]*)?))(.*)$/s;

/** Its count of `#`, its prefix and quote (or a dot for a float), its contents and its suffix. */
export function writeLiteral(message: Outgoing, text: string): Outgoing {
  const [, prefix, hashes, quote, contents, suffix] = QUOTED.exec(text) ?? [];
  if (quote !== undefined) return message.number(hashes.length).text(`${prefix}${quote}`).text(contents).text(suffix);
  const [, digits, fraction, exponent, type] = NUMBER.exec(text) ?? [];
  return message
    .number(0)
    .text(fraction || exponent ? "." : "")
    .text(digits)
    .text(type);
}

function readLiteral(message: Incoming): string {
  const [hashes, opener, contents, suffix] = [
    "#".repeat(message.number()),
    message.text(),
    message.text(),
    message.text(),
  ];
  if (opener === "" || opener === ".") return `${contents}${suffix}`;
  const quote = opener.slice(-1);
  return `${opener.slice(0, -1)}${hashes}${quote}${contents}${quote}${hashes}${suffix}`;
}

const OPERATORS = new Set("<<= >>= ... ..= :: -> => <- == != <= >= && || += -= *= /= %= ^= &= |= << >> ..".split(" "));

export function readStream(message: Incoming, spans: Spans): TokenTree[] {
  const trees: TokenTree[] = [];
  /** The last token, if it is punctuation that the next is joined to. */
  let open: Token | null = null;
  for (let count = message.number(); count > 0; count--) {
    const [note, sort] = [message.number(), message.number()];
    const joint = note % 2 === 1;
    const before: Token | null = open;
    open = null;
    if (sort === GROUP) {
      const [text, inner, span] = [message.text(), readStream(message, spans), spans.read(message)];
      const fragment = FRAGMENTS[note >> 1];
      if (text === "(" || text === "[" || text === "{")
        trees.push({ kind: "Delimited", text, span, joint, trees: inner });
      else if (fragment !== null) trees.push({ kind: "Fragment", text: fragment, span, joint, trees: inner });
      // As in rustc, invisible delimiters that a macro has made group nothing.
      else for (const tree of inner) trees.push(tree);
    } else if (sort === PUNCTUATION) {
      const [character, isJoint, span] = [String.fromCharCode(message.number()), message.flag(), spans.read(message)];
      let token: Token = { kind: "Punctuation", text: character, span, joint: joint || isJoint };
      if (before !== null && OPERATORS.has(before.text + character)) {
        token = { ...token, text: before.text + character, span: before.span.to(span) };
        trees.pop();
      }
      trees.push(token);
      if (isJoint) open = token;
    } else if (sort === IDENTIFIER) {
      const [name, isRaw, span] = [message.text(), message.flag(), spans.read(message)];
      const text = isRaw ? `r#${name}` : name;
      if (before?.text !== "'") trees.push({ kind: "Identifier", text, span, joint });
      else trees[trees.length - 1] = { kind: "Lifetime", text: `'${text}`, span: before.span.to(span), joint };
    } else {
      const [text, span] = [readLiteral(message), spans.read(message)];
      if (text.startsWith("-")) trees.push({ kind: "Punctuation", text: "-", span, joint: true });
      trees.push({ kind: "Literal", text: text.replace(/^-/, ""), span, joint });
    }
  }
  return trees;
}
