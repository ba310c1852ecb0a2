import { pipeline } from "../../nanopass/index.ts";
import { combineInstructions } from "./combine-instructions.ts";
import { constructSsa } from "./construct-ssa.ts";
import { decideChoices } from "./decide-choices.ts";
import { inlineCalls } from "./inline-calls.ts";
import { leaveSsa } from "./leave-ssa.ts";
import { propagateValues } from "./propagate-values.ts";
import { removeDeadCode } from "./remove-dead-code.ts";
import { removeUndefinedWrites } from "./remove-undefined-writes.ts";
import { simplifyGraph } from "./simplify-graph.ts";
import { splitAggregates } from "./split-aggregates.ts";
import { threadJumps } from "./thread-jumps.ts";

export const ssaStage = pipeline(
  inlineCalls,
  splitAggregates,
  simplifyGraph,
  threadJumps,
  constructSsa,
  propagateValues,
  decideChoices,
  combineInstructions,
  removeUndefinedWrites,
  removeDeadCode,
  leaveSsa,
  simplifyGraph,
);
