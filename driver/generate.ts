/** Takes a checked crate, or the library, to C or to GCC's trees. */

import type { Def } from "../ir/def.ts";
import type { Global } from "../ir/low/operand.ts";
import type { Subjects } from "../ir/low/program.ts";
import { entryPoints, hasAttribute, resolvedBodies } from "../ir/syntax/tables.ts";
import { cFlags, unwindsByFlag } from "../passes/emit/flags.ts";
import { debugStage, emitStage, flaggedStage, jitStage } from "../passes/pipeline.ts";
import { isSmallLeaf } from "../passes/ssa/inline-policy.ts";
import { checkMentionedConstants } from "../sema/constants/mentioned.ts";
import type { Context } from "../sema/context.ts";
import { isIntrinsic } from "../sema/items.ts";
import { inliningOf, isGeneric, isInArchive, linkageOf, prebuilt } from "../sema/linkage.ts";
import type { CProgram } from "./gcc.ts";
import { inlinableBody, useSettledCode } from "./generate/bodies.ts";
import type { Definitions } from "./generate/collect.ts";
import { Collector, globalFor } from "./generate/collect.ts";
import { newPart } from "./generate/new-part.ts";
import { isSettled, type SettledCode } from "./generate/settled.ts";
import { allocatorNames, ENTRY, hasEntryPoint } from "./generate/shims.ts";

export { inlinableBody };

export interface GenerateOptions {
  /** How many translation units can be compiled at once. Null asks for small units that an edit seldom changes. */
  readonly units: number | null;
  /** Whether the library's archive will be linked in. */
  readonly hasArchive?: boolean;
  /** In an incremental build: what earlier builds have compiled, and into how many units to cut what is added to that. */
  readonly settled?: { readonly code: SettledCode; readonly units: number };
}

/** Whether a definition is compiled just once, whoever uses it. */
function standsAlone(cx: Context, def: Def): boolean {
  if (def.kind !== "Function" && def.kind !== "Static") return false;
  return resolvedBodies.find(def) !== undefined && !isGeneric(cx, def) && !isIntrinsic(def);
}

const describer = (cx: Context, subjects: readonly Subjects[]): CProgram["describe"] =>
  cx.options.debugInfo
    ? (text, unit) =>
        cx.run(debugStage, { kind: "Listing", text, subjects: subjects[unit], folder: process.cwd() }, cx.crate.name)
          .text
    : undefined;

function emit(
  cx: Context,
  definitions: Definitions,
  exports: readonly Global[],
  options: GenerateOptions,
  part: number | null = null,
): Omit<CProgram, "libraries"> {
  const program = { kind: "Program", ...definitions, exports, unitCount: options.units, part } as const;
  if (cx.options.backend === "c") {
    const { units, flags, subjects } = cx.run(unwindsByFlag(cx) ? flaggedStage : emitStage, program, cx.crate.name);
    return { units, flags, describe: describer(cx, subjects) };
  }
  const trees = cx.run(jitStage, { ...program, unitCount: 1 }, cx.crate.name);
  const units = trees.unwinder === null || options.hasArchive ? [] : [trees.unwinder];
  return { units, flags: cFlags(cx), trees, describe: describer(cx, [trees.subjects]) };
}

export function generateProgram(cx: Context, options: GenerateOptions): CProgram {
  const { settled } = options;
  if (settled) useSettledCode(cx, settled.code);
  const linkages = cx.crates.map((crate) => ({ crate, ...linkageOf(cx, crate.root) }));
  const isKept = (def: Def): boolean => !def.crate.isLibrary || !isInArchive(cx, def);
  const kept = linkages.flatMap(({ exports, used }) => [...exports.values(), ...used]).filter(isKept);
  const own = cx.options.crateType === "lib" ? [...cx.crate.defs()].filter((def) => standsAlone(cx, def)) : [];
  const main = hasEntryPoint(cx) ? (entryPoints.find(cx.crate.root) ?? []) : [];
  checkMentionedConstants(
    cx,
    [main, kept, own].flat().filter(({ kind, crate }) => kind === "Function" && !crate.isLibrary),
    (instance) => settled?.code.find(instance) !== undefined,
  );
  const names = [...(hasEntryPoint(cx) ? [ENTRY] : []), ...allocatorNames(cx)];
  const roots = [
    ...names.map((name): Global => ({ kind: "Named", name })),
    ...[...kept, ...own].map((def) => globalFor(cx, def)),
    ...(settled?.code.needs ?? []),
  ];
  const libraries = linkages.toReversed().flatMap(({ crate, libraries }) => (crate.isLibrary ? [] : libraries));

  const collector = new Collector(cx, settled?.code);
  const all = collector.definitionsFrom(roots);
  const part = settled && newPart(cx, collector, all);
  const exports = [...roots, ...collector.exports, ...(part?.needs ?? [])];
  if (!part) return { ...emit(cx, all, exports, options), libraries };
  const rest = collector.definitionsFrom(exports, (global) => isSettled(cx, global));
  const apart = emit(cx, part.definitions, part.exports, { units: settled.units }, settled.code.count);
  return { ...emit(cx, rest, exports, options), libraries, newPart: { ...part, program: { ...apart, libraries } } };
}

/** A short function that calls nothing is left for programs to inline, even without `#[inline]`. */
function isBetterInlined(cx: Context, def: Def): boolean {
  const global = globalFor(cx, def);
  const body = global.kind === "Function" && !hasAttribute(def, "cold") ? inlinableBody(cx, global.instance) : null;
  return body !== null && isSmallLeaf(body);
}

export interface LibraryProgram extends CProgram {
  /** Why each function that was left out could not be compiled. A program that reaches one gets the error. */
  readonly omissions: readonly string[];
}

/** Compiles every function of the library that is neither generic nor `#[inline]`, and every static, and marks them. */
export function generateLibrary(cx: Context, options: GenerateOptions, crates = cx.crates): LibraryProgram {
  for (const { root } of cx.crates) linkageOf(cx, root);
  const isShared = (def: Def): boolean => (inliningOf(def) ?? "never") === "never" && standsAlone(cx, def);
  const candidates = crates.flatMap((crate) =>
    [...crate.defs()].filter(({ kind }) => kind === "Function" || kind === "Static").filter(isShared),
  );

  const collector = new Collector(cx);
  const { sound, omissions } = collector.sift(candidates.map((def) => globalFor(cx, def)));
  const chosen = candidates.filter((def, index) => sound[index] && !isBetterInlined(cx, def));
  for (const def of chosen) prebuilt.set(def, true);
  const roots = chosen.map((def) => globalFor(cx, def));
  const definitions = collector.definitionsFrom(roots);
  const { units, flags } = emit(cx, definitions, [...roots, ...collector.exports], options);
  return { units, flags: [...flags, "-fPIC", "-ffunction-sections", "-fdata-sections"], libraries: [], omissions };
}
