/** Makes the files that were asked for. None is written unless all of them can be made. */

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { format, join, parse } from "node:path";
import { linkageOf } from "../sema/linkage.ts";
import { type Compilation, stemOf } from "./compilation.ts";
import { type OutputFile, refuseOverwriting, withScratchFolder, writeFiles } from "./files.ts";
import { type CProgram, Gcc } from "./gcc.ts";
import type { OutputKind } from "./options/settings.ts";
import { encodeCrate } from "./store/write.ts";

const extensions: Readonly<Record<Exclude<OutputKind, "link">, string>> = {
  metadata: ".rmeta",
  obj: ".o",
  asm: ".s",
  c: ".c",
  gimple: ".gimple",
  "dep-info": ".d",
};

const linkedExtensions = { bin: "", lib: ".rlib", staticlib: ".a", cdylib: ".so" };

/** As for rustc, `-o` names the output if there is one, and gives its stem to each if there are more. */
function outputPaths({ settings, session, source }: Compilation): Map<OutputKind, string> {
  const { output, outputFolder, crateType, dependencyFile } = settings;
  const wanted: [OutputKind, string | null][] = settings.emit.size === 0 ? [["link", null]] : [...settings.emit];
  const unnamed = wanted.filter(([, path]) => path === null).length;
  const defaultPath = (kind: OutputKind): string => {
    const isCrateFile = kind === "metadata" || (kind === "link" && crateType !== "bin");
    const ext = kind === "link" ? linkedExtensions[crateType] : extensions[kind];
    if (output !== null) return format({ dir: parse(output).dir, name: parse(output).name, ext });
    return join(
      outputFolder,
      (isCrateFile ? `lib${session.crate.name}` : (settings.crateName ?? stemOf(source.path))) + ext,
    );
  };
  const paths = new Map(
    wanted.map(([kind, path]) => [kind, path ?? (unnamed === 1 ? output : null) ?? defaultPath(kind)]),
  );
  if (dependencyFile !== false)
    paths.set("dep-info", dependencyFile === true ? defaultPath("dep-info") : dependencyFile);
  return paths;
}

function makeRules(targets: readonly string[], inputs: readonly string[]): string {
  const escaped = (paths: readonly string[]): string[] =>
    paths.map((path) => path.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$"));
  const rules = escaped(targets).map((target) => `${target}: ${escaped(inputs).join(" ")}\n\n`);
  return [...rules, ...escaped(inputs).map((input) => `${input}:\n`)].join("");
}

/** Compiles and links in a scratch folder, and gives the executable or native library there to `use`. */
export function withLinked<Result>(
  compilation: Compilation,
  program: CProgram,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const { settings, instruments } = compilation;
  return withScratchFolder(async (folder) => {
    const gcc = new Gcc(settings, folder);
    const objects = await instruments.measureAsync("gcc", () => gcc.compile(program, "-c"));
    return use(await instruments.measureAsync("link", () => link(compilation, gcc, objects, program)));
  });
}

function link(
  { settings, session, finder }: Compilation,
  gcc: Gcc,
  objects: string[],
  program: CProgram,
): Promise<string> {
  if (settings.crateType === "staticlib") return gcc.archive(objects, finder.archive);
  const inputs = finder.archive === null ? objects : [...objects, finder.archive];
  if (settings.crateType !== "cdylib") return gcc.link(inputs, program);
  const users = session.crates.filter((crate) => !crate.isLibrary);
  return gcc.linkShared(
    inputs,
    program,
    users.flatMap(({ root }) => [...linkageOf(session, root).exports.keys()]),
  );
}

/** For a crate that has been analysed and has no errors. */
export async function writeOutputs(compilation: Compilation): Promise<void> {
  const { settings, session, finder, instruments } = compilation;
  const paths = outputPaths(compilation);
  const { inputs } = compilation;
  refuseOverwriting(paths.values(), inputs);

  const isLibrary = settings.crateType === "lib";
  const needsOneUnit = paths.has("obj") || paths.has("asm") || paths.has("c") || paths.has("gimple");
  // A library's file holds lowered bodies. They become C in the program that uses them.
  const crateFile =
    isLibrary && (paths.has("link") || paths.has("metadata")) ? encodeCrate(session.crate, finder.key) : "";
  const program =
    needsOneUnit || (paths.has("link") && !isLibrary)
      ? compilation.generate(needsOneUnit ? 1 : availableParallelism())
      : { units: [], flags: [], libraries: [] };
  if (program === null || compilation.hasErrors) return;

  const translate = (mode: "-c" | "-S"): Promise<Buffer> =>
    withScratchFolder(async (folder) => {
      const [file] = await instruments.measureAsync("gcc", () => new Gcc(settings, folder).compile(program, mode));
      return readFileSync(file);
    });
  const makers: Record<OutputKind, () => Promise<OutputFile["content"]> | OutputFile["content"]> = {
    link: () => (isLibrary ? crateFile : withLinked(compilation, program, async (path) => readFileSync(path))),
    metadata: () => crateFile,
    obj: () => translate("-c"),
    asm: () => translate("-S"),
    c: () => program.units[0],
    gimple: () => instruments.gimple.join(""),
    "dep-info": () => makeRules([...paths.values()], inputs),
  };
  const files: OutputFile[] = [];
  for (const [kind, path] of paths) {
    files.push({
      path,
      content: await makers[kind](),
      isExecutable: kind === "link" && /bin|cdylib/.test(settings.crateType),
    });
  }
  writeFiles(files);
}
