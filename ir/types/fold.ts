/** Rewriting and searching types. */

import { bug } from "../assert.ts";
import { withArgs } from "./intern.ts";
import { erasedRegion } from "./make.ts";
import { Has, type Type } from "./type.ts";

/** The type with `rewrite` applied to each of its direct parts. */
export function mapArgs<T extends Type>(type: T, rewrite: (part: Type) => Type): T {
  const { args } = type;
  let changed: Type[] | null = null;
  for (let index = 0; index < args.length; index++) {
    const part = rewrite(args[index]);
    if (part === args[index]) continue;
    changed ??= args.slice();
    changed[index] = part;
  }
  return changed === null ? type : withArgs(type, changed);
}

export function isRegion({ kind }: Type): boolean {
  return kind === "ErasedRegion" || kind === "RegionParameter" || kind === "StaticRegion" || kind === "BoundRegion";
}

/** Rewriting keeps the kind of any type but a parameter, a variable, a lifetime or something to normalise. */
export type Rewritten<T extends Type> = Type extends T ? Type : T;

/** Replaces parameters by arguments, and keeps lifetimes. */
export function substitute<T extends Type>(type: T, args: readonly Type[]): Rewritten<T> {
  const visit = (part: Type): Type => {
    if ((part.flags & Has.Parameter) === 0) return part;
    if (part.kind !== "Parameter" && part.kind !== "RegionParameter") return mapArgs(part, visit);
    return args[part.index] ?? bug(`no argument for the parameter ${part.name}`);
  };
  return visit(type) as Rewritten<T>;
}

/** Takes a declared type into a body, where lifetimes are erased. Without `args`, the parameters stay. */
export function instantiate<T extends Type>(type: T, args: readonly Type[] | null = null): Rewritten<T> {
  const wanted = args === null ? Has.Region : Has.Region | Has.Parameter;
  const visit = (part: Type): Type => {
    if ((part.flags & wanted) === 0) return part;
    if (part.args.length > 0) return mapArgs(part, visit);
    if (part.kind !== "Parameter") return erasedRegion;
    return args?.[part.index] ?? bug(`no argument for the parameter ${part.name}`);
  };
  return visit(type) as Rewritten<T>;
}

export function replaceType<T extends Type>(type: T, from: Type, to: Type): Rewritten<T> {
  const visit = (part: Type): Type => (part === from ? to : mapArgs(part, visit));
  return visit(type) as Rewritten<T>;
}

export function someType(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || type.args.some((part) => someType(part, test));
}
