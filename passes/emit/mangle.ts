/**
 * Gives every function and piece of data its symbol, with what its attributes ask of the linker and of GCC.
 *
 *     #[cold] fn grow::<u8>          _ZN5alloc7raw_vec4grow17h5f1c09d2e6b3a478E, cold
 */

import type { Def } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import type { Global } from "../../ir/low/operand.ts";
import { Guarded, Mangled } from "../../ir/low/program.ts";
import {
  currentPanic,
  doublePanicFunction,
  personalityFunction,
  singleThreadedFlag,
  unwindingFlag,
} from "../../ir/low/runtime.ts";
import type { Symbol } from "../../ir/low/symbol.ts";
import { attributeOf, hasAttribute, metas } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { signatureOf } from "../../sema/items.ts";
import { inliningOf, isForeign, isInArchive } from "../../sema/linkage.ts";
import { instanceMayUnwind } from "../lower/calls.ts";
import { definePass } from "../pass.ts";
import { digest } from "./digest.ts";
import { identityOf, itemOf } from "./identity.ts";
import { legacyName } from "./legacy-names.ts";
import { v0Name } from "./v0-names.ts";

export const mangle = definePass({
  name: "mangle",
  summary: "gives every function and piece of data its symbol",
  from: Guarded,
  to: Mangled,
  run: (program, cx) => {
    const exported = new Set(program.exports.map((global) => identityOf(cx, global)));
    const data = new Set(program.data.map(({ global }) => identityOf(cx, global)));
    const symbols = new Map<unknown, Symbol>();
    const identify = identifiers(program.part === null ? "" : `p${program.part}`);
    const of = (global: Global, user = ""): Symbol => {
      const identity = identityOf(cx, global);
      let symbol = symbols.get(identity);
      if (symbol === undefined) {
        const isNamedData = global.kind === "Named" && data.has(identity);
        symbol = { ...describe(cx, global, identify, user), isExported: exported.has(identity) };
        if (isNamedData && symbol.kind === "function") symbol = { ...symbol, kind: "data" };
        symbols.set(identity, symbol);
      }
      return symbol;
    };
    // Definitions go first, so that a symbol has the attributes of its definition and not of a declaration.
    for (const { global } of [...program.functions, ...program.data]) if (!isNameless(global)) of(global);
    for (const { global, globals } of program.functions) {
      const user = of(global).linkName;
      for (const used of globals) of(used, user);
    }
    for (const { global, allocation } of program.data) {
      const user = of(global).linkName;
      for (const { referent } of allocation.relocations) of(referent, user);
    }
    return { ...program, symbols: { all: [...symbols.values()], of: (global) => of(global) } };
  },
});

const plain: Omit<Symbol, "linkName" | "identifier" | "kind"> = {
  isPublic: false,
  isExported: false,
  isWeak: false,
  isUsed: false,
  section: null,
  inlining: null,
  isCold: false,
  neverReturns: false,
  neverUnwinds: false,
  isAllocator: false,
  features: [],
};

/** Several objects of one program may each define these, or none. */
const runtimeSymbols = new Map<string, Partial<Symbol>>([
  [doublePanicFunction, { isWeak: true }],
  [singleThreadedFlag.name, { isWeak: true, kind: "data" }],
  [personalityFunction.name, { isWeak: true, isPublic: false }],
  [unwindingFlag.name, { isWeak: true, isPublic: false, kind: "thread-local" }],
  [currentPanic.name, { isWeak: true, kind: "thread-local" }],
]);

const isNameless = ({ kind }: Global): boolean => kind === "Memory" || kind === "Vtable";

/** Makes a C identifier that is unique in the program, from a name for people and a seed. */
type Identify = (name: string, seed: string) => string;

/** An identifier depends on its seed and not on its position, so that an edit leaves the rest of the C as it was. */
function identifiers(suffix: string): Identify {
  const counts = new Map<string, number>();
  return (name, seed) => {
    const stem = `${name.replace(/\W/g, "_").replace(/^\d/, "_$&")}_${Number.parseInt(digest(seed).slice(0, 4), 16)}${suffix}`;
    const count = counts.get(stem) ?? 0;
    counts.set(stem, count + 1);
    return count === 0 ? stem : `${stem}x${count}`;
  };
}

/** Data without a name is called after `user`, the first symbol that refers to it. */
function describe(cx: Context, global: Global, identify: Identify, user: string): Symbol {
  const identity = identityOf(cx, global);
  // The archive has private copies of generic functions, whose names must differ from a program's.
  const owner = cx.crate.isLibrary ? "library" : `crate_${cx.crate.name.replace(/\W/g, "_")}`;
  if (global.kind === "Named") {
    const { name } = global;
    return {
      ...plain,
      linkName: name,
      identifier: identify(name, name),
      kind: "function",
      isPublic: true,
      ...runtimeSymbols.get(name),
    };
  }
  if (global.kind === "Memory" || global.kind === "Vtable") {
    const identifier = identify(global.kind === "Memory" ? "data" : "vtable", user);
    return { ...plain, linkName: `${identifier}.${owner}`, identifier, kind: "data" };
  }
  const item = itemOf(global);
  const instance =
    global.kind === "Function" ? global.instance : ({ def: global.def, args: [], kind: "Item" } as const);
  const { def } = instance;
  const isPublic = typeof identity === "string";
  const linkName = isPublic ? checked(cx, def, identity) : mangled(cx, instance, owner);
  const named = {
    ...plain,
    ...(item && linkingOf(cx, item, isPublic)),
    linkName,
    identifier: identify(def.name || "closure", linkName),
    isPublic,
  };
  if (global.kind === "Static") return { ...named, kind: hasAttribute(def, "thread_local") ? "thread-local" : "data" };
  const neverUnwinds = !instanceMayUnwind(cx, global.instance);
  return { ...named, kind: "function", neverUnwinds, ...(item?.kind === "Function" && callingOf(cx, item)) };
}

/** The archive's names are in the legacy scheme, whichever the program chooses. */
function mangled(cx: Context, instance: Pick<Instance, "kind" | "def" | "args">, owner: string): string {
  const { kind, def, args } = instance;
  if (kind === "Item" && isInArchive(cx, def)) return legacyName(cx, def, args, "");
  const salt = `${kind} ${owner}`;
  return cx.options.mangling === "v0" ? v0Name(cx, instance, salt) : legacyName(cx, def, args, salt);
}

/** A name or a section goes into assembly text, where any other character could end it. */
function checked(cx: Context, def: Def, name: string): string {
  // The Alpha's assembler takes no name in quotes.
  const allowed = cx.target.architecture === "alpha" ? /^[A-Za-z_][\w$.]*$/ : /^[^\p{Cc}"\\]+$/u;
  if (allowed.test(name)) return name;
  return cx.diagnostics.fatal(
    def.span,
    name.includes("\0") ? "E0648" : null,
    `${JSON.stringify(name)} cannot be the name of a symbol`,
  );
}

function linkingOf(cx: Context, def: Def, isPublic: boolean): Partial<Symbol> {
  const section = attributeOf(def, "link_section")?.value ?? null;
  if (section !== null && !/^[\w.$-]+$/.test(section))
    cx.diagnostics.fatal(def.span, null, `${JSON.stringify(section)} cannot be the name of a section`);
  // A program may bring its own panic handler or panic runtime, in place of the archive's.
  const isReplaceable = isPublic && cx.crate.isLibrary && !isForeign(def);
  const isWeak = isReplaceable || /weak|linkonce/.test(attributeOf(def, "linkage")?.value ?? "");
  return { section, isWeak, isUsed: hasAttribute(def, "used") };
}

function callingOf(cx: Context, def: Def): Partial<Symbol> {
  const features = (metas.find(def) ?? [])
    .flatMap(({ name, items }) => (name === "target_feature" ? items : []))
    .flatMap(({ value }) => value?.split(",") ?? []);
  const odd = features.find((feature) => !/^[\w.-]+$/.test(feature));
  if (odd !== undefined) cx.diagnostics.fatal(def.span, null, `there is no target feature ${JSON.stringify(odd)}`);
  return {
    inlining: inliningOf(def),
    isCold: hasAttribute(def, "cold"),
    neverReturns: signatureOf(cx, def).output.kind === "Never",
    isAllocator: hasAttribute(def, "rustc_allocator") || hasAttribute(def, "rustc_allocator_zeroed"),
    features,
  };
}
