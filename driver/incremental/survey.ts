/** A resolved crate, in a form that can be compared with what it was at an earlier build. */

import type { Def } from "../../ir/def.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwners } from "../analysis.ts";
import { areAlike, type Likeness, type Sketch, Sketcher } from "./likeness.ts";
import { LastingNames } from "./names.ts";
import { outlineOf, sealedFunctions } from "./outline.ts";

/** The part of a survey that outlasts its compilation. */
export interface Snapshot {
  readonly outline: Likeness;
  /** By the lasting name of each function, constant and static that has a body. */
  readonly bodies: ReadonlyMap<string, Sketch>;
}

/** Both hold lasting names of bodies. */
export interface Comparison {
  /** These mean what they did. */
  readonly unchanged: ReadonlySet<string>;
  /** These also stand on the same lines and columns. */
  readonly unmoved: ReadonlySet<string>;
}

export class Survey {
  readonly names: LastingNames;
  readonly snapshot: Snapshot;
  /** For each body that is part of a sealed function, that function. */
  readonly sealed = new Map<Def, Def>();

  /** For a crate that has been resolved without errors. */
  constructor(cx: Context) {
    const [names, sealed, bodies] = [new LastingNames(cx), sealedFunctions(cx), new Map<string, Sketch>()];
    for (const def of bodyOwners(cx.crate, ({ kind }) => kind !== "AnonymousConst")) {
      const { likeness, placement, constants } = new Sketcher(names, true).add(resolvedBodies.get(def)).add(def.span);
      bodies.set(names.of(def), { likeness, placement });
      if (sealed.has(def)) for (const part of [def, ...constants]) this.sealed.set(part, def);
    }
    this.names = names;
    this.snapshot = { outline: outlineOf(cx, names, sealed), bodies };
  }

  /** Null if the outline has changed, so that nothing can be taken to be as it was. */
  since(earlier: Snapshot): Comparison | null {
    if (!areAlike(earlier.outline, this.snapshot.outline)) return null;
    const [unchanged, unmoved] = [new Set<string>(), new Set<string>()];
    for (const [name, { likeness, placement }] of this.snapshot.bodies) {
      const old = earlier.bodies.get(name);
      if (old === undefined || !areAlike(likeness, old.likeness)) continue;
      unchanged.add(name);
      if (areAlike(placement, old.placement)) unmoved.add(name);
    }
    return { unchanged, unmoved };
  }
}
