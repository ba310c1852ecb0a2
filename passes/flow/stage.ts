/** From a routine of `separate-bodies` to `Flow`. */

import { pipeline } from "../../nanopass/index.ts";
import { checkBorrows } from "../borrowck/check-borrows.ts";
import { constantChecks } from "../constants/stage.ts";
import { buildControlFlow } from "./build-control-flow.ts";
import { checkGuards } from "./check-guards.ts";
import { checkMoves } from "./check-moves.ts";
import { checkMutability } from "./check-mutability.ts";
import { elaborateBoxes } from "./elaborate-boxes.ts";
import { elaborateDrops } from "./elaborate-drops.ts";
import { evaluatePatterns } from "./evaluate-patterns.ts";
import { lowerChecks } from "./lower-checks.ts";
import { lowerCoroutines } from "./lower-coroutines.ts";
import { promoteConstants } from "./promote-constants.ts";
import { requireConstants } from "./require-constants.ts";
import { separateBodies } from "./separate-bodies.ts";
import { simplifyGraph } from "./simplify-graph.ts";
import { simplifyMatches } from "./simplify-matches.ts";

/** Takes a typed body to the routines that it holds. */
export const separation = pipeline(checkMutability, checkGuards, separateBodies);

/** Takes one routine to its graph. */
export const controlFlow = pipeline(
  evaluatePatterns,
  promoteConstants,
  simplifyMatches,
  buildControlFlow,
  checkMoves,
  checkBorrows,
  constantChecks,
  elaborateDrops,
  lowerChecks,
  elaborateBoxes,
  lowerCoroutines,
  requireConstants,
  simplifyGraph,
);
