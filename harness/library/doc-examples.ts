/** Reads the examples out of documentation comments, and makes each a program by the rules of the rustdoc book. */

export interface DocExample {
  /** `file:line` of its opening fence. */
  readonly name: string;
  readonly program: string;
  readonly edition: string;
  readonly shouldPanic: boolean;
  /** It can tell whether it is the root of a crate, so it cannot be a module in a bundle. */
  readonly needsOwnCrate: boolean;
  readonly reasonToSkip: string | null;
}

interface Block {
  readonly line: number;
  readonly fence: string;
  readonly tags: readonly string[];
  readonly code: string[];
  isInterrupted: boolean;
}

function fencedBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  let open: Block | null = null;
  for (const [index, line] of text.split("\n").entries()) {
    const comment = /^\s*\/\/(?:!|\/(?!\/)) ?(.*)/.exec(line)?.[1];
    const [, fence, tags = ""] = /^\s*(`{3,})([^`]*)$/.exec(comment ?? "") ?? [];
    if (open === null) {
      if (fence === undefined) continue;
      const words = tags.replace(/\(.*\)/, "").match(/[\w-]+/g) ?? [];
      open = { line: index + 1, fence, tags: words, code: [], isInterrupted: false };
      blocks.push(open);
    } else if (fence !== undefined && fence.length >= open.fence.length) open = null;
    else if (comment !== undefined) open.code.push(comment);
    // A block that is never closed ends with its item's documentation.
    else if (/^\s*(pub|fn)\b/.test(line)) open = null;
    else if (!/^\s*(\/\/|$)/.test(line)) open.isInterrupted = true;
  }
  return blocks;
}

const RUSTDOC_TAG =
  /^(rust|ignore(-.*)?|no_run|should_panic|compile_fail|standalone_crate|test_harness|edition\d+|E\d{4})$/;

const isRust = ({ tags }: Block): boolean => tags.includes("rust") || tags.every((tag) => RUSTDOC_TAG.test(tag));

/** `# code` is hidden from the reader but compiled, and `##` stands for `#`. */
const revealed = (line: string): string => line.replace(/^(\s*)#(?: |$|(?=#))/, "$1");

/** Crate attributes and `extern crate` stay at the top. The rest goes into `main` unless it has one. */
export function programOf(code: readonly string[]): string {
  const text = code.map(revealed).join("\n");
  const lines = text.replace(/^#!\[[^\]]*\]/gm, (attribute) => attribute.replaceAll("\n", "")).split("\n");
  const isHeading = (line: string): boolean =>
    /^\s*(#!\[.*\]|(#\[macro_use\] ?)?extern crate .*;|\/\/.*|)\s*(\/\/.*)?$/.test(line);
  const start = lines.findIndex((line) => !isHeading(line));
  // With this first line, the code has the line numbers that it has under rustdoc.
  const heading = `#![allow(unused)]\n${lines.slice(0, Math.max(start, 0)).join("\n")}`;
  const body = lines.slice(Math.max(start, 0)).join("\n");
  if (/^[^/"\n]*\bfn main\s*\(/m.test(body)) return `${heading}\n${body}\n`;
  const result = body.trimEnd().endsWith("(())") ? " -> Result<(), impl core::fmt::Debug>" : "";
  return `${heading}\nfn main()${result} {\n${body}\n}\n`;
}

const OTHER_PLATFORM = /^std\/src\/(os\/(?!unix|linux|fd|raw|net|mod\.rs)|sys\/pal\/(?!unix|common))/;
const SOCKETS = /\b(Tcp(Stream|Listener)|UdpSocket|Unix(Stream|Listener|Datagram)|to_socket_addrs)\b/;
const OWN_CRATE =
  /\bcrate::|\$crate|no_std|no_main|global_allocator|macro_export|macro_use|no_mangle|module_path|type_name|\b(file|line|column)!|Location|#!\[(?!feature|allow|deny|warn)/;

function reasonToSkip(path: string, { tags, isInterrupted }: Block, program: string): string | null {
  const tag = tags.find((tag) => ["ignore", "no_run", "compile_fail", "test_harness"].includes(tag));
  if (tag !== undefined) return `marked ${tag}`;
  if (isInterrupted) return "partly written by a macro";
  if (OTHER_PLATFORM.test(path)) return "for another platform";
  return SOCKETS.test(program) ? "opens a socket" : null;
}

/** `path` is relative to the library's folder. */
export function docExamplesIn(path: string, text: string): DocExample[] {
  return fencedBlocks(text)
    .filter(isRust)
    .map((block) => {
      const program = programOf(block.code);
      const edition = block.tags.find((tag) => tag.startsWith("edition"))?.slice(-4) ?? "2021";
      return {
        name: `${path}:${block.line}`,
        program,
        edition,
        shouldPanic: block.tags.includes("should_panic"),
        needsOwnCrate: edition !== "2021" || block.tags.includes("standalone_crate") || OWN_CRATE.test(program),
        reasonToSkip: reasonToSkip(path, block, program),
      };
    });
}
