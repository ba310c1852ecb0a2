/** Cuts text into tokens, dropping white space and comments. `x+=1 // one` becomes `x`, `+=`, `1`. */

import type { Diagnostics } from "../../ir/diagnostic.ts";
import { type SourceFile, Span } from "../../ir/span.ts";
import { Text, Tokens } from "../../ir/syntax/source.ts";
import { makeToken, type Token } from "../../ir/syntax/tokens.ts";
import { definePass } from "../pass.ts";
import { endOfName, isDigit, isWhitespace, startsName } from "./characters.ts";
import { literalOrNull } from "./literals.ts";
import { readStray } from "./stray-characters.ts";

export const lex = definePass({
  name: "lex",
  summary: "Cut text into tokens",
  from: Text,
  to: Tokens,
  run: ({ file }, cx) => ({ kind: "TokenList", file, tokens: tokenize(file, cx.diagnostics) }),
});

export const tokenize = (file: SourceFile, diagnostics: Diagnostics): Token[] => new Lexer(file, diagnostics).run();

const PUNCTUATION = `<<= >>= ... ..= :: -> => <- == != <= >= && || += -= *= /= %= ^= &= |= << >> ..
  + - * / % ^ ! & | = < > @ . , ; : # $ ? ~ ( ) [ ] { }`.split(/\s+/);

/** For each first character, the longest first. */
const punctuationByCode: (string[] | undefined)[] = new Array(128).fill(undefined);
for (const text of PUNCTUATION) {
  punctuationByCode[text.charCodeAt(0)] = [...(punctuationByCode[text.charCodeAt(0)] ?? []), text];
}

const [QUOTE, HASH, APOSTROPHE, STAR, SLASH, LESS, BACKSLASH] = [34, 35, 39, 42, 47, 60, 92];
const NUMBER =
  /0x[\da-fA-F_]*|0[ob][\d_]*|\d[\d_]*(?:\.\d[\d_]*|\.(?![._a-zA-Z\u0080-\uffff]))?(?:[eE][+-]?_*\d[\d_]*|[eE][+-])?/y;
/** `#!` starts an inner attribute instead if a `[` follows. */
const SHEBANG = /^#!(?!(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\[).*/;

const NEVER_RAW = ["_", "crate", "self", "Self", "super"];

class Lexer {
  readonly #text: string;
  readonly #tokens: Token[] = [];
  #at = 0;

  constructor(
    readonly file: SourceFile,
    readonly diagnostics: Diagnostics,
  ) {
    this.#text = file.text;
  }

  run(): Token[] {
    const text = this.#text;
    if (text.startsWith("#!")) this.#at = SHEBANG.exec(text)?.[0].length ?? 0;
    while (this.#at < text.length) {
      const code = text.charCodeAt(this.#at);
      if (isWhitespace(code)) this.#at++;
      else if (startsName(text, this.#at)) this.#word();
      else if (code === SLASH && text.charCodeAt(this.#at + 1) === SLASH) this.#lineComment();
      else if (code === SLASH && text.charCodeAt(this.#at + 1) === STAR) this.#blockComment();
      else if (isDigit(code)) this.#number();
      else if (code === QUOTE) this.#string(this.#at, "E0765");
      else if (code === APOSTROPHE) this.#lifetimeOrCharacter();
      else this.#punctuation(code);
    }
    return this.#tokens;
  }

  #spanTo(end: number): Span {
    return new Span(this.file, this.#at, end, null);
  }

  #push(kind: Token["kind"], end: number, text = this.#text.slice(this.#at, end)): void {
    const next = this.#text.charCodeAt(end);
    const startsComment = next === SLASH && (this.#text[end + 1] === "/" || this.#text[end + 1] === "*");
    const joint = end < this.#text.length && !isWhitespace(next) && !startsComment;
    this.#tokens.push({ kind, text, span: this.#spanTo(end), joint });
    this.#at = end;
  }

  /** Names that look the same are the same: they are compared in Normalization Form C. */
  #pushName(kind: "Identifier" | "Lifetime", end: number): void {
    const name = this.#text.slice(this.#at, end);
    let isAscii = true;
    for (let index = 0; index < name.length; index++) isAscii &&= name.charCodeAt(index) < 128;
    this.#push(kind, end, isAscii ? name : name.normalize("NFC"));
  }

  #pushLiteral(end: number): void {
    this.#push("Literal", startsName(this.#text, end) ? endOfName(this.#text, end) : end);
  }

  /** Escapes must be valid even in tokens that a macro drops. A suffix need not be. */
  #pushQuoted(end: number): void {
    const text = this.#text.slice(this.#at, end);
    if (text.includes("\\")) literalOrNull(makeToken("Literal", text, this.#spanTo(end)), this.diagnostics);
    this.#pushLiteral(end);
  }

  #pushDocComment(end: number): void {
    const text = this.#text.slice(this.#at, end);
    if (text.includes("\r"))
      this.diagnostics.error(this.#spanTo(end), null, "a bare carriage return is not allowed in a doc comment");
    this.#push("DocComment", end, text);
  }

  #word(): void {
    const text = this.#text;
    const end = endOfName(text, this.#at);
    const next = text.charCodeAt(end);
    if (next === QUOTE || next === HASH || next === APOSTROPHE) this.#prefixed(text.slice(this.#at, end), end);
    else this.#pushName("Identifier", end);
  }

  #prefixed(prefix: string, end: number): void {
    const next = this.#text[end];
    const isModern = this.file.edition >= 2021;
    if (prefix === "r" && next === "#" && startsName(this.#text, end + 1)) this.#rawIdentifier(end + 1);
    else if (next !== "'" && (prefix === "r" || prefix === "br" || (prefix === "cr" && isModern))) this.#rawString(end);
    else if (next === '"' && (prefix === "b" || (prefix === "c" && isModern))) this.#string(end, "E0766");
    else if (next === "'" && prefix === "b") this.#character(end, "E0763");
    else {
      if (isModern) this.#unknownPrefix(end);
      this.#pushName("Identifier", end);
    }
  }

  #unknownPrefix(end: number): void {
    this.diagnostics.error(this.#spanTo(end), null, `prefix \`${this.#text.slice(this.#at, end)}\` is unknown`, {
      help: "put a space after it: since the 2021 edition, such prefixes are reserved",
    });
  }

  #rawIdentifier(start: number): void {
    const end = endOfName(this.#text, start);
    const name = this.#text.slice(start, end);
    if (NEVER_RAW.includes(name)) {
      this.diagnostics.error(this.#spanTo(end), null, `\`${name}\` cannot be a raw identifier`);
    }
    this.#pushName("Identifier", end);
  }

  #number(): void {
    NUMBER.lastIndex = this.#at;
    NUMBER.test(this.#text);
    this.#pushLiteral(NUMBER.lastIndex);
  }

  #string(quote: number, code: string): void {
    const text = this.#text;
    let at = quote + 1;
    while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
    if (at >= text.length) this.diagnostics.fatal(this.#spanTo(quote + 1), code, "unterminated string literal");
    this.#pushQuoted(at + 1);
  }

  #rawString(start: number): void {
    const text = this.#text;
    let quote = start;
    while (text.charCodeAt(quote) === HASH) quote++;
    const opener = this.#spanTo(Math.min(quote + 1, text.length));
    if (text.charCodeAt(quote) !== QUOTE) this.diagnostics.fatal(opener, null, 'expected `"` to start the raw string');
    if (quote - start > 255) this.diagnostics.fatal(opener, null, "a raw string may have at most 255 `#` signs");
    const closer = `"${text.slice(start, quote)}`;
    const end = text.indexOf(closer, quote + 1);
    if (end < 0)
      this.diagnostics.fatal(opener, "E0748", "unterminated raw string", { help: `end it with \`${closer}\`` });
    this.#pushLiteral(end + closer.length);
  }

  #lifetimeOrCharacter(): void {
    const text = this.#text;
    const start = this.#at + 1;
    const isRaw = this.file.edition >= 2021 && text.startsWith("r#", start) && startsName(text, start + 2);
    const end = endOfName(text, isRaw ? start + 2 : start);
    if (end === start || text.charCodeAt(end) === APOSTROPHE) {
      this.#character(this.#at, "E0762");
      return;
    }
    if (isRaw && NEVER_RAW.includes(text.slice(start + 2, end)))
      this.diagnostics.error(this.#spanTo(end), null, "this name cannot be a raw lifetime");
    if (!startsName(text, start))
      this.diagnostics.error(this.#spanTo(end), null, "a lifetime cannot start with a number");
    if (!isRaw && this.file.edition >= 2021 && text.charCodeAt(end) === HASH) this.#unknownPrefix(end);
    this.#pushName("Lifetime", end);
  }

  #character(quote: number, code: string): void {
    const text = this.#text;
    let at = quote + 1;
    if (text[at] !== "\\" && text[at + 1] === "'") at++;
    while (at < text.length && text[at] !== "'" && text[at] !== "\n") at += text[at] === "\\" ? 2 : 1;
    if (text[at] !== "'") this.diagnostics.fatal(this.#spanTo(quote + 1), code, "unterminated character literal");
    this.#pushQuoted(at + 1);
  }

  #lineComment(): void {
    const text = this.#text;
    const newline = text.indexOf("\n", this.#at);
    const end = newline < 0 ? text.length : newline;
    if (newline < 0 && !text.includes("\n") && /\r\s*\S/.test(text.slice(this.#at))) {
      this.diagnostics.fatal(
        this.#spanTo(this.#at + 2),
        null,
        "this comment never ends, because lines end in a bare carriage return",
        { help: "save the file with LF or CRLF line ends" },
      );
    }
    const mark = text[this.#at + 2];
    if (mark === "!" || (mark === "/" && text[this.#at + 3] !== "/")) this.#pushDocComment(end);
    else this.#at = end;
  }

  #blockComment(): void {
    const text = this.#text;
    let at = this.#at + 2;
    for (let depth = 1; depth > 0; ) {
      if (at >= text.length) this.diagnostics.fatal(this.#spanTo(this.#at + 2), "E0758", "unterminated block comment");
      const change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += change === 0 ? 1 : 2;
    }
    if (/^(?:!|\*[^*/])/.test(text.slice(this.#at + 2, this.#at + 4))) this.#pushDocComment(at);
    else this.#at = at;
  }

  #punctuation(code: number): void {
    const text = this.#text;
    if (code === HASH && this.file.edition >= 2024 && (text[this.#at + 1] === "#" || text[this.#at + 1] === '"')) {
      this.diagnostics.error(this.#spanTo(this.#at + 2), null, "this token is reserved since the 2024 edition");
    }
    if (code === LESS && text.startsWith("<<<<<<< ", this.#at) && (this.#at === 0 || text[this.#at - 1] === "\n")) {
      this.diagnostics.fatal(this.#spanTo(this.#at + 7), null, "this file has an unresolved merge conflict", {
        help: "keep one side, and delete the lines with `<<<<<<<`, `=======` and `>>>>>>>`",
      });
    }
    const candidates = code < 128 ? punctuationByCode[code] : undefined;
    if (candidates === undefined) {
      this.#stray();
      return;
    }
    let index = 0;
    while (index < candidates.length - 1 && !text.startsWith(candidates[index], this.#at)) index++;
    this.#push("Punctuation", this.#at + candidates[index].length, candidates[index]);
  }

  #stray(): void {
    const { token, end } = readStray(this.file, this.#at, this.diagnostics);
    if (token === null) this.#at = end;
    else this.#push(token.kind, end, token.text);
  }
}
