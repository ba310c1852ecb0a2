/** Finds the functions and data that a program reaches from its roots, and that are not compiled already. */

import { type Allocation, type Relocation, type VtableReferent, writeBits } from "../../ir/constant.ts";
import type { Def } from "../../ir/def.ts";
import { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import type { Global } from "../../ir/low/operand.ts";
import type { Datum } from "../../ir/low/program.ts";
import { globalsOf } from "../../ir/low/references.ts";
import { doublePanicFunction, raiseFunction } from "../../ir/low/runtime.ts";
import * as types from "../../ir/types/make.ts";
import { identityOf, itemOf } from "../../passes/emit/identity.ts";
import { evaluateStatic } from "../../sema/constants.ts";
import type { Context } from "../../sema/context.ts";
import { identityArgs } from "../../sema/items.ts";
import { isForeign, isInArchive, linkageOf } from "../../sema/linkage.ts";
import { vtableSlots } from "../../sema/vtable.ts";
import { homes } from "../store/format.ts";
import { lowBody } from "./bodies.ts";
import type { SettledCode } from "./settled.ts";
import { shimNamed } from "./shims.ts";

type Definition = LowFunction | Datum;

export interface Definitions {
  readonly functions: readonly LowFunction[];
  readonly data: readonly Datum[];
}

/** A global's definition, if the program is to hold it, and what that refers to. */
interface Entry {
  readonly definition: Definition | null;
  readonly references: readonly Global[];
}

/** For a static, or a function whose only parameters are lifetimes. */
export function globalFor(cx: Context, def: Def): Global {
  if (def.kind === "Static") return { kind: "Static", def };
  return {
    kind: "Function",
    instance: Instance.of(
      "Item",
      def,
      identityArgs(cx, def).map(() => types.erasedRegion),
    ),
  };
}

export class Collector {
  readonly #entries = new Map<unknown, Entry>();
  /** What the unwinder's own C refers to. */
  readonly exports: Global[] = [];

  constructor(
    readonly cx: Context,
    private readonly settled: SettledCode | null = null,
  ) {}

  /** Depth first, so that a function is near the first one that calls it. */
  definitionsFrom(roots: readonly Global[], isLeftOut?: (global: Global) => boolean): Definitions {
    const [functions, data] = [[] as LowFunction[], [] as Datum[]];
    const seen = new Set<Entry>();
    const pending = roots.toReversed();
    /** For each that is pending, the last function of the crate's own on the way to it. */
    const users: (Def | null)[] = pending.map(() => null);
    for (let global = pending.pop(); global !== undefined; global = pending.pop()) {
      const caller = users.pop() ?? null;
      if (isLeftOut?.(global)) continue;
      const user =
        global.kind === "Function" && global.instance.def.crate === this.cx.crate ? global.instance.def : caller;
      const entry = this.#entryFor(global, user);
      if (seen.has(entry)) continue;
      seen.add(entry);
      const { definition, references } = entry;
      if (definition?.kind === "Function") functions.push(definition);
      else if (definition) data.push(definition);
      for (let index = references.length - 1; index >= 0; index--) {
        pending.push(references[index]);
        users.push(user);
      }
    }
    return { functions, data };
  }

  /** Which roots reach only what compiles, and why the rest fails. Nothing is reported. */
  sift(roots: readonly Global[]): { sound: boolean[]; omissions: string[] } {
    const { cx } = this;
    const { diagnostics } = cx;
    const [reported, errorCount] = [diagnostics.all.length, diagnostics.errorCount];
    const users = new Map<unknown, unknown[]>(roots.map((root) => [identityOf(cx, root), []]));
    const [failed, omissions] = [new Set<unknown>(), new Set<string>()];
    const pending = [...roots];
    for (const global of pending) {
      const identity = identityOf(cx, global);
      try {
        for (const reference of this.#entry(global).references) {
          const used = identityOf(cx, reference);
          const known = users.get(used) ?? [];
          if (!users.has(used)) pending.push(reference);
          users.set(used, known);
          known.push(identity);
        }
      } catch (error) {
        failed.add(identity);
        omissions.add(`${global.kind === "Function" ? global.instance : (itemOf(global) ?? global.kind)}: ${error}`);
      }
    }
    for (const identity of failed) for (const user of users.get(identity) ?? []) failed.add(user);
    for (const { span, message } of diagnostics.all.splice(reported)) omissions.add(`${span}: ${message}`);
    diagnostics.errorCount = errorCount;
    return { sound: roots.map((root) => !failed.has(identityOf(cx, root))), omissions: [...omissions] };
  }

  /** An error that lies in another crate says which of the user's functions has led to it. */
  #entryFor(global: Global, user: Def | null): Entry {
    const { all } = this.cx.diagnostics;
    const reported = all.length;
    try {
      return this.#entry(global);
    } catch (error) {
      const first = all[reported];
      if (user !== null && first?.span && homes.has(first.span.callSite.file)) {
        const label = { span: user.span, message: "the program reaches it from this function" };
        all[reported] = { ...first, secondary: [...(first.secondary ?? []), label] };
      }
      throw error;
    }
  }

  #entry(global: Global): Entry {
    const identity = identityOf(this.cx, global);
    let entry = this.#entries.get(identity);
    if (entry === undefined) {
      entry = identity === raiseFunction ? this.#raising() : describe(this.#define(global, identity));
      this.#entries.set(identity, entry);
    }
    return entry;
  }

  #raising(): Entry {
    const handler = { kind: "Named", name: doublePanicFunction } as const;
    this.exports.push(handler);
    return { definition: null, references: [handler] };
  }

  #define(reference: Global, identity: unknown): Definition | null {
    const { cx } = this;
    const exporter = typeof identity === "string" ? this.#exporterOf(identity) : undefined;
    const global = exporter ? globalFor(cx, exporter) : reference;
    const item = itemOf(global);
    if (global.kind === "Named" || (item && isForeign(item))) return shimNamed(cx, String(identity));
    if (item && isInArchive(cx, item)) return null;
    if (global.kind === "Function")
      return this.settled?.find(global.instance)?.isDefined ? null : lowBody(cx, global.instance);
    if (global.kind === "Static") return { kind: "Datum", global, allocation: evaluateStatic(cx, global.def) };
    return { kind: "Datum", global, allocation: global.kind === "Memory" ? global.allocation : vtableData(cx, global) };
  }

  /** A later crate's definition hides an earlier one's. */
  #exporterOf(name: string): Def | undefined {
    const { cx } = this;
    return cx.crates.map(({ root }) => linkageOf(cx, root).exports.get(name)).findLast((def) => def !== undefined);
  }
}

function describe(definition: Definition | null): Entry {
  if (definition === null) return { definition, references: [] };
  if (definition.kind === "Function") return { definition, references: globalsOf(definition) };
  return { definition, references: definition.allocation.relocations.map(({ referent }) => referent) };
}

function vtableData(cx: Context, vtable: VtableReferent): Allocation {
  const { pointerSize, isBigEndian } = cx.target;
  const slots = vtableSlots(cx, vtable);
  const bytes = new Uint8Array(slots.length * pointerSize);
  const relocations: Relocation[] = [];
  slots.forEach((slot, index) => {
    const offset = index * pointerSize;
    if (slot.kind === "Integer") writeBits(bytes, offset, pointerSize, isBigEndian, BigInt(slot.value));
    else relocations.push({ offset, referent: slot, addend: 0 });
  });
  return { bytes, relocations, align: pointerSize, isMutable: false };
}
