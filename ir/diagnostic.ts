/** Errors and warnings, as data. The driver renders them. */

import { Stop } from "../nanopass/index.ts";
import type { Span } from "./span.ts";

export interface Label {
  readonly span: Span;
  readonly message: string;
}

export interface Details {
  /** Shown under the primary span. */
  readonly label?: string;
  readonly secondary?: readonly Label[];
  readonly notes?: readonly string[];
  readonly help?: string;
}

export interface Diagnostic extends Details {
  readonly severity: "error" | "warning";
  /** rustc's code, such as `E0308`, or the name of a lint. */
  readonly code: string | null;
  readonly span: Span | null;
  readonly message: string;
}

export class Diagnostics {
  readonly all: Diagnostic[] = [];
  /** Counts repeats too, so that a pass can tell whether it met an error by comparing before and after. */
  errorCount = 0;
  readonly #seen = new Set<string>();

  /** A repeat of a diagnostic is dropped. */
  report(diagnostic: Diagnostic): void {
    const { span, message, severity } = diagnostic;
    if (severity === "error") this.errorCount++;
    const key = `${span?.file.path}:${span?.start}:${span?.callSite.start}:${message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.all.push(diagnostic);
  }

  error(span: Span | null, code: string | null, message: string, details: Details = {}): void {
    this.report({ severity: "error", code, span, message, ...details });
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
