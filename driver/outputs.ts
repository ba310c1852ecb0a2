/** Makes the files that were asked for. None is written unless all of them can be made. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { interfaceOf } from "../passes/expand/procedural/declarations.ts";
import { linkageOf } from "../sema/linkage.ts";
import { dependencyRules } from "./cargo/dep-info.ts";
import { nativeLibrariesOf, recordNativeLibraries } from "./cargo/native-libraries.ts";
import { buildsPublished, markPublished } from "./cargo/published.ts";
import type { Compilation } from "./compilation.ts";
import { makeFolder, type OutputFile, refuseOverwriting, withScratchFolder, writeFiles } from "./files.ts";
import { type CProgram, Gcc } from "./gcc.ts";
import type { CrateType, OutputKind, Settings } from "./options/settings.ts";
import { outputsOf } from "./output-paths.ts";
import { withRecords } from "./store/native-file.ts";
import { encodeCrate } from "./store/write.ts";
import { writeError } from "./terminal.ts";
import { translate } from "./translate.ts";

/** Compiles and links in a scratch folder, and gives the executable or native library there to `use`. */
export function withLinked<Result>(
  compilation: Compilation,
  program: CProgram,
  use: (path: string) => Promise<Result>,
  crateType: CrateType = "bin",
): Promise<Result> {
  const { settings, instruments } = compilation;
  return withScratchFolder(async (folder) => {
    const gcc = new Gcc(settings, folder);
    const objects = await instruments.measureAsync("gcc", async () => [
      ...(await translate(settings, folder, program, "-c", compilation.openObjects())),
      ...(await objectsOfParts(compilation, program, join(folder, "parts"))),
    ]);
    const linked = instruments.measureAsync("link", () => link(compilation, gcc, objects, program, crateType));
    compilation.storeInstances();
    // A part that cannot be linked must not stand in the way of the next build.
    linked.catch(() => compilation.parts?.discard());
    return use(await linked);
  });
}

/** Puts the objects of every part in `folder`, and keeps those of a new one. */
async function objectsOfParts(
  { settings, parts }: Compilation,
  { newPart }: CProgram,
  folder: string,
): Promise<string[]> {
  if (parts === null) return [];
  makeFolder(folder);
  const kept = parts.objects.map((content, index) => ({ path: join(folder, `kept${index}.o`), content }));
  writeFiles(kept);
  const made = newPart ? await translate(settings, folder, newPart.program, "-c") : [];
  if (newPart) parts.save(newPart.instances, { objects: made.map((path) => readFileSync(path)), needs: newPart.needs });
  return [...kept.map(({ path }) => path), ...made];
}

function link(
  { session, finder }: Compilation,
  gcc: Gcc,
  objects: string[],
  program: CProgram,
  crateType: CrateType,
): Promise<string> {
  if (crateType === "staticlib") return gcc.archive(objects, finder.archive);
  const native = nativeLibrariesOf(session.crates.filter((crate) => crate !== session.crate));
  const inputs = [...objects, ...(finder.archive === null ? [] : [finder.archive])];
  if (crateType === "bin" || crateType === "proc-macro") return gcc.link(inputs, program, native);
  const users = session.crates.filter((crate) => !crate.isLibrary);
  return gcc.linkShared(
    inputs,
    program,
    native,
    users.flatMap(({ root }) => [...linkageOf(session, root).exports.keys()]),
  );
}

/** Whether the crate is written out, bodies and all, for others to use. */
export const isForUsers = ({ products }: Settings): boolean =>
  products.some((type) => type === "lib" || type === "dylib");

/** For a crate that has been analysed and has no errors. */
export async function writeOutputs(compilation: Compilation): Promise<void> {
  const { settings, instruments } = compilation;
  const outputs = outputsOf(settings, compilation.source.path);
  const paths = outputs.map(({ path }) => path);
  refuseOverwriting(paths, compilation.inputs);

  const emits = (...kinds: OutputKind[]): boolean => outputs.some(({ kind }) => kinds.includes(kind));
  const needsOneUnit = emits("obj", "asm", "c", "gimple");
  const crateFile = emits("link", "metadata") ? encodeForUsers(compilation) : Buffer.alloc(0);
  const program =
    needsOneUnit || (emits("link") && settings.crateType !== "lib")
      ? compilation.generate(needsOneUnit ? 1 : compilation.unitCount)
      : { units: [], flags: [], libraries: [] };
  if (program === null || compilation.hasErrors) return;

  const translated = (mode: "-c" | "-S"): Promise<Buffer> =>
    withScratchFolder(async (folder) => {
      const [file] = await instruments.measureAsync("gcc", () => translate(settings, folder, program, mode));
      return readFileSync(file);
    });
  const linked = async (crateType: CrateType): Promise<Buffer> => {
    const code = await withLinked(compilation, program, async (path) => readFileSync(path), crateType);
    return crateType === "proc-macro" || crateType === "dylib" ? withRecords(code, crateFile) : code;
  };
  const makers: Record<OutputKind, (crateType: CrateType) => Promise<OutputFile["content"]> | OutputFile["content"]> = {
    link: (crateType) => (crateType === "lib" ? crateFile : linked(crateType)),
    metadata: () => crateFile,
    obj: () => translated("-c"),
    asm: () => translated("-S"),
    c: () => program.units[0],
    gimple: () => instruments.gimple.join(""),
    // Build scripts ask for this only to learn whether a crate compiles.
    "llvm-ir": () => "; The crate has been checked. Swarf generates no LLVM IR.\n",
    "dep-info": () => dependencyRules(compilation, paths),
  };
  const files: OutputFile[] = [];
  for (const { kind, crateType, path } of outputs) {
    const isExecutable = kind === "link" && crateType !== "lib" && crateType !== "staticlib";
    files.push({ path, content: await makers[kind](crateType), isExecutable });
  }
  if (settings.output === null) makeFolder(settings.outputFolder);
  writeFiles(files);
  compilation.storeInstances();
  for (const { kind, path } of settings.json.has("artifacts") ? outputs : [])
    writeError(`${JSON.stringify({ $message_type: "artifact", artifact: path, emit: kind })}\n`);
}

/** What another crate reads to use this one, if one can. It holds no code: bodies become C in the program. */
function encodeForUsers({ settings, session: { crate }, finder }: Compilation): Buffer {
  if (settings.crateType === "proc-macro") return encodeCrate(interfaceOf(crate), finder.key);
  if (!isForUsers(settings)) return Buffer.alloc(0);
  recordNativeLibraries(crate, settings);
  if (buildsPublished(settings)) markPublished(crate);
  return encodeCrate(crate, finder.key);
}
