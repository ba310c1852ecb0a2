import { pipeline } from "../../nanopass/index.ts";
import { lowerCasts } from "./lower-casts.ts";
import { lowerConventions } from "./lower-conventions.ts";
import { lowerEnums } from "./lower-enums.ts";
import { lowerIntrinsics } from "./lower-intrinsics.ts";
import { lowerPlaces } from "./lower-places.ts";
import { lowerRepeats } from "./lower-repeats.ts";
import { lowerWidePointers } from "./lower-wide-pointers.ts";
import { splitInvokes } from "./split-invokes.ts";
import { trackCaller } from "./track-caller.ts";

export const lowerStage = pipeline(
  lowerPlaces,
  lowerRepeats,
  lowerIntrinsics,
  trackCaller,
  lowerEnums,
  lowerWidePointers,
  lowerCasts,
  lowerConventions,
  splitInvokes,
);
