/** A *published* crate comes from a registry or from Git, so its user does not edit it. */

import type { Crate } from "../../ir/def.ts";
import { Table } from "../../ir/table.ts";
import type { Settings } from "../options/settings.ts";

/** On the root of a crate. */
const published = new Table<true>("published");

/** Cargo silences the lints of the packages that are not the user's. A build script's probe has no `-C metadata`. */
export const buildsPublished = ({ crateType, lintCap, metadata }: Settings): boolean =>
  crateType === "lib" && lintCap === "allow" && metadata !== "";

export const markPublished = ({ root }: Crate): void => published.set(root, true);

export const isPublished = ({ root }: Crate): boolean => published.find(root) === true;
