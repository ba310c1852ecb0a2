/** What a lifetime that is left out stands for, which depends on where it is left out. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import type { Resolution } from "../../../ir/syntax/resolved.ts";
import { WithLifetimes } from "../../../ir/syntax/resolving.ts";
import { forEachNode, type Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";

export type Out<Sort extends keyof typeof WithLifetimes.grammar> = Node<typeof WithLifetimes, Sort>;
type Lifetime = Out<"Lifetime">;

export type Elision =
  /** In a body. */
  | { readonly kind: "infer" }
  /** Among the inputs of a function and in the header of an impl: a new parameter of `owner`. */
  | {
      readonly kind: "fresh";
      readonly owner: Def;
      readonly parameters: Out<"GenericParameter">[];
      readonly isAsync?: boolean;
    }
  /** In a result, and in the type of a constant or static. */
  | { readonly kind: "given"; readonly lifetime: Lifetime }
  | { readonly kind: "forbidden"; readonly code: "E0106" | "E0637"; readonly help?: string };

export const INFER: Elision = { kind: "infer" };
export const MISSING: Elision = {
  kind: "forbidden",
  code: "E0106",
  help: "give the item a parameter `<'a>` and name it here, or use a type that owns its data",
};
export const IN_BOUNDS: Elision = { kind: "forbidden", code: "E0637" };

export function elide(cx: Context, elision: Elision, span: Span): Lifetime {
  switch (elision.kind) {
    case "infer":
      return { kind: "InferredLifetime", span };
    case "given":
      return { ...elision.lifetime, span };
    case "fresh": {
      const def = cx.crate.define("LifetimeParameter", "'_", elision.owner, span);
      elision.parameters.push({ kind: "LifetimeParameter", span, def, isElided: true, bounds: [] });
      return { kind: "NamedLifetime", span, def };
    }
    case "forbidden": {
      const message = elision.code === "E0106" ? "missing lifetime specifier" : "a lifetime cannot be left out here";
      cx.diagnostics.error(span, elision.code, message, { help: elision.help });
      return { kind: "FailedLifetime", span };
    }
  }
}

const identity = (lifetime: Lifetime): Def | string =>
  lifetime.kind === "NamedLifetime" ? lifetime.def : lifetime.kind;

/**
 * A result borrows from a `self` that is a reference. Otherwise exactly one input must mention lifetimes, and only one.
 * `implemented` is what the enclosing impl is for, and `mentions` has the lifetimes of each input.
 */
export function elisionForResult(
  self: Out<"Type"> | null,
  implemented: Resolution | null,
  mentions: readonly (readonly Lifetime[])[],
): Elision {
  const failed = mentions.flat().find(({ kind }) => kind === "FailedLifetime");
  if (failed !== undefined) return { kind: "given", lifetime: failed };
  const borrows = self === null ? [] : referencesToSelf(self, implemented);
  const inputs = borrows.length > 0 ? [borrows] : mentions.slice(self === null ? 0 : 1).filter((it) => it.length > 0);
  if (inputs.length === 1 && new Set(inputs[0].map(identity)).size === 1)
    return { kind: "given", lifetime: inputs[0][0] };
  const help =
    inputs.length === 0
      ? "there is no parameter to borrow from: return an owned value, or write `'static`"
      : "name the lifetime, to say which parameter the result borrows from";
  return { kind: "forbidden", code: "E0106", help };
}

/** The lifetimes of a receiver's references that lead to `Self`, as in `Pin<&mut Self>`. An alias does not count. */
function referencesToSelf(receiver: Out<"Type">, implemented: Resolution | null): Lifetime[] {
  const isSelf = (target: Resolution): boolean =>
    target.kind === "Self" ||
    (target.kind === "Def" &&
      implemented?.kind === "Def" &&
      target.def === implemented.def &&
      target.def.kind !== "TypeAlias") ||
    (target.kind === "Primitive" && implemented?.kind === "Primitive" && target.name === implemented.name);
  const lifetimes: Lifetime[] = [];
  forEachNode(WithLifetimes, receiver, (reference) => {
    if (reference.kind !== "ReferenceType") return;
    forEachNode(WithLifetimes, reference.pointee, (type) => {
      if (type.kind === "PathType" && type.path.kind === "ResolvedPath" && isSelf(type.path.target))
        lifetimes.push(reference.lifetime);
    });
  });
  return lifetimes;
}
