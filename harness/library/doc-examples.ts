/** The examples in the library's documentation, and which of them can be run. */

import { type Block, editionOf, programOf, rustBlocks } from "../../driver/cargo/doc-examples.ts";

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
  return rustBlocks(text).map((block) => {
    const program = programOf(block.code);
    const edition = editionOf(block) ?? "2021";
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
