/** From the request for an instance to its `Concrete` graph. */

import { fused, pipeline } from "../../nanopass/index.ts";
import { simplifyGraph } from "../flow/simplify-graph.ts";
import { buildDropGlue } from "./build-drop-glue.ts";
import { buildShims } from "./build-shims.ts";
import { checkInstanceDepth } from "./check-instance-depth.ts";
import { embedConstants } from "./embed-constants.ts";
import { evaluateScalars } from "./evaluate-scalars.ts";
import { lowerDrops } from "./lower-drops.ts";
import { monomorphizeBody } from "./monomorphize.ts";
import { removeNeedlessDrops } from "./remove-needless-drops.ts";
import { resolveCalls } from "./resolve-calls.ts";

export const instantiate = pipeline(
  checkInstanceDepth,
  buildDropGlue,
  buildShims,
  monomorphizeBody,
  fused(evaluateScalars, removeNeedlessDrops),
  simplifyGraph,
  lowerDrops,
  fused(resolveCalls, embedConstants),
);
