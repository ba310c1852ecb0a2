/** The answers to `--help`, `--version` and `--print`. */

import { resolve } from "node:path";
import type { Pass } from "../nanopass/index.ts";
import { crateNameOf } from "./compilation.ts";
import { compilerKey, packageRoot, thisBuild } from "./installation.ts";
import { Instruments } from "./instruments.ts";
import { LibraryCache } from "./library/cache.ts";
import { findLibrarySource, RUST_VERSION } from "./library/source.ts";
import { helpText } from "./options/parse.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { fileNameOf } from "./output-paths.ts";
import { compileOptions } from "./session.ts";
import { hostPlatform, platforms } from "./targets/platforms.ts";
import { writeOutput } from "./terminal.ts";

export async function answer(request: string, settings: Settings): Promise<string> {
  switch (request) {
    case "version":
      return describeVersion(settings);
    case "sysroot":
      return `${resolve(packageRoot)}\n`;
    case "host-tuple":
      return `${hostPlatform.triple}\n`;
    case "split-debuginfo":
      return "off\n";
    case "file-names":
      return settings.products
        .map((type) => `${fileNameOf(settings, sourceOf(settings, request), "link", type)}\n`)
        .join("");
    case "passes":
      return listPasses((await Instruments.create(settings, writeOutput)).passes);
    case "library-source":
      return `${findLibrarySource(settings).folder}\n`;
    case "library-cache":
    case "target-libdir":
      return `${new LibraryCache(settings).folder}\n`;
    case "cfg":
      return `${[...compileOptions(settings, {}).cfg].sort().join("\n")}\n`;
    case "target-list":
      return platforms.map(({ triple }) => `${triple}\n`).join("");
    case "crate-name":
      return `${crateNameOf(settings, sourceOf(settings, request))}\n`;
    default:
      return helpText();
  }
}

function sourceOf({ operands: [path] }: Settings, request: string): string {
  if (path === undefined) throw new UsageError(`--print ${request} needs an input file`);
  return path === "-" ? "<anon>" : path;
}

/** The day on which that version of Rust was made. */
const RUST_DATE = "2025-02-17";

/** Cargo and build scripts read this, so it has the shape of rustc's. Cargo rebuilds all when the long form changes. */
function describeVersion({ verbose }: Settings): string {
  const release = `${RUST_VERSION}.0`;
  const heading = `rustc ${release} (swarf-${thisBuild().version} ${RUST_DATE})`;
  const details = [
    "binary: swarf",
    `commit-hash: ${compilerKey()}`,
    `commit-date: ${RUST_DATE}`,
    `host: ${hostPlatform.triple}`,
    `release: ${release}`,
  ];
  return `${[heading, ...(verbose ? details : [])].join("\n")}\n`;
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
