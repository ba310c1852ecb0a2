/** Errors and warnings, as data. The driver renders them. */

import { Stop } from "../nanopass/index.ts";
import type { Span } from "./span.ts";

export interface Label {
  readonly span: Span;
  readonly message: string;
  /** Set on a further place that is as much at fault as the first. */
  readonly isPrimary?: boolean;
}

/** A change to the source that an editor can offer. */
export interface Suggestion extends Label {
  /** The text that takes the place of the span. */
  readonly replacement: string;
  /** Whether it is safe to apply without reading it. */
  readonly isCertain?: boolean;
}

export interface Details {
  /** Shown under the primary span. */
  readonly label?: string;
  readonly secondary?: readonly Label[];
  readonly notes?: readonly string[];
  readonly help?: string;
  readonly suggestions?: readonly Suggestion[];
}

export interface Diagnostic extends Details {
  readonly severity: "error" | "warning";
  /** rustc's code, such as `E0308`, or the name of a lint. */
  readonly code: string | null;
  readonly span: Span | null;
  readonly message: string;
}

/** What a lint has found. Its level decides later whether it is a warning, an error or nothing. */
export interface Finding extends Details {
  readonly lint: string;
  readonly span: Span;
  readonly message: string;
}

export class Diagnostics {
  readonly all: Diagnostic[] = [];
  readonly findings: Finding[] = [];
  /** Counts repeats too, so that a pass can tell whether it met an error by comparing before and after. */
  errorCount = 0;
  readonly #muted = new Set<string | null>();
  readonly #seen = new Set<string>();

  /** A repeat of a diagnostic is dropped. */
  report(diagnostic: Diagnostic): void {
    const { span, message, severity } = diagnostic;
    if (severity === "error") this.errorCount++;
    const key = `${span?.file.path}:${span?.start}:${span?.callSite.start}:${message}`;
    if (this.#seen.has(key) || this.#muted.has(diagnostic.code)) return;
    this.#seen.add(key);
    this.all.push(diagnostic);
  }

  /** From here on, errors with these codes may follow from one that has been reported. They count, but are not shown. */
  mute(codes: readonly string[]): void {
    for (const code of codes) this.#muted.add(code);
  }

  error(span: Span | null, code: string | null, message: string, details: Details = {}): void {
    this.report({ severity: "error", code, span, message, ...details });
  }

  /** Reports a lint, by rustc's name for it. Even one that is denied stops no pass, and is not in `errorCount`. */
  lint(lint: string, span: Span, message: string, details: Details = {}): void {
    this.findings.push({ lint, span, message, ...details });
  }

  /** Reports an error and abandons the unit being compiled. */
  fatal(span: Span | null, code: string | null, message: string, details: Details = {}): never {
    this.error(span, code, message, details);
    throw new Stop(message);
  }

  /** For valid Rust that Swarf cannot compile. `what` is a noun phrase. */
  unsupported(span: Span | null, what: string): never {
    return this.fatal(span, null, `Swarf does not support ${what} yet`);
  }
}
