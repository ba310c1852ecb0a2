/**
 * Carries lowered instances from one debug build to the next. While the crate's outline stays the same, an instance
 * depends only on its own body, on the bodies that hold the closures among its arguments, and on the callees that the
 * inliner has looked at.
 */

import type { Def } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { fleetingOf } from "../../sema/fleeting.ts";
import { bodyOwnerOf } from "../../sema/items.ts";
import { isStorable } from "../library/instances.ts";
import { homes } from "../store/format.ts";
import type { LastingNames } from "./names.ts";
import type { Comparison, Snapshot, Survey } from "./survey.ts";
import { Transplant } from "./transplant.ts";

/** What an instance was made from. Bodies go by their lasting names. */
interface Provenance {
  readonly bodies: readonly string[];
  /** The bodies whose lines and columns it may hold. */
  placed: readonly string[];
  holdsTypeId: boolean;
  readonly callees: Set<Provenance>;
}

interface Entry {
  readonly body: LowFunction;
  readonly provenance: Provenance;
}

/** What a build leaves. It keeps that build's crate alive. */
export interface Lowered {
  readonly snapshot: Snapshot;
  readonly names: LastingNames;
  readonly entries: ReadonlyMap<Instance, Entry>;
}

function holdsStill({ unchanged, unmoved }: Comparison): (provenance: Provenance) => boolean {
  const known = new Map<Provenance, boolean>();
  const holds = (provenance: Provenance): boolean => {
    const { bodies, placed, holdsTypeId, callees } = provenance;
    const answer =
      known.get(provenance) ??
      (!holdsTypeId &&
        bodies.every((name) => unchanged.has(name)) &&
        placed.every((name) => unmoved.has(name)) &&
        [...callees].every(holds));
    known.set(provenance, answer);
    return answer;
  };
  return holds;
}

function closuresIn(whole: Type): Def[] {
  const parts = new Set([whole]);
  for (const { args } of parts) for (const part of args) if (part.flags & Has.Closure) parts.add(part);
  return [...parts].flatMap((part) => (part.kind === "Closure" || part.kind === "Coroutine" ? part.def : []));
}

export class CarryOver {
  /** Those that this build has used. */
  readonly #entries = new Map<Instance, Entry>();
  /** Those of the earlier build that still hold. Each is transplanted when it is first asked for. */
  readonly #offered = new Map<Instance, () => Entry>();
  #current: Provenance | null = null;

  constructor(
    private readonly cx: Context,
    private readonly survey: Survey,
    earlier: Lowered | null,
  ) {
    const comparison = earlier && survey.since(earlier.snapshot);
    if (!earlier || !comparison) return;
    const [holds, transplant] = [holdsStill(comparison), new Transplant(earlier.names, survey.names)];
    for (const [instance, { body, provenance }] of earlier.entries) {
      if (!holds(provenance) || !isStorable(body)) continue;
      this.#offered.set(transplant.instance(instance), () => ({ body: transplant.body(body), provenance }));
    }
  }

  find(instance: Instance): LowFunction | undefined {
    const entry = this.#offered.get(instance)?.();
    if (entry !== undefined) this.#entries.set(instance, entry);
    return entry?.body;
  }

  /** Notes what `lower` makes the instance from. */
  track(instance: Instance, lower: () => LowFunction): LowFunction {
    const { crate } = this.cx;
    const nameOf = (def: Def): string => this.survey.names.of(bodyOwnerOf(def));
    const isOwn = instance.def.crate === crate;
    const hasBody = isOwn && resolvedBodies.find(bodyOwnerOf(instance.def)) !== undefined;
    const closures = closuresIn(instance.item).filter((def) => def.crate === crate);
    const bodies = [...(hasBody ? [instance.def] : []), ...closures].map(nameOf);
    const provenance: Provenance = { bodies, placed: [], holdsTypeId: false, callees: new Set() };

    const fleeting = fleetingOf(this.cx);
    const [caller, { file, typeId }] = [this.#current, fleeting];
    [this.#current, fleeting.file, fleeting.typeId] = [provenance, null, false];
    try {
      const body = lower();
      if (fleeting.file !== null && !homes.has(fleeting.file))
        provenance.placed = isOwn ? [nameOf(instance.def)] : bodies;
      provenance.holdsTypeId = fleeting.typeId;
      this.#entries.set(instance, { body, provenance });
      return body;
    } finally {
      [this.#current, fleeting.file, fleeting.typeId] = [caller, file, typeId];
    }
  }

  /** The inliner has looked at `callee`, for the instance that is being lowered. */
  noteCallee(callee: Instance): void {
    const entry = this.#entries.get(callee);
    if (entry !== undefined) this.#current?.callees.add(entry.provenance);
  }

  /** Ends a build that has succeeded. The future of an `async` closure is defined too late to have a lasting name. */
  finish(): Lowered | null {
    const { snapshot, names } = this.survey;
    this.#offered.clear();
    if (fleetingOf(this.cx).inConstant || names.count < this.cx.crate.defCount) return null;
    return { snapshot, names, entries: this.#entries };
  }
}
