/** The outline of a crate is all that the check of one function's body can depend on, besides that body. */

import type { Def } from "../../ir/def.ts";
import { declarations, metas, resolvedBodies, restrictions } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { declarationOf, definingBodiesOf } from "../../sema/items/declarations.ts";
import { lintLevelsOf } from "../../sema/lints/levels.ts";
import { bodyOwners } from "../analysis.ts";
import { CrateReader } from "../store/read.ts";
import { type Likeness, Sketcher } from "./likeness.ts";
import type { LastingNames } from "./names.ts";

/** The functions whose bodies no other check looks into: they are not `const`, and reveal no `impl Trait`. */
export function sealedFunctions({ crate }: Context): Set<Def> {
  const revealing = new Set([...crate.defs()].flatMap((def) => (def.kind === "Opaque" ? definingBodiesOf(def) : [])));
  const functions = [...bodyOwners(crate, ({ kind }) => kind === "Function")];
  return new Set(functions.filter((def) => !revealing.has(def) && !declarationOf(def, "FunctionDeclaration").isConst));
}

/** Imports are left out, since a resolved body holds what they lead to, the traits in scope included. */
export function outlineOf(cx: Context, names: LastingNames, sealed: ReadonlySet<Def>): Likeness {
  const files = cx.crates.map(({ store }) => (store instanceof CrateReader ? store.file.fingerprint : null));
  const sketcher = new Sketcher(names, false);
  sketcher.add([cx.crate.identity, cx.crate.edition, cx.target.triple, files, lintLevelsOf(cx).raised]);
  sketcher.add({ ...cx.options, environment: null });
  for (const def of cx.crate.defs()) {
    // An anonymous constant goes with whatever mentions it.
    const body = sealed.has(def) || def.kind === "AnonymousConst" ? undefined : resolvedBodies.find(def);
    const facts = [declarations.find(def), metas.find(def), restrictions.find(def), body];
    if (facts.some((fact) => fact !== undefined)) sketcher.add(def).add(def.span).add(facts);
  }
  return sketcher.likeness;
}
