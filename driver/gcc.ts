/** Runs GCC on the generated C, and to link. */

import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { GenericTrees } from "../ir/low/program.ts";
import { type Outcome, runCommand } from "./commands.ts";
import { shellWords } from "./fault.ts";
import { writeFiles } from "./files.ts";
import type { NewPart } from "./generate/new-part.ts";
import { hasLauncher, withoutLaunchers } from "./launchers.ts";
import { fastLinkerFlags } from "./linker.ts";
import type { Reuse } from "./objects.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { installCommand } from "./targets/platforms.ts";
import { errorCode, writeError } from "./terminal.ts";

/** What the back end makes of a program. */
export interface CProgram {
  readonly units: readonly string[];
  readonly flags: readonly string[];
  readonly libraries: readonly string[];
  /** With libgccjit, these are the program, and any unit only supports it. */
  readonly trees?: GenericTrees;
  /** Under `-g`: rewrites what the assembly of a unit tells a debugger. */
  readonly describe?: (assembly: string, unit: number) => string;
  /** In an incremental build: the functions that are compiled apart, to be kept. */
  readonly newPart?: NewPart & { readonly program: CProgram };
}

const MOST_LINES = 40;

const excerpt = (messages: string): string => messages.trimEnd().split("\n").slice(0, MOST_LINES).join("\n");

export class Gcc {
  /** `folder` takes every file that is made. */
  constructor(
    private readonly settings: Settings,
    private readonly folder: string,
    private readonly reuse: Reuse | null = null,
  ) {}

  /** Fails with advice unless GCC runs and accepts the flags that the user gave it. */
  async check(): Promise<void> {
    const { cc, gccFlags } = this.settings;
    const { succeeded, messages } = await this.#run([...cc, ...gccFlags, "-fsyntax-only", "-xc", "/dev/null"]);
    if (!succeeded)
      throw new UsageError(`\`${shellWords([...cc, ...gccFlags])}\` does not work:\n${excerpt(messages)}`);
  }

  /** Compiles the units in parallel, to objects with `-c` or to assembly with `-S`. Gives the files. */
  async compile({ units, flags }: CProgram, mode: "-c" | "-S"): Promise<string[]> {
    const { cc, optimization, debugInfo, gccFlags, crateType } = this.settings;
    const options = [`-O${optimization}`, ...(debugInfo ? ["-g"] : []), "-pipe", ...flags, ...gccFlags];
    if (crateType !== "bin") options.push("-fPIC");
    const outputs = units.map((_, index) => join(this.folder, `unit${index}.${mode === "-c" ? "o" : "s"}`));
    const failure = await this.#translateAll([...cc, ...options, mode], units, (index) => `unit${index}.c`, outputs);
    if (failure === undefined) return outputs;
    await this.check();
    const wrongTarget = /#error "(.*)"/.exec(failure.messages)?.[1];
    if (wrongTarget)
      throw new UsageError(`\`${shellWords([...cc, ...gccFlags])}\` does not compile for the target: ${wrongTarget}`);
    if (/No space left on device|quota exceeded|File size limit|File too large|Killed signal/.test(failure.messages))
      throw new UsageError(excerpt(failure.messages));
    throw new Error(`GCC refused the C that Swarf wrote (--emit=c keeps it):\n${excerpt(failure.messages)}`);
  }

  /** Gives a file for each text, which with `-S` is left as it is. */
  async assemble(texts: readonly string[], { flags }: CProgram, mode: "-c" | "-S"): Promise<string[]> {
    const { cc, gccFlags } = this.settings;
    const outputs = texts.map((_, index) => join(this.folder, `assembly${index}.${mode === "-c" ? "o" : "s"}`));
    if (mode === "-S") {
      writeFiles(texts.map((content, index) => ({ path: outputs[index], content })));
      return outputs;
    }
    const command = [...withoutLaunchers(cc), ...[...flags, ...gccFlags].filter((flag) => flag.startsWith("-m")), "-c"];
    const failure = await this.#translateAll(command, texts, (index) => `assembly${index}.s`, outputs);
    if (failure) throw new UsageError(`assembling failed (-S keeps the assembly):\n${excerpt(failure.messages)}`);
    return outputs;
  }

  /** Runs a command on each text, a few at a time. Gives the first failure. */
  async #translateAll(
    command: readonly string[],
    texts: readonly string[],
    nameOf: (index: number) => string,
    outputs: readonly string[],
  ): Promise<Outcome | undefined> {
    const failures: (Outcome | null)[] = [];
    const pending = texts.entries();
    const takeTurns = async (): Promise<void> => {
      for (const [index, content] of pending) {
        const make = async (): Promise<Outcome | null> => {
          const path = join(this.folder, nameOf(index));
          writeFiles([{ path, content }]);
          const outcome = await this.#translate(command, path, outputs[index]);
          return outcome.succeeded ? null : outcome;
        };
        failures[index] = await (this.reuse?.provide([...command, content], outputs[index], make) ?? make());
      }
    };
    await Promise.all(Array.from({ length: this.settings.unitCount }, takeTurns));
    return failures.find((failure) => failure !== null);
  }

  /** The folder is new each time, so its name is kept out of the debugging information, and away from a cache. */
  #translate(command: readonly string[], input: string, output: string): Promise<Outcome> {
    const renaming = this.settings.debugInfo ? [`-fdebug-prefix-map=${this.folder}=${process.cwd()}`] : [];
    if (!hasLauncher(command)) return this.#run([...command, ...renaming, input, "-o", output]);
    const anywhere = command.map((word) => (word.includes("/") && !word.startsWith("-") ? resolve(word) : word));
    return this.#run(
      [...anywhere, ...renaming, "-fno-working-directory", basename(input), "-o", basename(output)],
      this.folder,
    );
  }

  /** A shared library that exports the given symbols and no others. */
  linkShared(
    inputs: readonly string[],
    program: CProgram,
    native: readonly string[],
    symbols: readonly string[],
  ): Promise<string> {
    const path = join(this.folder, "exports");
    const strange = symbols.find((symbol) => /["\n]/.test(symbol));
    if (strange !== undefined) throw new UsageError(`a shared library cannot export ${JSON.stringify(strange)}`);
    const exported = symbols.length === 0 ? "" : `global: ${symbols.map((symbol) => `"${symbol}";`).join(" ")}`;
    writeFiles([{ path, content: `{ ${exported} local: *; };\n` }]);
    return this.link(["-shared", "-Xlinker", `--version-script=${path}`, ...inputs], program, native);
  }

  /** What follows the objects in a command that links. `native` names the libraries that other crates were built with. */
  linkOptions({ libraries }: CProgram, native: readonly string[]): string[] {
    const { platform, searchFolders, linkArguments } = this.settings;
    return [
      ...["-Wl,--gc-sections", "-Wl,--as-needed", ...(platform.linkFlags ?? [])],
      ...searchFolders.map((folder) => `-L${folder}`),
      ...linkArguments,
      ...native,
      ...libraries.map((name) => `-l${name}`),
      // Some processors leave their narrowest or widest atomic operations to a library.
      ...(platform.architecture === "x86_64" ? [] : ["-latomic"]),
      ...["-lm", "-pthread"],
    ];
  }

  async link(inputs: readonly string[], program: CProgram, native: readonly string[] = []): Promise<string> {
    const { platform, cc, gccFlags } = this.settings;
    const executable = join(this.folder, "program");
    const command = [
      ...withoutLaunchers(cc),
      ...gccFlags,
      ...inputs,
      "-o",
      executable,
      ...this.linkOptions(program, native),
    ];
    // Whatever a faster linker objects to is left to GCC's own, which takes more and has the messages that people know.
    const faster = fastLinkerFlags(this.settings);
    const first = faster.length > 0 ? await this.#run([...command, ...faster]) : null;
    const { succeeded, messages } = first?.succeeded && first.messages === "" ? first : await this.#run(command);
    const lacksLibc = /cannot find \w*crt\w\.o/.test(messages);
    const advice = lacksLibc ? `\nInstall the C library with \`${installCommand(platform)}\`` : "";
    if (!succeeded) throw new UsageError(`linking failed:\n${excerpt(messages)}${advice}`);
    writeError(messages);
    return executable;
  }

  /** The members of the archive `base` come first. */
  async archive(objects: readonly string[], base: string | null = null): Promise<string> {
    const archive = join(this.folder, "library.a");
    if (base !== null) writeFiles([{ path: archive, content: readFileSync(base) }]);
    const { succeeded, messages } = await this.#run(["ar", "qcD", archive, ...objects]);
    if (!succeeded) throw new UsageError(`making an archive failed:\n${excerpt(messages)}`);
    return archive;
  }

  #run(words: readonly string[], cwd?: string): Promise<Outcome> {
    if (this.settings.verbose) writeError(`${shellWords(words)}\n`);
    return runCommand(words, cwd).catch((error) => Promise.reject(cannotRun(words[0], error)));
  }
}

function cannotRun(command: string, error: Error): UsageError {
  if (errorCode(error) !== "ENOENT") return new UsageError(`cannot run \`${command}\`: ${error.message}`);
  return new UsageError(
    `cannot find \`${command}\`. Install GCC with \`sudo apt-get install gcc libc6-dev\` ` +
      "(or `sudo dnf install gcc`), or name yours with --cc=COMMAND",
  );
}
