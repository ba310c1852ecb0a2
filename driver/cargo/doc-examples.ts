/** Reads the examples out of documentation, and makes each a program by the rules of the rustdoc book. */

export interface Block {
  /** Those of its opening and its closing fence. */
  readonly line: number;
  lastLine: number;
  readonly fence: string;
  readonly tags: readonly string[];
  readonly code: string[];
  /** Whether something other than a comment stands among its lines. */
  isInterrupted: boolean;
}

const commentOf = (line: string): string | undefined => /^\s*\/\/(?:!|\/(?!\/)) ?(.*)/.exec(line)?.[1];

const RUSTDOC_TAG =
  /^(rust|ignore(-.*)?|no_run|should_panic|compile_fail|standalone_crate|test_harness|edition\d+|E\d{4})$/;

const isRust = ({ tags }: Block): boolean => tags.includes("rust") || tags.every((tag) => RUSTDOC_TAG.test(tag));

/** `text` is Rust with doc comments, or else all Markdown. */
export function rustBlocks(text: string, isMarkdown = false): Block[] {
  const blocks: Block[] = [];
  let open: Block | null = null;
  for (const [index, line] of text.split("\n").entries()) {
    const comment = isMarkdown ? line : commentOf(line);
    const [, fence, tags = ""] = /^\s*(`{3,})([^`]*)$/.exec(comment ?? "") ?? [];
    if (open !== null && comment !== undefined) open.lastLine = index + 1;
    if (open === null) {
      if (fence === undefined) continue;
      const words = tags.replace(/\(.*\)/, "").match(/[\w-]+/g) ?? [];
      open = { line: index + 1, lastLine: index + 1, fence, tags: words, code: [], isInterrupted: false };
      blocks.push(open);
    } else if (fence !== undefined && fence.length >= open.fence.length) open = null;
    else if (comment !== undefined) open.code.push(comment);
    // A block that is never closed ends with its item's documentation.
    else if (/^\s*(pub|fn)\b/.test(line)) open = null;
    else if (!/^\s*(\/\/|$)/.test(line)) open.isInterrupted = true;
  }
  return blocks.filter(isRust);
}

export const editionOf = ({ tags }: Block): string | undefined =>
  tags.find((tag) => tag.startsWith("edition"))?.slice(-4);

/** `# code` is hidden from the reader but compiled, and `##` stands for `#`. */
const revealed = (line: string): string => line.replace(/^(\s*)#(?: |$|(?=#))/, "$1");

/** Crate attributes and `extern crate` stay at the top. The rest goes into `main` unless it has one. */
export function programOf(code: readonly string[], crate: string | null = null): string {
  const text = code.map(revealed).join("\n");
  const lines = text.replace(/^#!\[[^\]]*\]/gm, (attribute) => attribute.replaceAll("\n", "")).split("\n");
  const isHeading = (line: string): boolean =>
    /^\s*(#!\[.*\]|#\[macro_use.*\]|(#\[macro_use.*\] ?)?extern crate .*;|\/\/.*|)\s*(\/\/.*)?$/.test(line);
  const start = lines.findIndex((line) => !isHeading(line));
  // With this first line, the code has the line numbers that it has under rustdoc.
  const heading = `#![allow(unused)]\n${lines.slice(0, Math.max(start, 0)).join("\n")}`;
  const needsCrate = crate !== null && text.includes(crate) && !text.includes(`extern crate ${crate}`);
  const ending = needsCrate ? `extern crate r#${crate};\n` : "";
  const body = lines.slice(Math.max(start, 0)).join("\n");
  if (/^[^/"\n]*\bfn main\s*[(<]/m.test(body)) return `${heading}\n${body}\n${ending}`;
  const result = body.trimEnd().endsWith("(())") ? " -> Result<(), impl core::fmt::Debug>" : "";
  return `${heading}\nfn main()${result} {\n${body}\n}\n${ending}`;
}
