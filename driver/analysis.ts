/** Takes a crate from source text to checked bodies. An error ends the work after its stage. */

import type { Crate, Def } from "../ir/def.ts";
import { entryPoints, hasAttribute, resolvedBodies } from "../ir/syntax/tables.ts";
import { Stop } from "../nanopass/index.ts";
import { expandStage, itemsStage, resolveStage } from "../passes/pipeline.ts";
import { checkConstantItem } from "../sema/constants.ts";
import type { Context } from "../sema/context.ts";
import { indexImpls } from "../sema/items.ts";
import { lowerBody } from "./lowering.ts";
import type { Stage } from "./options/settings.ts";

/** Runs `work`, which may give up after reporting an error. Says whether the crate is still free of errors. */
export function attempt(cx: Context, work: () => void): boolean {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Stop) || cx.diagnostics.errorCount === 0) throw error;
  }
  return cx.diagnostics.errorCount === 0;
}

export function* bodyOwners(crate: Crate, isChosen = (_: Def): boolean => true): Iterable<Def> {
  for (const def of crate.defs()) if (isChosen(def) && resolvedBodies.find(def) !== undefined) yield def;
}

/** Stops after the stage `until`. Says whether the crate is free of errors. */
export function analyse(cx: Context, path: string, source: Uint8Array, until: Stage): boolean {
  const isDone = (stage: Stage): boolean => stage === until || cx.diagnostics.errorCount > 0;
  return attempt(cx, () => {
    const file = cx.lowering.parseFile(cx, path, source, cx.crate.edition);
    if (isDone("parse")) return;
    const expanded = cx.run(expandStage, file, cx.crate.name);
    // A macro or import that fails leaves a stand-in, so the errors in names can be reported with its own.
    if (until === "expand") return;
    const items = cx.run(resolveStage, expanded, cx.crate.name);
    if (isDone("resolve")) return;
    indexImpls(cx);
    for (const declaration of cx.crate.isLibrary ? [] : items.declarations) {
      attempt(cx, () => cx.run(itemsStage, declaration, declaration.def));
    }
    if (isDone("items")) return;
    const last = until === "desugar" || until === "typeck" ? until : "flow";
    for (const def of bodyOwners(cx.crate)) attempt(cx, () => lowerBody(cx, def, last));
    if (last !== "flow" || cx.diagnostics.errorCount > 0) return;
    for (const def of cx.crate.defs()) attempt(cx, () => checkConstantItem(cx, def));
    if (until === "end") requireMain(cx);
  });
}

function requireMain({ crate, options, diagnostics }: Context): void {
  if (options.crateType !== "bin" || entryPoints.find(crate.root) || hasAttribute(crate.root, "no_main")) return;
  diagnostics.error(crate.root.span, "E0601", `the crate \`${crate.name}\` has no \`main\` function`, {
    help: "add one, or build a library with --crate-type=lib",
  });
}
