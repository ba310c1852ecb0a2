/** Shows the steps of setting up the library, on standard error. */

import type { Settings } from "../options/settings.ts";
import { errorsGoToTerminal, writeError } from "../terminal.ts";

const BAR_WIDTH = 24;

export class Progress {
  readonly #isQuiet: boolean;
  readonly #redraws = errorsGoToTerminal();
  #title = "";
  #filled = -1;

  constructor(settings: Settings) {
    this.#isQuiet = settings.errorFormat === "json";
  }

  say(text: string): void {
    this.#write(`swarf: ${text}\n`);
  }

  /** Gives the function that ends the step. */
  begin(title: string): () => void {
    const start = performance.now();
    this.#title = `  ${title}`.padEnd(40);
    this.#filled = -1;
    if (this.#redraws) this.#write(`${this.#title}\r`);
    return () => this.#write(`${this.#title}${((performance.now() - start) / 1000).toFixed(1).padStart(6)} s\n`, true);
  }

  /** On a terminal, draws a bar beside the current step. */
  advance(done: number, total: number): void {
    const filled = Math.floor((BAR_WIDTH * done) / total);
    if (!this.#redraws || filled === this.#filled) return;
    this.#filled = filled;
    this.#write(`${this.#title}[${"#".repeat(filled).padEnd(BAR_WIDTH)}]\r`);
  }

  #write(text: string, clears = false): void {
    if (!this.#isQuiet) writeError(clears && this.#redraws ? `\x1b[K${text}` : text);
  }
}
