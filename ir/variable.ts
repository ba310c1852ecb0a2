/** Local variables and the labels of loops and blocks, once names are resolved. */

import { type Terminal, terminal } from "../nanopass/index.ts";

/** Compared by `id`, which is unique in a body together with its closures. */
export interface Variable {
  readonly id: number;
  readonly name: string;
}

export const showVariable = ({ id, name }: Variable): string => (id < 0 ? `${name}~${-id}` : `${name}#${id}`);

export const variable: Terminal<Variable> = terminal("variable", { show: showVariable });

let lastFresh = 0;

/** A variable or label that the compiler introduces. Those of the source have ids from zero up. */
export const freshVariable = (name: string): Variable => ({ id: --lastFresh, name });
