/** The names and identities of types, as `core::any` gives them. */

import { createHash } from "node:crypto";
import { Def } from "../../ir/def.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { instantiate, isRegion } from "../../ir/types/fold.ts";
import { headOf, latestCrateIn } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import { showType } from "../../ir/types/show.ts";
import type { DynamicType, Signature, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { fleetingOf } from "../fleeting.ts";
import { defaultOf } from "../items/type-of.ts";
import { genericsOf, identityArgs, implementedTrait, typeOf } from "../items.ts";
import { memoize } from "../query.ts";

const fingerprintOf: (cx: Context, type: Type) => string = memoize((cx, type: Type): string => {
  const head = headOf(type);
  const name = head instanceof Def ? `${head.crate.identity}#${head.index}` : String(head);
  const parts = type.args.map((part) => fingerprintOf(cx, part));
  return createHash("sha256")
    .update(`${type.kind} ${name} ${parts.join(" ")}`)
    .digest("hex")
    .slice(0, 32);
});

/** The 128 bits of a `TypeId`. */
export function typeId(cx: Context, type: Type): bigint {
  fleetingOf(cx).typeId ||= latestCrateIn(type)?.isLibrary === false;
  return BigInt(`0x${fingerprintOf(cx, type)}`);
}

function constantName(value: bigint, type: Type): string {
  if (type === types.bool) return String(value === 1n);
  return type === types.char ? `'${String.fromCodePoint(Number(value))}'` : String(value);
}

/** The arguments from `first` on, then `extra`, in angle brackets. Those at the end that are the defaults are left out. */
function angled(cx: Context, def: Def, args: readonly Type[], first: number, extra: readonly string[] = []): string {
  const parameters = args.length > first ? genericsOf(cx, def).parameters : [];
  const isDefault = (index: number): boolean => {
    const { def, hasDefault } = parameters[index];
    return hasDefault && def !== null && instantiate(defaultOf(cx, def), args) === args[index];
  };
  const end = args.findLastIndex((_, index) => index < first || !isDefault(index)) + 1;
  const shown = args.slice(0, end).flatMap((argument, index) => {
    if (index < first || isRegion(argument)) return [];
    const { def } = parameters[index];
    return argument.kind === "Value" && def ? constantName(argument.value, typeOf(cx, def)) : typeName(cx, argument);
  });
  return shown.length + extra.length === 0 ? "" : `<${[...shown, ...extra].join(", ")}>`;
}

const traitName = (cx: Context, def: Def, args: readonly Type[], extra: readonly string[] = []): string =>
  pathName(cx, def, []) + angled(cx, def, args, 1, extra);

/** An impl is named by its header. One that is not beside its type or trait is named by its module too. */
function implName(cx: Context, impl: Def, module: Def, args: readonly Type[]): string {
  const given = args.length > 0 ? args : null;
  const self = instantiate(typeOf(cx, impl), given);
  const declared = implementedTrait(cx, impl);
  const trait = declared && traitName(cx, declared.def, instantiate(declared, given).args);
  const name = typeName(cx, self);
  const isAtHome = (self.kind === "Adt" && self.def.parent === module) || declared?.def.parent === module;
  if (!isAtHome) return `${pathName(cx, module, [])}::<impl ${trait ? `${trait} for ` : ""}${name}>`;
  return trait ? `<${name} as ${trait}>` : name;
}

const unnamed: Partial<Record<Def["kind"], string>> = {
  Closure: "{{closure}}",
  Coroutine: "{{closure}}",
  InlineConst: "{{constant}}",
  AnonymousConst: "{{constant}}",
};

/** Without arguments, parameters are left out, or shown as `_` in the header of an impl. */
function pathName(cx: Context, def: Def, args: readonly Type[]): string {
  const { parent } = def;
  if (parent === null) return def.crate.name;
  if (def.kind === "Block") return pathName(cx, parent, args);
  if (def.kind === "Impl") return implName(cx, def, parent, args);
  if (def.kind === "Trait" && args.length > 0) return `<${typeName(cx, args[0])} as ${traitName(cx, def, args)}>`;
  const isMember = parent.kind === "Trait" || parent.kind === "Impl";
  const sharesAll = def.kind in unnamed || def.kind === "Variant";
  const inherited = sharesAll ? args.length : isMember ? identityArgs(cx, parent).length : 0;
  const own = angled(cx, def, args, inherited);
  return `${pathName(cx, parent, args.slice(0, inherited))}::${unnamed[def.kind] ?? (def.name || "_")}${own}`;
}

function signatureName(
  cx: Context,
  { inputs, output, isVariadic }: Pick<Signature, "inputs" | "output" | "isVariadic">,
): string {
  const shown = [...inputs.map((input) => typeName(cx, input)), ...(isVariadic ? ["..."] : [])];
  return `(${shown.join(", ")})${output === types.unit ? "" : ` -> ${typeName(cx, output)}`}`;
}

function principalName(cx: Context, { principal, bindings }: DynamicType): string[] {
  if (principal === null) return [];
  const { def, args } = principal;
  if (hasAttribute(def, "rustc_paren_sugar") && bindings.length === 1) {
    return [
      pathName(cx, def, []) + signatureName(cx, { inputs: args[1].args, output: bindings[0].value, isVariadic: false }),
    ];
  }
  return [
    traitName(
      cx,
      def,
      args,
      bindings.map(({ projection, value }) => `${projection.def.name} = ${typeName(cx, value)}`),
    ),
  ];
}

/** What `core::any::type_name` gives. */
export function typeName(cx: Context, type: Type): string {
  const name = (part: Type): string => typeName(cx, part);
  switch (type.kind) {
    case "Adt":
    case "Foreign":
    case "Closure":
    case "Coroutine":
      return pathName(cx, type.def, type.args);
    case "FunctionItem":
      return pathName(cx, type.def, type.args) + (type.def.kind === "Function" ? "" : "::{{constructor}}");
    case "Reference":
      return `&${type.mutable ? "mut " : ""}${name(type.pointee)}`;
    case "Pointer":
      return `*${type.mutable ? "mut" : "const"} ${name(type.pointee)}`;
    case "Slice":
      return `[${name(type.element)}]`;
    case "Array":
      return `[${name(type.element)}; ${name(type.length)}]`;
    case "Tuple":
      return `(${type.args.map(name).join(", ")}${type.args.length === 1 ? "," : ""})`;
    case "FunctionPointer":
      return `${type.isUnsafe ? "unsafe " : ""}${type.abi === "Rust" ? "" : `extern "${type.abi}" `}fn${signatureName(cx, type)}`;
    case "Dynamic":
      return `dyn ${[...principalName(cx, type), ...type.autoTraits.map(({ def }) => pathName(cx, def, [])).sort()].join(" + ")}`;
    case "Parameter":
      return "_";
    default:
      return showType(type);
  }
}
