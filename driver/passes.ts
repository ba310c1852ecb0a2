/** The passes by name, for listings, dumps and plugins. */

import { type Pass, passesOf } from "../nanopass/index.ts";
import { stages } from "../passes/pipeline.ts";

export const allPasses = (): Pass[] => [...new Set(stages.flatMap((stage) => passesOf(stage)))];

/** The pass whose output `--emit=gimple` writes. */
export const GIMPLE_PASS = "gimple";
