/** What a test's directives ask for. */

import type { Directive } from "./directives.ts";

export const actions = ["preprocess", "compile", "assemble", "link", "run"] as const;
export type Action = (typeof actions)[number];

export type MessageKind = "error" | "warning" | "note" | "message" | "bogus";

/** A `dg-error` or one of its kin. */
export interface ExpectedMessage {
  readonly kind: MessageKind;
  /** Matches a run of whole lines of the compiler's output. */
  readonly regex: RegExp;
  readonly comment: string;
  /** Zero for a message at any line or none. */
  readonly line: number;
  readonly expectsFailure: boolean;
  readonly directive: Directive;
}

/** The lines between `dg-begin-multiline-output` and its end. */
export interface ExpectedBlock {
  readonly regex: RegExp;
  readonly firstLine: number;
  readonly lastLine: number;
  readonly expectsFailure: boolean;
}

export type Subject =
  | { readonly kind: "assembler" }
  | { readonly kind: "dump"; readonly pass: string }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "output" };

/** A command of `dg-final`. */
export interface FinalCheck {
  readonly title: string;
  readonly subject: Subject;
  /** Null asks only whether the subject exists. */
  readonly regex: RegExp | null;
  readonly wanted: number | "some";
  readonly expectsFailure: boolean;
}

/** A `dg-gdb`, or with no command a `dg-gdb-stop`. */
export interface DebuggerStep {
  readonly command: string | null;
  readonly line: number;
  /** Null if any answer will do. */
  readonly regex: RegExp | null;
}

export class Plan {
  /** Null until a `dg-do` applies. */
  action: Action | null = null;
  /** Set by a `dg-do` for other targets, and overruled by one for this target. */
  isForOtherTargets = false;
  isSkipped = false;
  options: string[] = [];
  additionalSources: string[] = [];
  additionalFiles: string[] = [];
  environment: Record<string, string> = {};
  seconds: number | null = null;
  timeFactor = 1;

  messages: ExpectedMessage[] = [];
  blocks: ExpectedBlock[] = [];
  pruned: RegExp[] = [];
  expectsExcessErrors = false;

  /** The program is meant to end with a failure, and that is a pass. */
  shouldFail = false;
  expectsRunFailure = false;
  /** A Tcl pattern, joined from every `dg-output`. */
  output: string | null = null;
  expectsOutputFailure = false;

  finalChecks: FinalCheck[] = [];
  debuggerSteps: DebuggerStep[] = [];

  get isSupported(): boolean {
    return !this.isSkipped && (this.action !== null || !this.isForOtherTargets);
  }
}
