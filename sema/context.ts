/** What every pass and query is given. */

import type { Crate, Def } from "../ir/def.ts";
import type { Diagnostics } from "../ir/diagnostic.ts";
import type { FlowBody } from "../ir/flow/flow.ts";
import type { ConcreteBody } from "../ir/instance/concrete.ts";
import type { Instance } from "../ir/instance.ts";
import type { LintOptions } from "../ir/lints.ts";
import type { LowFunction } from "../ir/low/low.ts";
import type { Edition, Span } from "../ir/span.ts";
import type { Surface } from "../ir/syntax/surface.ts";
import type { TokenTree } from "../ir/syntax/tokens.ts";
import type { ClosureInfo } from "../ir/typed/explicit.ts";
import type { Type } from "../ir/types/type.ts";
import type { AnyLanguage, Form, Root, Step, Unit } from "../nanopass/index.ts";
import type { Target } from "./target.ts";

export interface CompileOptions {
  readonly crateType: "bin" | "lib" | "staticlib" | "cdylib" | "proc-macro";
  /** False when the command line names no crate and no folder to find one in. */
  readonly mayUseCrates: boolean;
  /** Whether bodies are checked only when a program reaches them. */
  readonly defersBodies: boolean;
  readonly test: boolean;
  /** Added to the crate's root: each is the text between `#![` and `]`. */
  readonly crateAttributes: readonly string[];
  readonly optimization: 0 | 1 | 2 | 3 | "s";
  readonly overflowChecks: boolean;
  readonly debugAssertions: boolean;
  readonly panic: "unwind" | "abort";
  readonly debugInfo: boolean;
  /** Whether that shows variables, and not only lines and functions. */
  readonly debugVariables: boolean;
  readonly mangling: "legacy" | "v0";
  readonly backend: "c" | "gccjit";
  /** Whether the program is loaded into the compiler's process instead of being linked. */
  readonly runsInMemory: boolean;
  /** Whether the program holds all that it needs of the library, leaving nothing to the archive. */
  readonly isStandalone: boolean;
  readonly lints: LintOptions;
  /** Each is `name` or `name="value"`. The target's are included. */
  readonly cfg: ReadonlySet<string>;
  /** From `--check-cfg`: the values that each name may have, with null for none. Empty if nothing is to be checked. */
  readonly expectedCfg: ReadonlyMap<string, ReadonlySet<string | null>>;
  /** What `env!` sees. */
  readonly environment: Readonly<Record<string, string | undefined>>;
}

/**
 * The questions whose answers take passes. `sema/` cannot import those, yet it evaluates constants while types are
 * being checked, so the driver connects these to the pipeline. Each throws `Stop` if the body has errors.
 */
export interface Lowering {
  /** Runs the syntax stage on one file. */
  parseFile(cx: Context, path: string, bytes: Uint8Array, edition: Edition): Form<typeof Surface, "File">;
  /** For a closure or an `async` block. */
  closureInfo(cx: Context, def: Def): ClosureInfo;
  /** The type behind an opaque type, in terms of its parameters. */
  hiddenType(cx: Context, opaque: Def): Type;
  /** The generic control-flow graph of a function, constant, static, closure, `async` block or inline constant. */
  flowBody(cx: Context, def: Def): FlowBody;
  /** The graph of an instance, shims included, with all types concrete. */
  instanceBody(cx: Context, instance: Instance): ConcreteBody;
  /** The optimised low form of a function that may be inlined, else null. */
  inlinableBody(cx: Context, instance: Instance): LowFunction | null;
}

/** The way to the process that runs a crate's procedural macros. */
export interface MacroChannel {
  /** Starts the process if need be, and waits for its next message. Null if it ends without one. */
  exchange(message: Uint8Array): Buffer | null;
  close(): void;
}

export interface Context {
  readonly options: CompileOptions;
  readonly target: Target;
  readonly diagnostics: Diagnostics;
  /** The crate being compiled. */
  readonly crate: Crate;
  /** Every crate loaded so far, dependencies first, and `crate` last. */
  readonly crates: readonly Crate[];
  readonly lowering: Lowering;
  /** Finds and loads a crate by the name that `extern crate` or the extern prelude gives it. */
  loadCrate(name: string): Crate | null;
  /** The names given by `--extern`. */
  readonly externNames: readonly string[];
  /** The function-like macros that plugins add. Each maps the tokens of a call to those of its expansion. */
  readonly pluginMacros: ReadonlyMap<string, (trees: readonly TokenTree[], call: Span) => readonly TokenTree[]>;
  /** Reads a source or included file, and notes the dependency. Throws Node's error if it cannot. */
  readFile(path: string): Uint8Array;
  /** Reads a variable of `options.environment`, and notes the dependency. */
  readVariable(name: string): string | undefined;
  /** Every file that has been read. */
  readonly inputs: Set<string>;
  macroChannel(crate: Crate): MacroChannel;
  run<From extends AnyLanguage, To extends AnyLanguage>(
    step: Step<From, To, Context>,
    input: NoInfer<Root<From>>,
    unit: Unit,
  ): Root<To>;
}
