/** The other ways from low code to GCC. */

import { pipeline } from "../../nanopass/index.ts";
import { expandWideOperations } from "../lower/wide/expand-wide-operations.ts";
import { splitWideIntegers } from "../lower/wide/split-wide-integers.ts";
import { describeInRust } from "./describe-in-rust.ts";
import { emitC } from "./emit-c.ts";
import { emitGeneric } from "./emit-generic.ts";
import { flagUnwinding } from "./flag-unwinding.ts";
import { gimple } from "./gimple.ts";
import { mangle } from "./mangle.ts";
import { partition } from "./partition.ts";

const flagged = pipeline(expandWideOperations, splitWideIntegers, gimple, flagUnwinding, mangle, partition);

export const flaggedStage = pipeline(flagged, emitC);
export const jitStage = pipeline(flagged, emitGeneric);
export const debugStage = pipeline(describeInRust);
