import { pipeline } from "../../nanopass/index.ts";
import { checkCoherence } from "./check-coherence.ts";
import { checkDataTypes } from "./check-data-types.ts";
import { checkImplHeaders } from "./check-impl-headers.ts";
import { checkImplMembers } from "./check-impl-members.ts";
import { checkWellFormed } from "./check-well-formed.ts";
import { lowerDeclarations } from "./lower-declarations.ts";

export const itemsStage = pipeline(
  lowerDeclarations,
  checkDataTypes,
  checkCoherence,
  checkImplHeaders,
  checkImplMembers,
  checkWellFormed,
);
