/**
 * Takes a crate from source text to checked bodies. Code with an error leaves a stand-in, or stops only the item that
 * holds it, so that independent mistakes are all reported.
 */

import type { Crate, Def } from "../ir/def.ts";
import { Span } from "../ir/span.ts";
import { UNRESOLVED } from "../ir/syntax/namespaces.ts";
import { entryPoints, hasAttribute, resolvedBodies } from "../ir/syntax/tables.ts";
import { type Root, Stop } from "../nanopass/index.ts";
import { crateLints, expandStage, itemsStage, lateItemsStage, resolveStage } from "../passes/pipeline.ts";
import { checkConstantItem } from "../sema/constants.ts";
import type { Context } from "../sema/context.ts";
import { indexImpls } from "../sema/items.ts";
import { stopIfTooLarge } from "../sema/limits.ts";
import { isLinting, lintLevelsOf } from "../sema/lints/levels.ts";
import { Lookup } from "../sema/names/lookup.ts";
import { closestName } from "../sema/names/spelling.ts";
import { rootCause } from "./fault.ts";
import type { Increment } from "./incremental/increment.ts";
import { lowerBody } from "./lowering.ts";
import { type Stage, UsageError } from "./options/settings.ts";
import { DamagedFile } from "./store/record-file.ts";

/** Runs `work`, which may give up after reporting an error. Says whether the crate is still free of errors. */
export function attempt(cx: Context, work: () => void): boolean {
  try {
    work();
  } catch (thrown) {
    const error = stopIfTooLarge(cx, null, thrown);
    if (!(error instanceof Stop) || cx.diagnostics.errorCount === 0) throw error;
  }
  return cx.diagnostics.errorCount === 0;
}

/**
 * Passes assume a valid program, so one may be confused by what an earlier error has left behind. Its failure then
 * says nothing new, and only the item at hand is given up.
 */
function attemptAfterErrors(cx: Context, work: () => void): void {
  try {
    attempt(cx, work);
  } catch (error) {
    const cause = rootCause(error);
    if (cx.diagnostics.errorCount === 0 || cause instanceof DamagedFile || cause instanceof UsageError) throw error;
  }
}

export function* bodyOwners(crate: Crate, isChosen = (_: Def): boolean => true): Iterable<Def> {
  for (const def of crate.defs()) if (isChosen(def) && resolvedBodies.find(def) !== undefined) yield def;
}

/**
 * Stops after the stage `until`. Says whether the crate is free of errors. With an `increment`, the bodies that an earlier
 * check vouches for are not lowered.
 */
export function analyse(cx: Context, path: string, source: Uint8Array, until: Stage, increment?: Increment): boolean {
  return attempt(cx, () => {
    const file = cx.lowering.parseFile(cx, path, source, cx.crate.edition);
    if (until === "parse") return;
    const expanded = cx.run(expandStage, file, cx.crate.name);
    if (until === "expand") return;
    const items = cx.run(resolveStage, expanded, cx.crate.name);
    if (until !== "resolve") attemptAfterErrors(cx, () => checkItems(cx, items.declarations, until, increment));
    if (until === "end") requireMain(cx, file.items.at(-1)?.span ?? file.span);
    if (until !== "end" || !isLinting(cx) || cx.diagnostics.errorCount > 0) return;
    cx.run(crateLints, items, cx.crate.name);
    lintLevelsOf(cx).isComplete = true;
  });
}

function checkItems(
  cx: Context,
  declarations: readonly Root<typeof itemsStage.from>[],
  until: Stage,
  increment?: Increment,
): void {
  indexImpls(cx);
  for (const declaration of cx.crate.isLibrary ? [] : declarations) {
    attemptAfterErrors(cx, () => cx.run(itemsStage, declaration, declaration.def));
  }
  if (until === "items") return;
  const last = until === "desugar" || until === "typeck" ? until : "flow";
  const recheck = last === "flow" ? increment?.startChecking() : null;
  for (const def of bodyOwners(cx.crate)) {
    const check = (): void => attemptAfterErrors(cx, () => lowerBody(cx, def, last));
    if (recheck) recheck.ifChanged(def, check);
    else check();
  }
  if (last !== "flow") return;
  for (const declaration of cx.crate.isLibrary ? [] : declarations) {
    attemptAfterErrors(cx, () => cx.run(lateItemsStage, declaration, declaration.def));
  }
  for (const def of cx.crate.defs()) attemptAfterErrors(cx, () => checkConstantItem(cx, def));
  increment?.finishChecking();
}

/** The error is shown after `last`, the last item. */
function requireMain(cx: Context, { file, end }: Span): void {
  const { crate, options, diagnostics } = cx;
  if (options.crateType !== "bin" || entryPoints.find(crate.root) || hasAttribute(crate.root, "no_main")) return;
  const lookup = new Lookup(cx);
  if (lookup.isDamaged(crate.root, "main") || lookup.inModule(crate.root, "main", "value")?.target === UNRESOLVED)
    return;
  const near = closestName("main", lookup.namesIn(crate.root, "value", false));
  diagnostics.error(new Span(file, end, end, null), "E0601", `the crate \`${crate.name}\` has no \`main\` function`, {
    help:
      near === null ? "add one, or build a library with --crate-type=lib" : `\`${near}\` may be a misspelling of it`,
  });
}
