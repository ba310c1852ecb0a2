/** What the options for work on passes attach to the pipeline: plugins, dumps, verification and timing. */

import { dirname } from "node:path";
import { editPipeline } from "../nanopass/edit.ts";
import { dumper, type Observer, type Pass, passesOf, Runner, type Step, Timer, type Unit } from "../nanopass/index.ts";
import type { Recorder } from "./explorer/recorder.ts";
import type { OutputFile } from "./files.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { allPasses, GIMPLE_PASS } from "./passes.ts";
import type { Extensions } from "./plugins/install.ts";
import type { Plugin } from "./plugins/plugin.ts";
import { timeReport } from "./time-report.ts";
import { Tracer } from "./trace.ts";
import { isLibraryUnit } from "./units.ts";

async function loadExtensions({ plugins: names, operands }: Settings, others: readonly Plugin[]): Promise<Extensions> {
  if (names.length + others.length === 0) return { edits: [], macros: new Map() };
  const [{ loadPlugin }, { install }] = [await import("./plugins/load.ts"), await import("./plugins/install.ts")];
  const crateFolder = dirname(operands.at(-1) ?? ".");
  return install([...(await Promise.all(names.map((name) => loadPlugin(name, crateFolder)))), ...others]);
}

export class Instruments {
  readonly runner: Runner;
  /** The pieces of the text for `--emit=gimple`. */
  readonly gimple: string[] = [];
  readonly #timer: Timer | null;
  readonly #tracer: Tracer | null;
  readonly #edited = new Map<Step, Step>();

  private constructor(
    private readonly settings: Settings,
    readonly extensions: Extensions,
    private readonly recorder: Recorder | null,
    write: (text: string) => void,
  ) {
    this.#timer = settings.timeReport ? new Timer() : null;
    this.#tracer = settings.traceFile === null ? null : new Tracer();
    const observers: Observer[] = [this.#timer, this.#tracer, recorder].filter((observer) => observer !== null);
    const after = settings.dumpAfter;
    if (after.size > 0) observers.push(dumper({ after, filter: settings.dumpFilter, write }));
    if (settings.emit.has("gimple")) {
      observers.push(dumper({ after: new Set([GIMPLE_PASS]), write: (text) => this.gimple.push(text) }));
    }
    this.runner = new Runner({ verify: settings.verify, disabled: settings.disabled, observers });
    for (const name of after) if (name !== "all") this.#passNamed(name);
    for (const name of settings.disabled) {
      if (!this.#passNamed(name).optional) throw new UsageError(`the pass \`${name}\` is not optional`);
    }
  }

  /** Dumps go to `write`. `plugins` come after those that the settings name. */
  static async create(
    settings: Settings,
    write: (text: string) => void,
    plugins: readonly Plugin[] = [],
  ): Promise<Instruments> {
    const { verify, dumpAfter, dumpFilter, emit, explorerFile } = settings;
    const extensions = await loadExtensions(settings, plugins);
    const prints = dumpAfter.size > 0 || emit.has("gimple") || explorerFile !== null;
    if (prints || verify || extensions.edits.length > 0) await import("./printers.ts");
    const explorer = explorerFile === null ? null : await import("./explorer/recorder.ts");
    return new Instruments(settings, extensions, explorer && new explorer.Recorder(dumpFilter), write);
  }

  /** Whether passes are watched or left out, so that no cached result may stand in for theirs. */
  get needsEveryRun(): boolean {
    const { verify, disabled, dumpAfter } = this.settings;
    return verify || disabled.size + dumpAfter.size > 0 || (this.#timer ?? this.#tracer ?? this.recorder) !== null;
  }

  get passes(): Pass[] {
    return allPasses().flatMap((pass) => passesOf(editPipeline(pass, this.extensions.edits)));
  }

  #passNamed(name: string): Pass {
    const pass = this.passes.find((pass) => pass.name === name);
    if (pass !== undefined) return pass;
    throw new UsageError(`there is no pass named \`${name}\`; see \`swarf --print passes\``);
  }

  /** Plugins leave the library alone, so a program means the same whether or not that comes from the cache. */
  withPlugins<Given extends Step>(step: Given, unit: Unit): Given {
    if (this.extensions.edits.length === 0 || isLibraryUnit(unit)) return step;
    const edited = this.#edited.get(step) ?? editPipeline(step, this.extensions.edits);
    this.#edited.set(step, edited);
    // An edit keeps the languages of a step.
    return edited as Given;
  }

  /** Times work that is not a pass. */
  measure<Result>(name: string, work: () => Result): Result {
    const end = this.#begin(name);
    try {
      return work();
    } finally {
      end();
    }
  }

  measureAsync<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const end = this.#begin(name);
    return work().finally(end);
  }

  #begin(name: string): () => void {
    this.#timer?.before({ name: `(${name})` });
    this.#tracer?.before();
    return () => {
      this.#timer?.after();
      this.#tracer?.end(`(${name})`);
    };
  }

  /** Empty unless a report was asked for. */
  timeReport(): string {
    return this.#timer === null ? "" : timeReport(this.#timer, this.passes);
  }

  /** The trace and the explorer's page, if they were asked for. */
  reportFiles(): OutputFile[] {
    const { traceFile, explorerFile } = this.settings;
    return [
      ...(traceFile !== null && this.#tracer ? [{ path: traceFile, content: this.#tracer.toJson() }] : []),
      ...(explorerFile !== null && this.recorder ? [{ path: explorerFile, content: this.recorder.toHtml() }] : []),
    ];
  }
}
