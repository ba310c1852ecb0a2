import type { Def } from "../ir/def.ts";
import { Table } from "../ir/table.ts";

/** On the root of a library crate whose moves and borrows `swarf check-bodies` is checking. */
export const audited = new Table<true>("audited", false);

/** Whether a body skips the checks of moves and borrows. */
export const isTrusted = ({ crate }: Def): boolean => crate.isLibrary && audited.find(crate.root) === undefined;
