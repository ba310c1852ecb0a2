/** The two standard observers: dumps and timing. */

import type { AnyNode } from "./grammar.ts";
import type { Pass } from "./pass.ts";
import { print } from "./print.ts";
import type { Observer } from "./runner.ts";

export interface DumpOptions {
  /** Names of passes, or `all`. */
  readonly after: ReadonlySet<string>;
  /** Keeps only the units whose name contains this. */
  readonly filter?: string | null;
  write(text: string): void;
}

export function dumper({ after, filter, write }: DumpOptions): Observer {
  return {
    after(pass, _input, output, unit) {
      if (output === null || !(after.has(pass.name) || after.has("all"))) return;
      if (filter && !unit.toString().includes(filter)) return;
      write(`// after ${pass.name} (${pass.to.name}): ${unit}\n${print(pass.to, output).trimEnd()}\n\n`);
    },
  };
}

export interface PassTime {
  runs: number;
  milliseconds: number;
}

/** A pass may ask for another unit to be compiled. That time is charged to the inner passes alone. */
export class Timer implements Observer {
  readonly times = new Map<string, PassTime>();
  readonly #running: PassTime[] = [];
  #since = 0;

  constructor(private readonly now: () => number = () => performance.now()) {}

  before(pass: Pick<Pass, "name">, _input?: AnyNode): void {
    this.#charge();
    const time = this.times.get(pass.name) ?? { runs: 0, milliseconds: 0 };
    this.times.set(pass.name, time);
    time.runs++;
    this.#running.push(time);
  }

  after(): void {
    this.#charge();
    this.#running.pop();
  }

  #charge(): void {
    const now = this.now();
    const innermost = this.#running.at(-1);
    if (innermost) innermost.milliseconds += now - this.#since;
    this.#since = now;
  }
}
