/** A function is *settled* if it mentions only the library and published crates, so that no edit can change it. */

import { Def } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import type { Global } from "../../ir/low/operand.ts";
import { headOf } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import { identityOf } from "../../passes/emit/identity.ts";
import type { Context } from "../../sema/context.ts";
import { memoize, type Query } from "../../sema/query.ts";
import { isPublished } from "../cargo/published.ts";

export interface SettledInstance {
  /** Whether there is object code for it. One that was only ever inlined has none. */
  readonly isDefined: boolean;
  /** Null unless some call might be worth inlining. */
  readonly body: LowFunction | null;
}

/** The settled functions that earlier builds have compiled. */
export interface SettledCode {
  /** Of the parts that hold them. */
  readonly count: number;
  /** What they refer to, and leave for the program to define. */
  readonly needs: readonly Global[];
  find(instance: Instance): SettledInstance | undefined;
}

const mayBeEdited: Query<Type, boolean> = memoize((cx, type: Type) => {
  const head = headOf(type);
  return (
    (head instanceof Def && !head.crate.isLibrary && !isPublished(head.crate)) ||
    type.args.some((part) => mayBeEdited(cx, part))
  );
});

/** A function that chooses its own symbol is not, since the crate may come to define that symbol. */
export function isSettled(cx: Context, global: Global): boolean {
  return (
    global.kind === "Function" && identityOf(cx, global) === global.instance && !mayBeEdited(cx, global.instance.item)
  );
}
