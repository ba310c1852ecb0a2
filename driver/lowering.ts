/** Connects the questions of `Lowering` to the passes that answer them. Each body goes through each stage once. */

import { present } from "../ir/assert.ts";
import type { Def } from "../ir/def.ts";
import type { FlowBody } from "../ir/flow/flow.ts";
import type { Routine } from "../ir/flow/trees.ts";
import { resolvedBodies } from "../ir/syntax/tables.ts";
import { Table } from "../ir/table.ts";
import type { ClosureInfo } from "../ir/typed/explicit.ts";
import type { Type } from "../ir/types/type.ts";
import { type AnyLanguage, type Root, type Step, Stop } from "../nanopass/index.ts";
import { inheritsOverflowChecks } from "../passes/flow/overflow.ts";
import { instanceBody } from "../passes/instance/instance-body.ts";
import { bodyChecks, bodyLints, desugarStage, flowStage, separationStage, typeckStage } from "../passes/pipeline.ts";
import { closuresIn } from "../passes/typeck/captures/known.ts";
import type { Context, Lowering } from "../sema/context.ts";
import { bodyOwnerOf, definingBodiesOf } from "../sema/items.ts";
import { isLinting } from "../sema/lints/levels.ts";
import { defineQuery } from "../sema/query.ts";
import { isTrusted } from "../sema/trust.ts";

const closures = new Table<ClosureInfo>("closure");
const hiddenTypes = new Table<Type>("hidden-type");

/** A typed tree waits here until its graph is asked for. */
const routines = new Table<Routine | null>("routine", false);

/** Gives up if the stage reports an error. */
function runStage<From extends AnyLanguage, To extends AnyLanguage>(
  cx: Context,
  stage: Step<From, To, Context>,
  input: NoInfer<Root<From>>,
  def: Def,
): Root<To> {
  const { errorCount } = cx.diagnostics;
  const output = cx.run(stage, input, def);
  if (cx.diagnostics.errorCount > errorCount) throw new Stop(`${def} has errors`);
  return output;
}

/** For something that is missing, which after an error is most likely that error's doing. */
function giveUp({ diagnostics }: Context, def: Def, message: string): never {
  if (diagnostics.errorCount > 0) throw new Stop(message);
  return diagnostics.fatal(def.span, null, message);
}

function desugarBody(cx: Context, owner: Def): Root<typeof desugarStage.to> {
  const body = resolvedBodies.find(owner) ?? giveUp(cx, owner, `\`${owner}\` has no body`);
  return runStage(cx, desugarStage, body, owner);
}

/** Type-checks a body, notes what that shows, and gives the definitions of its routines. */
const routinesOf = defineQuery(
  "type checking",
  (cx, owner): readonly Def[] => {
    const body = runStage(cx, typeckStage, desugarBody(cx, owner), owner);
    for (const { def, type } of body.hiddenTypes) hiddenTypes.set(def, type);
    if (!owner.crate.isLibrary) {
      for (const [def, info] of closuresIn(body)) closures.set(def, info);
      runStage(cx, bodyChecks, body, owner);
    }
    if (owner.crate === cx.crate && isLinting(cx)) runStage(cx, bodyLints, body, owner);
    // Changing an immutable place does not keep the other uses of places from being checked.
    return cx.run(separationStage, body, owner).routines.map((routine) => {
      routines.set(routine.def, routine);
      if (routine.closure !== null) closures.set(routine.def, routine.closure);
      return routine.def;
    });
  },
  false,
);

function buildGraph(cx: Context, def: Def): FlowBody {
  routinesOf(cx, bodyOwnerOf(def));
  const routine = present(routines.find(def), `the body of ${def}`);
  if (!inheritsOverflowChecks(def)) routines.set(def, null);
  return runStage(cx, flowStage, routine, def);
}

// A stored graph must serve every compilation, so one that depends on the options is kept once for each choice.
const graphOf = defineQuery("control flow", buildGraph);
const checkedGraphOf = defineQuery("control flow with overflow checks", buildGraph);

/** An audit of the library must not be answered from its store. */
const auditedGraphOf = defineQuery("audited control flow", buildGraph, false);

function flowBody(cx: Context, def: Def): FlowBody {
  if (def.crate.isLibrary && !isTrusted(def)) return auditedGraphOf(cx, def);
  return cx.options.overflowChecks && inheritsOverflowChecks(def) ? checkedGraphOf(cx, def) : graphOf(cx, def);
}

function closureInfo(cx: Context, def: Def): ClosureInfo {
  if (closures.find(def) === undefined) routinesOf(cx, bodyOwnerOf(def));
  return closures.get(def);
}

function hiddenType(cx: Context, opaque: Def): Type {
  if (hiddenTypes.find(opaque) === undefined) {
    for (const owner of definingBodiesOf(opaque)) {
      routinesOf(cx, owner);
      if (hiddenTypes.find(opaque) !== undefined) break;
    }
  }
  return hiddenTypes.find(opaque) ?? giveUp(cx, opaque, "nothing says what this `impl Trait` is");
}

export const lowering: Omit<Lowering, "parseFile" | "inlinableBody"> = {
  closureInfo,
  hiddenType,
  flowBody,
  instanceBody,
};

/** Checks a function, constant or static with all that it holds. Throws `Stop` if it has errors. */
export function lowerBody(cx: Context, owner: Def, until: "desugar" | "typeck" | "flow"): void {
  if (until === "desugar") {
    desugarBody(cx, owner);
    return;
  }
  const defs = routinesOf(cx, owner);
  if (until === "typeck") return;
  // An error in one closure does not hide those in the others, or in the body round them.
  let failure: Stop | null = null;
  for (const def of defs) {
    try {
      flowBody(cx, def);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      failure = error;
    }
  }
  if (failure !== null) throw failure;
}
