/** Matches the fields that a struct literal or pattern names with those that are declared. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { didYouMean, listNames } from "../../../sema/describe.ts";
import { variantOf } from "../../../sema/items/adt.ts";
import { isAccessible } from "../../../sema/items/declarations.ts";
import type { Inference } from "./inference.ts";

const codes = {
  literal: { unknown: "E0560", repeated: "E0062", missing: "E0063" },
  pattern: { unknown: "E0026", repeated: "E0025", missing: "E0027" },
} as const;

export class FieldNamer {
  readonly #fields: readonly Def[];
  readonly #named = new Set<number>();
  #hasUnknown = false;

  constructor(
    private readonly inference: Inference,
    private readonly variant: Def,
    private readonly use: keyof typeof codes,
  ) {
    this.#fields = variantOf(inference.cx, variant).fields;
  }

  /** Negative if there is no such field. */
  indexOf({ name, span }: Identifier): number {
    const index = this.#fields.findIndex((field) => field.name === name);
    if (index < 0) {
      this.#hasUnknown = true;
      const isPositional = this.use === "pattern" && this.#fields[0]?.name === "0" && !/^\d/.test(name);
      const code = isPositional
        ? "E0769"
        : this.use === "literal" && this.variant.kind === "Variant"
          ? "E0559"
          : codes[this.use].unknown;
      const unnamed = this.#fields.filter((_, position) => !this.#named.has(position));
      const isTuple = this.#fields[0]?.name === "0";
      const help = isTuple
        ? `its fields have no names: write \`${this.variant.name}(…)\``
        : (didYouMean(
            name,
            unnamed.map((it) => it.name),
          ) ?? (unnamed.length > 0 ? `the fields are ${listNames(this.#fields)}` : undefined));
      this.inference.refuse(span, code, `\`${this.variant.name}\` has no field \`${name}\``, { help });
    } else if (this.#named.has(index)) {
      this.inference.refuse(span, codes[this.use].repeated, `the field \`${name}\` is named twice`);
    }
    this.#named.add(index);
    return index;
  }

  requireAll(span: Span): void {
    const { inference, variant, use } = this;
    const missing = this.#fields.filter((_, index) => !this.#named.has(index));
    if (missing.length === 0 || this.#hasUnknown) return;
    const help = use === "pattern" ? "to ignore the other fields, end the pattern with `..`" : undefined;
    if (missing.some((field) => !isAccessible(field, inference.owner, span))) {
      inference.refuse(span, null, `\`${variant.name}\` has private fields, which this ${use} cannot name`, {
        help: help ?? "use one of its constructor functions",
      });
    } else {
      inference.refuse(span, codes[use].missing, `this ${use} of \`${variant.name}\` lacks ${listNames(missing)}`, {
        help,
      });
    }
  }
}
