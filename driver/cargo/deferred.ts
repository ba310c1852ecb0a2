/**
 * A published dependency is stored with its bodies resolved and no more. Each is checked and lowered when a program
 * reaches it, in a context that stands for the dependency's own compilation: with its options, and with only the impls
 * that it could see. So neither the program nor its other crates can change what the body means.
 */

import type { Crate, Def } from "../../ir/def.ts";
import { Table } from "../../ir/table.ts";
import type { CompileOptions, Context, Lowering } from "../../sema/context.ts";
import type { Settings } from "../options/settings.ts";
import { buildsPublished } from "./published.ts";

export type BodyOptions = Pick<CompileOptions, "overflowChecks" | "debugAssertions" | "debugInfo">;

/** On the root of a crate whose bodies are deferred. */
const deferredOptions = new Table<BodyOptions>("deferred-options");

export const defersBodies = (settings: Settings): boolean =>
  buildsPublished(settings) &&
  !settings.checksDependencies &&
  settings.plugins.length === 0 &&
  settings.until === "end";

export function deferBodies({ crate, options: { overflowChecks, debugAssertions, debugInfo } }: Context): void {
  deferredOptions.set(crate.root, { overflowChecks, debugAssertions, debugInfo });
}

/** `open` makes the context of a dependency. */
export function withDeferredBodies(
  lowering: Lowering,
  open: (crate: Crate, options: BodyOptions) => Context,
): Lowering {
  const contexts = new Map<Crate, Context | null>();
  const homeOf = (cx: Context, { crate }: Def): Context => {
    if (crate === cx.crate || crate.isLibrary) return cx;
    if (!contexts.has(crate)) {
      const options = deferredOptions.find(crate.root);
      contexts.set(crate, options === undefined ? null : open(crate, options));
    }
    return contexts.get(crate) ?? cx;
  };
  return {
    ...lowering,
    closureInfo: (cx, def) => lowering.closureInfo(homeOf(cx, def), def),
    hiddenType: (cx, def) => lowering.hiddenType(homeOf(cx, def), def),
    flowBody: (cx, def) => lowering.flowBody(homeOf(cx, def), def),
  };
}
