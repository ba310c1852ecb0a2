/** Everything that a command line can say. */

import { availableParallelism } from "node:os";
import type { LintLevel } from "../../ir/lints.ts";
import type { Edition } from "../../ir/span.ts";
import type { CompileOptions } from "../../sema/context.ts";
import { hasLauncher } from "../launchers.ts";
import { gccOf, hostPlatform, type Platform } from "../targets/platforms.ts";

/** The points after which a compilation can stop, in order. */
export const stages = ["parse", "expand", "resolve", "items", "desugar", "typeck", "flow", "end"] as const;
export type Stage = (typeof stages)[number];

export const outputKinds = ["link", "metadata", "obj", "asm", "c", "gimple", "llvm-ir", "dep-info"] as const;
export type OutputKind = (typeof outputKinds)[number];

export type CrateType = CompileOptions["crateType"] | "dylib";

/** A mistake in the call, or something missing from the machine. It is reported in one line, with status 1. */
export class UsageError extends Error {}

export class Settings {
  /** The words that are not options. */
  readonly operands: string[] = [];
  /** The words after `--`. */
  programArguments: readonly string[] = [];
  readonly requests: string[] = [];
  verbose = false;

  edition: Edition = 2015;
  readonly cfg: string[] = [];
  readonly expectedCfg = new Map<string, ReadonlySet<string | null>>();
  crateName: string | null = null;
  crateTypes: readonly CrateType[] = [];
  metadata = "";
  checksDependencies = false;
  readonly crateAttributes: string[] = [];
  test = false;
  readonly externs = new Map<string, string | null>();
  readonly searchFolders: string[] = [];
  readonly linkArguments: string[] = [];
  /** Those of the link arguments that `-l` gave. */
  readonly libraries: string[] = [];

  optimization: 0 | 1 | 2 | 3 | "s" = 0;
  /** These two follow the optimisation level unless they are given. */
  overflowChecks: boolean | null = null;
  debugAssertions: boolean | null = null;
  panic: "unwind" | "abort" = "unwind";
  debugInfo = false;
  debugVariables = true;
  mangling: CompileOptions["mangling"] = "legacy";
  backend: CompileOptions["backend"] = "c";
  mayRunInMemory = true;
  /** Whether the C that is asked for holds what it needs of the library. */
  standaloneC = true;
  mostUnits: number | null = null;
  platform: Platform = hostPlatform;
  namedCc: readonly string[] | null = null;
  readonly gccFlags: string[] = [];
  /** Whether the flags hold those of `-C target-cpu` or `-C target-feature`. */
  choosesProcessor = false;

  output: string | null = null;
  outputFolder = ".";
  extraFileName = "";
  /** Each with its own path, if it was given one. Empty means `link`. */
  readonly emit = new Map<OutputKind, string | null>();
  /** As for GCC's `-MD`: a dependency file beside whatever else is written. */
  dependencyFile: string | boolean = false;
  until: Stage = "end";
  watch = false;
  incrementalFolder: string | null = null;

  errorFormat: "human" | "short" | "json" = "human";
  colour: "auto" | "always" | "never" = "auto";
  /** What `--json` asks for. */
  readonly json = new Set<string>();
  mostErrors = 0;
  readonly lints: [name: string, level: LintLevel][] = [];
  readonly forcedLints: string[] = [];
  lintCap: LintLevel = "forbid";

  readonly dumpAfter = new Set<string>();
  dumpFilter: string | null = null;
  explorerFile: string | null = null;
  verify = false;
  readonly disabled = new Set<string>();
  timeReport = false;
  traceFile: string | null = null;
  readonly plugins: string[] = [];

  librarySource: string | null = null;
  rebuild: string | null = null;

  /** The command of the C compiler, which is the platform's own unless one is named. */
  get cc(): readonly string[] {
    return this.namedCc ?? [gccOf(this.platform)];
  }

  set cc(command: readonly string[]) {
    this.namedCc = command;
  }

  /** The types of file to link. */
  get products(): readonly CrateType[] {
    return this.test || this.crateTypes.length === 0 ? ["bin"] : this.crateTypes;
  }

  /** The type that code is generated for. It serves all the products, since an `.rlib` holds no code. */
  get crateType(): CompileOptions["crateType"] {
    const type = this.products.find((product) => product !== "lib") ?? "lib";
    return type === "dylib" ? "cdylib" : type;
  }

  set crateType(type: CrateType) {
    this.crateTypes = [type];
  }

  /** The units are compiled all at once, so only a launcher, which may have other machines, gets more than one a core. */
  get unitCount(): number {
    const wanted = this.mostUnits ?? availableParallelism();
    return hasLauncher(this.cc) ? wanted : Math.min(wanted, availableParallelism());
  }

  reaches(stage: Stage): boolean {
    return stages.indexOf(stage) <= stages.indexOf(this.until);
  }
}
