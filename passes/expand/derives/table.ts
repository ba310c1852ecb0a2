/** The built-in derives, by name. */

import { eq, ord, partialEq, partialOrd } from "./comparisons.ts";
import { debug } from "./debug.ts";
import type { Recipe } from "./derive.ts";
import { hash } from "./hash.ts";
import { clone, copy, defaultValue } from "./values.ts";

export const DERIVES: ReadonlyMap<string, Recipe> = new Map(
  Object.entries({
    Clone: clone,
    Copy: copy,
    Debug: debug,
    Default: defaultValue,
    Eq: eq,
    Hash: hash,
    Ord: ord,
    PartialEq: partialEq,
    PartialOrd: partialOrd,
  }),
);
