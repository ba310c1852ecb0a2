import { pipeline } from "../../nanopass/index.ts";
import { checkConstBorrows } from "./check-const-borrows.ts";
import { checkConstDrops } from "./check-const-drops.ts";
import { checkConstOperations } from "./check-const-operations.ts";
import { checkTransmutes } from "./check-transmutes.ts";

/** These only reject. They read the graph before its drops are elaborated. */
export const constantChecks = pipeline(checkConstOperations, checkConstDrops, checkConstBorrows, checkTransmutes);
