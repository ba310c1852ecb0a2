import { pipeline } from "../../nanopass/index.ts";
import { checkStability } from "./check-stability.ts";
import { defineAnonymous } from "./define-anonymous.ts";
import { dropAttributes } from "./drop-attributes.ts";
import { lowerAsyncFunctions } from "./lower-async-functions.ts";
import { lowerFunctionSugar } from "./lower-function-sugar.ts";
import { lowerImplTrait } from "./lower-impl-trait.ts";
import { lowerLegacyConstArguments } from "./lower-legacy-const-arguments.ts";
import { recordItems } from "./record-items.ts";
import { resolveLabels } from "./resolve-labels.ts";
import { resolveLifetimes } from "./resolve-lifetimes.ts";
import { resolvePaths } from "./resolve-paths.ts";
import { simplifyTypes } from "./simplify-types.ts";
import { splitItems } from "./split-items.ts";

export const resolveStage = pipeline(
  dropAttributes,
  simplifyTypes,
  resolveLabels,
  resolvePaths,
  checkStability,
  resolveLifetimes,
  lowerFunctionSugar,
  lowerLegacyConstArguments,
  lowerAsyncFunctions,
  lowerImplTrait,
  defineAnonymous,
  splitItems,
  recordItems,
);
