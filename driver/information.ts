/** The answers to `--help`, `--version` and `--print`. */

import type { Pass } from "../nanopass/index.ts";
import { crateNameOf } from "./compilation.ts";
import { thisBuild } from "./installation.ts";
import { Instruments } from "./instruments.ts";
import { LibraryCache } from "./library/cache.ts";
import { findLibrarySource, RUST_VERSION } from "./library/source.ts";
import { helpText } from "./options/parse.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { compileOptions } from "./session.ts";
import { platforms } from "./targets/platforms.ts";
import { writeOutput } from "./terminal.ts";

export async function answer(request: string, settings: Settings): Promise<string> {
  switch (request) {
    case "version":
      return `swarf ${thisBuild().version} (Rust ${RUST_VERSION}, build ${thisBuild().identity})\n`;
    case "passes":
      return listPasses((await Instruments.create(settings, writeOutput)).passes);
    case "library-source":
      return `${findLibrarySource(settings).folder}\n`;
    case "library-cache":
      return `${new LibraryCache(settings).folder}\n`;
    case "cfg":
      return `${[...compileOptions(settings, {}).cfg].sort().join("\n")}\n`;
    case "target-list":
      return platforms.map(({ triple }) => `${triple}\n`).join("");
    case "crate-name":
      if (settings.operands.length === 0) throw new UsageError("--print crate-name needs an input file");
      return `${crateNameOf(settings, settings.operands[0])}\n`;
    default:
      return helpText();
  }
}

function listPasses(passes: readonly Pass[]): string {
  const rows = passes.map(({ name, from, to, summary, optional }) => ({
    name,
    languages: from === to ? from.name : `${from.name} -> ${to.name}`,
    summary: optional ? `${summary} (optional)` : summary,
  }));
  const width = (column: "name" | "languages"): number => Math.max(...rows.map((row) => row[column].length)) + 2;
  return rows
    .map((row) => `${row.name.padEnd(width("name"))}${row.languages.padEnd(width("languages"))}${row.summary}\n`)
    .join("");
}
