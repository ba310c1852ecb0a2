/**
 * Tcl's rules for splitting a command into words, which is how a directive's arguments are written.
 *
 *     "a\\.b" {x {y} z} bare   →   a\.b   |   x {y} z   |   bare
 */

/** A directive that cannot be understood. */
export class DirectiveError extends Error {}

export interface Word {
  readonly value: string;
  /** As it was written, with its quotes. */
  readonly text: string;
}

const controlCharacters: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function substituteBackslashes(text: string): string {
  return text.replace(/\\(?:(x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4})|([0-3]?[0-7]{1,2})|(.))/gs, (_, hex, octal, other) => {
    if (other !== undefined) return controlCharacters[other] ?? other;
    return String.fromCharCode(hex === undefined ? Number.parseInt(octal, 8) : Number.parseInt(hex.slice(1), 16));
  });
}

/** Tcl would run `[command]` and look up `$variable`. Neither means anything here, so neither is taken literally. */
function refuseSubstitutions(text: string): void {
  const plain = text.replace(/\\./gs, " ");
  if (plain.includes("[")) {
    throw new DirectiveError(`\`[\` in ${text} starts a Tcl command; write \`\\[\`, or put the word in braces`);
  }
  if (/\$[\w{]/.test(plain)) {
    throw new DirectiveError(`\`$\` in ${text} starts a Tcl variable; write \`\\$\`, or put the word in braces`);
  }
}

function endOfBraces(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at + 1;
  }
  throw new DirectiveError("a `{` is not closed");
}

function readWord(text: string, start: number, isCommand: boolean): Word {
  if (text[start] === "{") {
    const written = text.slice(start, endOfBraces(text, start));
    return { value: written.slice(1, -1), text: written };
  }
  const isQuoted = text[start] === '"';
  const written = (isQuoted ? /^"(?:\\.|[^"\\])*"/s : /^(?:\\.|\S)+/s).exec(text.slice(start))?.[0];
  if (written === undefined) throw new DirectiveError('a `"` is not closed');
  if (isCommand) refuseSubstitutions(written);
  return { value: substituteBackslashes(isQuoted ? written.slice(1, -1) : written), text: written };
}

/** Reads words from `start` up to a `}` that stands where a word would, or else to the end. */
function readWords(text: string, start: number, isCommand: boolean): { words: Word[]; end: number } {
  const words: Word[] = [];
  let at = start;
  for (;;) {
    while (/\s/.test(text.charAt(at))) at++;
    if (at >= text.length || text[at] === "}") return { words, end: at };
    const word = readWord(text, at, isCommand);
    words.push(word);
    at += word.text.length;
    if (/\S/.test(text.charAt(at))) throw new DirectiveError(`a space must follow ${word.text}`);
  }
}

/** The words of a command that starts at `start` and is closed by a `}`, and the position after that. */
export function readClosedCommand(text: string, start: number): { words: Word[]; end: number } {
  const { words, end } = readWords(text, start, true);
  if (text[end] !== "}") throw new DirectiveError("the directive must end with ` }` on the same line");
  return { words, end: end + 1 };
}

function readAll(text: string, isCommand: boolean): string[] {
  const { words, end } = readWords(text, 0, isCommand);
  if (end < text.length) throw new DirectiveError(`a \`}\` in \`${text}\` closes nothing`);
  return words.map(({ value }) => value);
}

export const splitCommand = (text: string): string[] => readAll(text, true);

/** In a list, `[` and `$` are ordinary characters. */
export const splitList = (text: string): string[] => readAll(text, false);

/** A quoted word whose value is `value`, and which can stand in a comment inside a directive's braces. */
export function quoteWord(value: string): string {
  const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return `"${value.replace(/[\\"[\]{}\n\r\t]|\$(?!$)/g, (character) => escapes[character] ?? `\\${character}`)}"`;
}

/** Tcl's `string match`: `*`, `?` and `[a-z]`. */
export function matchesGlob(glob: string, text: string): boolean {
  const source = glob.replace(/\[[^\]]+\]|\\.|\W/g, (piece) => {
    if (piece === "*") return ".*";
    if (piece === "?") return ".";
    return piece.startsWith("[") && piece.length > 1 ? piece : piece.slice(-1).replace(/\W/, "\\$&");
  });
  return new RegExp(`^${source}$`, "s").test(text);
}
