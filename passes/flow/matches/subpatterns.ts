import type { Valued } from "../../../ir/flow/trees.ts";
import type { Explicit } from "../../../ir/typed/explicit.ts";
import type { Node } from "../../../nanopass/index.ts";

type AnyPattern = Node<typeof Explicit, "Pattern"> | Node<typeof Valued, "Pattern">;

/** The patterns directly inside one, in the order of the source. */
export function subpatternsOf<P extends AnyPattern>(pattern: P): readonly P[];
export function subpatternsOf(pattern: AnyPattern): readonly AnyPattern[] {
  switch (pattern.kind) {
    case "BindingPattern":
      return pattern.subpattern === null ? [] : [pattern.subpattern];
    case "VariantPattern":
      return pattern.fields.map((field) => field.pattern);
    case "SlicePattern":
      return [...pattern.prefix, ...(pattern.rest === null ? [] : [pattern.rest]), ...pattern.suffix];
    case "DereferencePattern":
      return [pattern.pattern];
    case "OrPattern":
      return pattern.alternatives;
    default:
      return [];
  }
}
