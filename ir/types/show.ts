/** Types as a programmer would write them. */

import { type Terminal, terminal } from "../../nanopass/index.ts";
import type { Def } from "../def.ts";
import { isRegion } from "./fold.ts";
import { isType } from "./intern.ts";
import { unit } from "./make.ts";
import type { Type } from "./type.ts";

/** `nameOf` spells definitions: by their last name, unless told otherwise. */
export function showType(type: Type, nameOf: (def: Def) => string = (def) => def.name): string {
  return showOutermost(type, (part) => showType(part, nameOf), nameOf);
}

/** Spells the outermost constructor, and leaves its parts to `show`. */
export function showOutermost(type: Type, show: (part: Type) => string, nameOf: (def: Def) => string): string {
  const angled = (args: readonly Type[], extra: readonly string[] = []): string => {
    const shown = [...args.filter((part) => !isRegion(part)).map(show), ...extra];
    return shown.length === 0 ? "" : `<${shown.join(", ")}>`;
  };
  switch (type.kind) {
    case "Bool":
    case "Char":
    case "Str":
      return type.kind.toLowerCase();
    case "Never":
      return "!";
    case "Integer":
    case "Float":
    case "Parameter":
    case "RegionParameter":
      return type.name;
    case "Adt":
    case "Foreign":
      return nameOf(type.def) + angled(type.args);
    case "Trait":
      return nameOf(type.def) + angled(type.args.slice(1));
    case "Reference":
      return `&${type.mutable ? "mut " : ""}${show(type.pointee)}`;
    case "Pointer":
      return `*${type.mutable ? "mut" : "const"} ${show(type.pointee)}`;
    case "Slice":
      return `[${show(type.element)}]`;
    case "Array":
      return `[${show(type.element)}; ${show(type.length)}]`;
    case "Tuple":
      return `(${type.args.map(show).join(", ")}${type.args.length === 1 ? "," : ""})`;
    case "FunctionItem":
      return `fn ${type.def}${angled(type.args)}`;
    case "FunctionPointer": {
      const qualifiers = (type.isUnsafe ? "unsafe " : "") + (type.abi === "Rust" ? "" : `extern "${type.abi}" `);
      const inputs = [...type.inputs.map(show), ...(type.isVariadic ? ["..."] : [])];
      return `${qualifiers}fn(${inputs.join(", ")})${type.output === unit ? "" : ` -> ${show(type.output)}`}`;
    }
    case "Closure":
    case "Coroutine":
      return `{${type.kind === "Closure" ? "closure" : "async block"}@${type.def.span}}`;
    case "Dynamic": {
      const { principal } = type;
      const bindings = type.bindings.map(({ projection, value }) => `${projection.def.name} = ${show(value)}`);
      const first = principal ? [nameOf(principal.def) + angled(principal.args.slice(1), bindings)] : [];
      return `dyn ${[...first, ...type.autoTraits.map(show)].join(" + ")}`;
    }
    case "Projection":
      return `<${show(type.args[0])} as ${nameOf(type.def.parent ?? type.def)}>::${type.def.name}`;
    case "Opaque":
      return `{impl Trait of ${type.def.parent?.name}}`;
    case "Variable":
      return type.sort === "general" ? "_" : `{${type.sort}}`;
    case "ErasedSelf":
      return "Self";
    case "Error":
      return "{error}";
    case "Value":
      return String(type.value);
    case "Unevaluated":
      return type.def.name || "{constant}";
    case "StaticRegion":
      return "'static";
    case "ErasedRegion":
      return "'_";
    case "BoundRegion":
      return type.def.name;
    case "Binding":
      return `${show(type.projection)} == ${show(type.value)}`;
    case "Outlives":
      return `${show(type.subject)}: ${show(type.region)}`;
  }
}

/** The terminal for types in every language that has them. */
export const type: Terminal<Type> = terminal("type", { accepts: isType, show: (value) => showType(value) });
