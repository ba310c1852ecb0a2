/** One user's crate, from its settings to its diagnostics. What is then written is the business of `outputs.ts`. */

import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { Crate } from "../ir/def.ts";
import type { Diagnostic } from "../ir/diagnostic.ts";
import type { Edition } from "../ir/span.ts";
import { unwindsByFlag } from "../passes/emit/flags.ts";
import { analyse, attempt } from "./analysis.ts";
import { deferBodies } from "./cargo/deferred.ts";
import { adoptCrateAttributes } from "./crate-attributes.ts";
import { CrateFinder } from "./crates.ts";
import { visibleDiagnostics } from "./diagnostics/report.ts";
import { suitsLaterEdition, withEditionHint } from "./edition-hint.ts";
import { reasonOf, refuseOverwriting, writeFiles } from "./files.ts";
import type { CProgram } from "./gcc.ts";
import { useInstanceCache } from "./generate/bodies.ts";
import { generateProgram } from "./generate.ts";
import { Increment } from "./incremental/increment.ts";
import type { Kept } from "./incremental/kept.ts";
import type { Instruments } from "./instruments.ts";
import { hasLauncher } from "./launchers.ts";
import { contentKey, type ObjectStore, objectsInFolder } from "./objects.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { Parts, recipeOf } from "./parts.ts";
import { compileOptions, Session } from "./session.ts";
import { targetOf } from "./targets/measure.ts";
import { checkBackEnd } from "./translate.ts";

export interface Source {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** `-` is standard input. */
export function readSource(path: string): Source {
  try {
    return path === "-" ? { path: "<anon>", bytes: readFileSync(0) } : { path, bytes: readFileSync(path) };
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

export const stemOf = (path: string): string => (path === "<anon>" ? "rust_out" : parse(path).name);

export const crateNameOf = (settings: Settings, path: string): string =>
  settings.crateName ?? stemOf(path).replace(/[^\p{L}\p{N}_]/gu, "_");

/** What a process that builds one program many times brings to each build. */
export interface Rebuilding {
  readonly kept?: Kept;
  /** Is told of each file just before it is read, or looked for. */
  beforeReading?(path: string): void;
}

export class Compilation {
  readonly session: Session;
  readonly finder: CrateFinder;
  /** Those that the generated program is to be linked with. */
  parts: Parts | null = null;
  #suitsLaterEdition = false;
  #increment: Increment | undefined;
  #storeInstances: (() => void) | null = null;

  constructor(
    readonly source: Source,
    readonly settings: Settings,
    readonly instruments: Instruments,
    private readonly rebuilding: Rebuilding = {},
  ) {
    adoptCrateAttributes(settings, source);
    const links = settings.reaches("end") && settings.crateType !== "lib";
    const { emit } = settings;
    this.finder = new CrateFinder(settings, links && (emit.size !== 1 || !emit.has("metadata")));
    this.session = this.#newSession(settings.edition);
    this.session.inputs.add(source.path);
  }

  #newSession(edition: Edition): Session {
    const { settings, instruments } = this;
    // A program may have the name of the library that it uses.
    const metadata = settings.crateType === "bin" ? `${settings.metadata} program` : settings.metadata;
    return new Session({
      crate: new Crate(crateNameOf(settings, this.source.path), edition, false, metadata),
      target: targetOf(settings),
      options: compileOptions(settings, process.env),
      instruments,
      externNames: [...settings.externs.keys()],
      beforeReading: this.rebuilding.beforeReading,
      findCrate: (name) => instruments.measure("open crates", () => this.finder.find(name)),
    });
  }

  get diagnostics(): Diagnostic[] {
    const diagnostics = visibleDiagnostics(this.session);
    return this.#suitsLaterEdition ? withEditionHint(diagnostics) : diagnostics;
  }

  get hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === "error");
  }

  /** Every file that has been read. */
  get inputs(): string[] {
    return [...this.session.inputs, ...this.finder.inputs];
  }

  /** A launcher such as ccache must see every unit, and so must GCC's dumps. */
  get #isIncremental(): boolean {
    const { incrementalFolder, cc, gccFlags } = this.settings;
    if (hasLauncher(cc) || gccFlags.some((flag) => flag.startsWith("-fdump-"))) return false;
    return this.rebuilding.kept !== undefined || incrementalFolder !== null;
  }

  /** Null unless the build is incremental. */
  openObjects(): ObjectStore | null {
    const { incrementalFolder } = this.settings;
    if (!this.#isIncremental) return null;
    if (this.rebuilding.kept || incrementalFolder === null) return this.rebuilding.kept?.objects ?? null;
    return objectsInFolder(this.#ownFolder(incrementalFolder));
  }

  #ownFolder(incrementalFolder: string): string {
    const { name, identity } = this.session.crate;
    return join(incrementalFolder, `${name}-${contentKey(identity).slice(0, 16)}`);
  }

  #openParts(): Parts | null {
    const { settings, session, finder } = this;
    const { needsEveryRun, extensions } = this.instruments;
    const isPlain =
      session.options.backend === "c" && !unwindsByFlag(session) && !needsEveryRun && extensions.edits.length === 0;
    if (settings.incrementalFolder === null || !isPlain) return null;
    return new Parts(this.#ownFolder(settings.incrementalFolder), finder, recipeOf(session, settings, finder));
  }

  /** For a program that is to be linked. Small units would keep GCC from optimising across them. */
  get unitCount(): number | null {
    return this.#isIncremental && this.settings.optimization === 0 ? null : this.settings.unitCount;
  }

  /** These are written even for a crate with errors. */
  writeReports(): void {
    const files = this.instruments.reportFiles();
    if (files.length > 0)
      refuseOverwriting(
        files.map(({ path }) => path),
        this.inputs,
      );
    writeFiles(files);
  }

  /** Runs every check, up to the stage that the settings name. A crate that `isStored` needs every body lowered. */
  analyse(isStored = true): void {
    const check = (session: Session, increment?: Increment): boolean => {
      try {
        const { defersBodies } = session.options;
        const until = defersBodies ? "items" : this.settings.until;
        const succeeded = analyse(session, this.source.path, this.source.bytes, until, increment);
        if (succeeded && defersBodies) deferBodies(session);
        return succeeded;
      } finally {
        session.endMacroProcesses();
      }
    };
    const { needsEveryRun, extensions } = this.instruments;
    // Dumps and plugins must see every body, and would see the trial of a later edition too.
    const isObserved = needsEveryRun || extensions.edits.length + extensions.macros.size > 0;
    const { kept } = this.rebuilding;
    if (kept && !isStored && !isObserved) this.#increment = new Increment(this.session, kept);
    if (check(this.session, this.#increment) || isObserved) return;
    this.#suitsLaterEdition = suitsLaterEdition(this.session.crate, (edition) => check(this.#newSession(edition)));
  }

  /** Null if an error was found, as in a constant that only one instance evaluates. */
  generate(units: number | null): CProgram | null {
    const { session } = this;
    checkBackEnd(this.settings);
    if (session.crates.some(({ name, isLibrary }) => isLibrary && name === "std")) {
      session.include(this.finder.library.open(`panic_${this.settings.panic}`));
    }
    const instances = this.instruments.needsEveryRun ? null : this.finder.instances(session.options);
    const lowered = instances === null ? null : useInstanceCache(session, instances);
    let program: CProgram | null = null;
    const succeeded = attempt(session, () => {
      this.parts = units === null ? this.#openParts() : null;
      const settled = this.parts ? { code: this.parts, units: this.settings.unitCount } : undefined;
      if (units === null && !settled) this.#increment?.startGenerating();
      program = generateProgram(session, { units, hasArchive: this.finder.archive !== null, settled });
      this.#increment?.finishGenerating();
    });
    if (succeeded && lowered !== null) this.#storeInstances = () => instances?.add(lowered);
    return succeeded ? program : null;
  }

  /** Adds what `generate` lowered to the library's cache. This is best done while waiting for the linker. */
  storeInstances(): void {
    this.#storeInstances?.();
    this.#storeInstances = null;
  }
}
