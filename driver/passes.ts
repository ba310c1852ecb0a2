/** Every pass, in the order in which a program meets them. */

import { type Pass, passesOf, type Step } from "../nanopass/index.ts";
import { desugar } from "../passes/desugar/stage.ts";
import { emitStage } from "../passes/emit/stage.ts";
import { expandStage } from "../passes/expand/stage.ts";
import { controlFlow, separation } from "../passes/flow/stage.ts";
import { instantiate } from "../passes/instance/stage.ts";
import { itemsStage } from "../passes/items/stage.ts";
import { lowerStage } from "../passes/lower/stage.ts";
import { resolveStage } from "../passes/resolve/stage.ts";
import { ssaStage } from "../passes/ssa/stage.ts";
import { syntaxStage } from "../passes/syntax/stage.ts";
import { checkBody, typeck } from "../passes/typeck/stage.ts";

const stages: readonly Step[] = [
  syntaxStage,
  expandStage,
  resolveStage,
  itemsStage,
  desugar,
  typeck,
  checkBody,
  separation,
  controlFlow,
  instantiate,
  lowerStage,
  ssaStage,
  emitStage,
];

export const allPasses = (): Pass[] => [...new Set(stages.flatMap((stage) => passesOf(stage)))];

/** The pass whose output `--emit=gimple` writes. */
export const GIMPLE_PASS = "gimple";
