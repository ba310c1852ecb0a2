/** Queries are memoised questions. A query that needs its own answer is an error in the program. */

import type { Def } from "../ir/def.ts";
import { Table } from "../ir/table.ts";
import { Stop } from "../nanopass/index.ts";
import type { Context } from "./context.ts";
import { stopIfTooLarge } from "./limits.ts";

export type Query<Key, Value> = (cx: Context, key: Key) => Value;

/**
 * A question about a definition, whose answer depends only on its crate and that crate's dependencies. Unless
 * `isStored` is false, the answers known when a crate is written out go with it: see `Table`.
 *
 * `subject` completes "the … of", as in "type". `onCycle` may report a cycle in better words.
 */
export function defineQuery<Value>(
  subject: string,
  compute: Query<Def, Value>,
  isStored = true,
  onCycle?: Query<Def, never>,
): Query<Def, Value> {
  const answers = new Table<Value>(subject, isStored);
  // A failure lasts only for the compilation that has reported it.
  const statesOf = perContext(() => new Map<Def, "running" | Stop>());
  return (cx, def) => {
    const known = answers.find(def);
    if (known !== undefined) return known;
    const states = statesOf(cx);
    const state = states.get(def);
    if (state === "running") {
      onCycle?.(cx, def);
      cx.diagnostics.fatal(def.span, "E0391", `the ${subject} of \`${def}\` depends on itself`);
    }
    if (state !== undefined) throw state;
    states.set(def, "running");
    try {
      const answer = compute(cx, def);
      answers.set(def, answer);
      states.delete(def);
      return answer;
    } catch (thrown) {
      const error = def.crate.isLibrary ? thrown : stopIfTooLarge(cx, def.span, thrown);
      if (error instanceof Stop) states.set(def, error);
      else states.delete(def);
      throw error;
    }
  };
}

/** State that lasts for one compilation. */
export function perContext<State>(create: (cx: Context) => State): (cx: Context) => State {
  const states = new WeakMap<Context, State>();
  return (cx) => {
    let state = states.get(cx);
    if (state === undefined) {
      state = create(cx);
      states.set(cx, state);
    }
    return state;
  };
}

/** A question about anything with identity, such as a type or an instance, remembered for one compilation. */
export function memoize<Key, Value>(compute: Query<Key, Value>): Query<Key, Value> {
  const answersOf = perContext(() => new Map<Key, Value>());
  return (cx, key) => {
    const answers = answersOf(cx);
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = compute(cx, key);
      answers.set(key, answer);
    }
    return answer;
  };
}
