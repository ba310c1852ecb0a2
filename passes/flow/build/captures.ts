/**
 * The body of a closure names the variables outside it, but may capture only parts of them: `x.0` without `x`. So a
 * place outside stays a stand-in while it is extended step by step, until it reaches a capture.
 */

import { bug } from "../../../ir/assert.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import type { Capture } from "../../../ir/typed/explicit.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Variable } from "../../../ir/variable.ts";

export class Captures {
  /** By path: the id of a variable, then each step after a dot. */
  readonly #places = new Map<string, Place>();
  readonly #standIns = new Map<Place, string>();

  /** `holder` holds the captured value, or a reference to it. */
  add({ variable, path, mode }: Capture, holder: Place): void {
    this.#places.set([variable.id, ...path].join("."), mode === "value" ? holder : flow.dereference(holder));
  }

  variable({ id }: Variable, type: Type): Place {
    return this.#at(String(id), type);
  }

  field(base: Place, variant: number, index: number, type: Type): Place {
    const path = this.#standIns.get(base);
    return path === undefined ? flow.field(base, index, type, variant) : this.#at(`${path}.${index}`, type);
  }

  dereference(base: Place, type: Type): Place {
    const path = this.#standIns.get(base);
    return path === undefined ? flow.dereference(base, type) : this.#at(`${path}.*`, type);
  }

  /** The capture that a place lies in, and the steps that are left from there. */
  covering({ id, name }: Variable, path: Capture["path"]): [Place, Capture["path"]] {
    for (let taken = 0; taken <= path.length; taken++) {
      const captured = this.#places.get([id, ...path.slice(0, taken)].join("."));
      if (captured !== undefined) return [captured, path.slice(taken)];
    }
    return bug(`${name} is not captured`);
  }

  #at(path: string, type: Type): Place {
    const captured = this.#places.get(path);
    if (captured !== undefined) return captured;
    const standIn = flow.local(-1, type);
    this.#standIns.set(standIn, path);
    return standIn;
  }
}
