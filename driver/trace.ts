/** Records each run of each pass in Chrome's trace format, which Perfetto opens and `npm run bench` sums. */

import { type AnyNode, countNodes, type Observer, type Pass, type Unit } from "../nanopass/index.ts";

/** Times are in microseconds. */
export interface TraceEvent {
  readonly name: string;
  readonly ph: "X";
  readonly pid: number;
  readonly tid: number;
  readonly ts: number;
  readonly dur: number;
  /** `self` leaves out the passes that ran inside this one. */
  readonly args: {
    readonly self: number;
    readonly unit?: string;
    readonly nodesIn?: number;
    readonly nodesOut?: number;
  };
}

export class Tracer implements Observer {
  readonly #events: TraceEvent[] = [];
  readonly #open: { readonly start: number; inner: number }[] = [];
  /** The clock stops while nodes are counted. */
  #paused = 0;

  before(): void {
    this.#open.push({ start: this.#now(), inner: 0 });
  }

  after(pass: Pass, input: AnyNode, output: AnyNode | null, unit: Unit): void {
    this.end(pass.name, () => ({
      unit: unit.toString(),
      nodesIn: countNodes(pass.from, input),
      nodesOut: output === null ? 0 : countNodes(pass.to, output),
    }));
  }

  end(name: string, describe: () => Omit<TraceEvent["args"], "self"> = () => ({})): void {
    const now = this.#now();
    const { start, inner } = this.#open.pop() ?? { start: now, inner: 0 };
    const outer = this.#open.at(-1);
    if (outer) outer.inner += now - start;
    const args = { self: now - start - inner, ...describe() };
    this.#events.push({ name, ph: "X", pid: 1, tid: 1, ts: start, dur: now - start, args });
    this.#paused += this.#now() - now;
  }

  #now(): number {
    return Math.round(1000 * performance.now()) - this.#paused;
  }

  toJson(): string {
    return JSON.stringify({ traceEvents: this.#events });
  }
}
