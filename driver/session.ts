/** One compilation of one crate: the `Context` that its passes are given. */

import { readFileSync } from "node:fs";
import type { Crate } from "../ir/def.ts";
import { Diagnostics } from "../ir/diagnostic.ts";
import type { AnyLanguage, Root, Step, Unit } from "../nanopass/index.ts";
import { syntaxStage } from "../passes/pipeline.ts";
import type { CompileOptions, Context, Lowering } from "../sema/context.ts";
import { type Target, targetCfg } from "../sema/target.ts";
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
    ...(debugAssertions ? ["debug_assertions", "ub_checks"] : []),
    ...(overflowChecks ? ["overflow_checks"] : []),
    ...(test ? ["test"] : []),
    `panic="${panic}"`,
    ...settings.cfg,
  ]);
  const behaviour = { optimization, overflowChecks, debugAssertions, panic, debugInfo };
  const lints = { levels: settings.lints, forced: settings.forcedLints, cap: settings.lintCap };
  return { ...behaviour, lints, cfg, environment, crateType, crateAttributes, test };
}

export interface SessionParts {
  readonly crate: Crate;
  readonly target: Target;
  readonly options: CompileOptions;
  readonly instruments: Instruments;
  readonly externNames: readonly string[];
  findCrate(name: string): Crate | null;
}

export class Session implements Context {
  readonly target: Target;
  readonly diagnostics = new Diagnostics();
  readonly crate: Crate;
  readonly crates: Crate[] = [];
  readonly options: CompileOptions;
  readonly externNames: readonly string[];
  readonly pluginMacros: Context["pluginMacros"];
  /** Every file that has been read. */
  readonly inputs = new Set<string>();
  readonly lowering: Lowering = {
    ...lowering,
    inlinableBody,
    parseFile: (cx, path, bytes, edition) => cx.run(syntaxStage, { kind: "SourceBytes", path, bytes, edition }, path),
  };

  constructor(private readonly parts: SessionParts) {
    this.crate = parts.crate;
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
    if (crate === null) return null;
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
    const bytes = readFileSync(path);
    this.inputs.add(path);
    return bytes;
  }

  run<From extends AnyLanguage, To extends AnyLanguage>(
    step: Step<From, To, Context>,
    input: NoInfer<Root<From>>,
    unit: Unit,
  ): Root<To> {
    const { instruments } = this.parts;
    return instruments.runner.run(instruments.withPlugins(step, unit), input, this, unit);
  }
}
