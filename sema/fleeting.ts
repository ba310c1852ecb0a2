/** Notes when code takes in a fact that an edit elsewhere in the crate may change, so that it is not kept past one. */

import type { SourceFile } from "../ir/span.ts";
import { perContext } from "./query.ts";

export interface Fleeting {
  /** The function being lowered has asked for a line and column in this file. */
  file: SourceFile | null;
  /** It has asked for a `TypeId`, which follows the numbers of definitions. */
  typeId: boolean;
  /** A constant has asked for either. Its value is shared, so any function may hold it. */
  inConstant: boolean;
}

export const fleetingOf = perContext((): Fleeting => ({ file: null, typeId: false, inConstant: false }));
