/** Numbers the variables and labels of each item, from zero up. */

import type { Def } from "../../ir/def.ts";
import { Table } from "../../ir/table.ts";
import type { Variable } from "../../ir/variable.ts";

const counts = new Table<number>("variable-count", false);

export function newVariable(item: Def, name: string): Variable {
  const id = counts.find(item) ?? 0;
  counts.set(item, id + 1);
  return { id, name };
}
