import { pipeline } from "../../nanopass/index.ts";
import { checkBounds } from "./check-bounds.ts";
import { checkCoherence } from "./check-coherence.ts";
import { checkDataTypes } from "./check-data-types.ts";
import { checkImplHeaders } from "./check-impl-headers.ts";
import { checkImplMembers } from "./check-impl-members.ts";
import { checkRepresentations } from "./check-representations.ts";
import { checkSignatures } from "./check-signatures.ts";
import { checkWellFormed } from "./check-well-formed.ts";
import { lowerDeclarations } from "./lower-declarations.ts";

export const itemsStage = pipeline(
  lowerDeclarations,
  checkBounds,
  checkDataTypes,
  checkRepresentations,
  checkSignatures,
  checkCoherence,
  checkImplHeaders,
  checkImplMembers,
  checkWellFormed,
);
