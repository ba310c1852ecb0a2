/** One build's use of what earlier builds in the process have kept. A step with errors leaves that as it was. */

import type { Context } from "../../sema/context.ts";
import { useCarryOver } from "../generate/bodies.ts";
import { CarryOver } from "./carry-over.ts";
import type { Kept } from "./kept.ts";
import { Recheck } from "./recheck.ts";
import { Survey } from "./survey.ts";

export class Increment {
  #recheck: Recheck | null = null;
  #carryOver: CarryOver | null = null;

  constructor(
    private readonly cx: Context,
    private readonly kept: Kept,
  ) {}

  /** Null after an error, whose stand-ins cannot be compared. */
  startChecking(): Recheck | null {
    const { cx, kept } = this;
    if (cx.diagnostics.errorCount === 0) this.#recheck = new Recheck(cx, new Survey(cx), kept.verdicts);
    return this.#recheck;
  }

  finishChecking(): void {
    if (this.#recheck !== null && this.cx.diagnostics.errorCount === 0) this.kept.verdicts = this.#recheck.verdicts;
  }

  /** With debugging information, every instance holds its lines, so none is carried over. */
  startGenerating(): void {
    if (this.#recheck === null || this.cx.options.debugInfo) return;
    this.#carryOver = new CarryOver(this.cx, this.#recheck.survey, this.kept.lowered);
    useCarryOver(this.cx, this.#carryOver);
  }

  finishGenerating(): void {
    if (this.#carryOver !== null && this.cx.diagnostics.errorCount === 0) this.kept.lowered = this.#carryOver.finish();
  }
}
