/** The names of the files that a compilation writes. */

import { format, join, parse } from "node:path";
import { crateNameOf, stemOf } from "./compilation.ts";
import type { CrateType, OutputKind, Settings } from "./options/settings.ts";

export interface Output {
  readonly kind: OutputKind;
  /** There is one `link` output for each type of crate. */
  readonly crateType: CrateType;
  readonly path: string;
}

const extensions: Readonly<Record<Exclude<OutputKind, "link"> | CrateType, string>> = {
  metadata: ".rmeta",
  obj: ".o",
  asm: ".s",
  c: ".c",
  gimple: ".gimple",
  "llvm-ir": ".ll",
  "dep-info": ".d",
  bin: "",
  lib: ".rlib",
  staticlib: ".a",
  cdylib: ".so",
  dylib: ".so",
  "proc-macro": ".so",
};

export function fileNameOf(settings: Settings, source: string, kind: OutputKind, crateType: CrateType): string {
  const isCrateFile = kind === "metadata" || (kind === "link" && crateType !== "bin");
  const stem = isCrateFile ? `lib${crateNameOf(settings, source)}` : (settings.crateName ?? stemOf(source));
  return stem + settings.extraFileName + extensions[kind === "link" ? crateType : kind];
}

/** As for rustc, `-o` names the output if there is one, and gives its stem to each if there are more. */
export function outputsOf(settings: Settings, source: string): Output[] {
  const { output, outputFolder, products, dependencyFile } = settings;
  const asked: [OutputKind, string | null][] = settings.emit.size === 0 ? [["link", null]] : [...settings.emit];
  const wanted = asked.flatMap(([kind, path]) =>
    (kind === "link" ? products : products.slice(0, 1)).map((crateType) => ({ kind, crateType, path })),
  );
  const defaultPath = (kind: OutputKind, crateType: CrateType): string =>
    output === null
      ? join(outputFolder, fileNameOf(settings, source, kind, crateType))
      : format({
          dir: parse(output).dir,
          name: parse(output).name,
          ext: extensions[kind === "link" ? crateType : kind],
        });
  const isAlone = wanted.filter(({ path }) => path === null).length === 1;
  const outputs = wanted.map(({ kind, crateType, path }) => ({
    kind,
    crateType,
    path: path ?? (isAlone ? output : null) ?? defaultPath(kind, crateType),
  }));
  if (dependencyFile === false) return outputs;
  const [crateType] = products;
  const path = dependencyFile === true ? defaultPath("dep-info", crateType) : dependencyFile;
  return [...outputs.filter(({ kind }) => kind !== "dep-info"), { kind: "dep-info", crateType, path }];
}
