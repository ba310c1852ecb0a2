import { pipeline } from "../../nanopass/index.ts";
import { emitC } from "./emit-c.ts";
import { gimple } from "./gimple.ts";
import { lowerUnwinding } from "./lower-unwinding.ts";
import { mangle } from "./mangle.ts";
import { partition } from "./partition.ts";

export const emitStage = pipeline(gimple, lowerUnwinding, mangle, partition, emitC);
