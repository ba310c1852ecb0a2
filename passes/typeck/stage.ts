/** From `Core` to `Explicit`. */

import { fused, pipeline } from "../../nanopass/index.ts";
import { analyzeCaptures } from "./analyze-captures.ts";
import { checkClosureBounds } from "./check-closure-bounds.ts";
import { checkExhaustiveness } from "./check-exhaustiveness.ts";
import { checkFieldPrivacy } from "./check-field-privacy.ts";
import { checkMutablePlaces } from "./check-mutable-places.ts";
import { checkPackedBorrows } from "./check-packed-borrows.ts";
import { checkUnsafety } from "./check-unsafety.ts";
import { explicitAdjustments } from "./explicit-adjustments.ts";
import { explicitBindingModes } from "./explicit-binding-modes.ts";
import { explicitCalls } from "./explicit-calls.ts";
import { explicitConstructors } from "./explicit-constructors.ts";
import { explicitMethodCalls } from "./explicit-method-calls.ts";
import { explicitOperators } from "./explicit-operators.ts";
import { explicitPlaces } from "./explicit-places.ts";
import { inferTypes } from "./infer/infer-types.ts";
import { letFuturesOwnClosures } from "./let-futures-own-closures.ts";

export const typeck = pipeline(
  inferTypes,
  fused(explicitAdjustments, explicitMethodCalls, explicitOperators, explicitConstructors, explicitBindingModes),
  analyzeCaptures,
  fused(letFuturesOwnClosures, explicitCalls),
  explicitPlaces,
);

/** These only reject, so the library's bodies skip them. */
export const checkBody = pipeline(
  checkMutablePlaces,
  checkClosureBounds,
  checkFieldPrivacy,
  checkUnsafety,
  checkPackedBorrows,
  checkExhaustiveness,
);
