/** One compilation of one crate: the `Context` that its passes are given. */

import { readFileSync } from "node:fs";
import type { Crate } from "../ir/def.ts";
import { Diagnostics } from "../ir/diagnostic.ts";
import type { AnyLanguage, Root, Step, Unit } from "../nanopass/index.ts";
import { syntaxStage } from "../passes/pipeline.ts";
import type { CompileOptions, Context, Lowering, MacroChannel } from "../sema/context.ts";
import { type Target, targetCfg } from "../sema/target.ts";
import { defersBodies, withDeferredBodies } from "./cargo/deferred.ts";
import { chosenFeatures } from "./cargo/features.ts";
import { MacroProcess } from "./cargo/macro-process.ts";
import { inlinableBody } from "./generate.ts";
import type { Instruments } from "./instruments.ts";
import { lowering } from "./lowering.ts";
import type { Settings } from "./options/settings.ts";
import { targetOf } from "./targets/measure.ts";

export function compileOptions(settings: Settings, environment: CompileOptions["environment"]): CompileOptions {
  const { optimization, panic, debugInfo, crateType, crateAttributes, test } = settings;
  const debugAssertions = settings.debugAssertions ?? optimization === 0;
  const overflowChecks = settings.overflowChecks ?? debugAssertions;
  const cfg = new Set([
    ...targetCfg(targetOf(settings)),
    ...chosenFeatures(settings).map((feature) => `target_feature="${feature}"`),
    ...(crateType === "proc-macro" ? ["proc_macro"] : []),
    ...(debugAssertions ? ["debug_assertions", "ub_checks"] : []),
    ...(overflowChecks ? ["overflow_checks"] : []),
    ...(test ? ["test"] : []),
    `panic="${panic}"`,
    ...settings.cfg,
  ]);
  const behaviour = { optimization, overflowChecks, debugAssertions, panic, debugInfo };
  const { mangling, backend, emit } = settings;
  const emission = {
    mangling,
    backend,
    debugVariables: debugInfo && settings.debugVariables,
    runsInMemory: backend === "gccjit" && settings.operands[0] === "run" && settings.mayRunInMemory && !settings.watch,
    isStandalone: emit.has("c") && settings.standaloneC,
  };
  const lints = { levels: settings.lints, forced: settings.forcedLints, cap: settings.lintCap };
  const mayUseCrates = settings.externs.size > 0 || settings.searchFolders.length > 0;
  return {
    ...behaviour,
    ...emission,
    mayUseCrates,
    defersBodies: defersBodies(settings),
    lints,
    cfg,
    expectedCfg: settings.expectedCfg,
    environment,
    crateType,
    crateAttributes,
    test,
  };
}

export interface SessionParts {
  readonly crate: Crate;
  readonly target: Target;
  readonly options: CompileOptions;
  readonly instruments: Instruments;
  readonly externNames: readonly string[];
  findCrate(name: string): Crate | null;
  /** Is told of each file just before it is read, or looked for. */
  beforeReading?(path: string): void;
  /** For the context of a dependency's bodies: the compilation that has reached them. */
  readonly user?: Session;
}

const passes: Lowering = {
  ...lowering,
  inlinableBody,
  parseFile: (cx, path, bytes, edition) => cx.run(syntaxStage, { kind: "SourceBytes", path, bytes, edition }, path),
};

export class Session implements Context {
  readonly target: Target;
  readonly diagnostics: Diagnostics;
  readonly crate: Crate;
  readonly crates: Crate[] = [];
  readonly options: CompileOptions;
  readonly externNames: readonly string[];
  readonly pluginMacros: Context["pluginMacros"];
  readonly inputs = new Set<string>();
  readonly variablesRead = new Set<string>();
  readonly lowering: Lowering;
  readonly #macroProcesses = new Map<Crate, MacroProcess>();

  constructor(private readonly parts: SessionParts) {
    this.crate = parts.crate;
    this.diagnostics = parts.user?.diagnostics ?? new Diagnostics();
    this.lowering =
      parts.user?.lowering ??
      withDeferredBodies(passes, (crate, own) => {
        const options = { ...parts.options, ...own, lints: { levels: [], forced: [], cap: "allow" } } as const;
        return new Session({ ...parts, crate, options, user: this });
      });
    this.target = parts.target;
    this.options = parts.options;
    this.externNames = parts.externNames;
    this.pluginMacros = new Map(
      [...parts.instruments.extensions.macros].map(([name, expand]) => [
        name,
        (trees, call) => expand(this, trees, call),
      ]),
    );
    this.crates.push(this.crate);
    for (const dependency of this.crate.dependencies) this.include(dependency);
  }

  loadCrate(name: string): Crate | null {
    const crate = this.parts.findCrate(name);
    if (crate === null || crate.isProcedural) return crate;
    if (!this.crate.dependencies.includes(crate)) this.crate.dependencies.push(crate);
    this.include(crate);
    return crate;
  }

  /** Makes a crate, and those that it needs, part of the program. */
  include(crate: Crate): void {
    if (this.crates.includes(crate)) return;
    for (const dependency of crate.dependencies) this.include(dependency);
    this.crates.splice(-1, 0, crate);
  }

  readFile(path: string): Uint8Array {
    this.parts.beforeReading?.(path);
    const bytes = readFileSync(path);
    this.inputs.add(path);
    return bytes;
  }

  readVariable(name: string): string | undefined {
    const { environment } = this.options;
    this.variablesRead.add(name);
    return Object.hasOwn(environment, name) ? environment[name] : undefined;
  }

  macroChannel(crate: Crate): MacroChannel {
    const channel = this.#macroProcesses.get(crate) ?? new MacroProcess(crate);
    this.#macroProcesses.set(crate, channel);
    return channel;
  }

  endMacroProcesses(): void {
    for (const channel of this.#macroProcesses.values()) channel.close();
  }

  run<From extends AnyLanguage, To extends AnyLanguage>(
    step: Step<From, To, Context>,
    input: NoInfer<Root<From>>,
    unit: Unit,
  ): Root<To> {
    const { instruments, user } = this.parts;
    return instruments.runner.run(user ? step : instruments.withPlugins(step, unit), input, this, unit);
  }
}
