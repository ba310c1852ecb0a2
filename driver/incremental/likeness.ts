/** All that a check can learn from resolved syntax, as a flat list of primitives that says nothing of its place. */

import { Def } from "../../ir/def.ts";
import { noSpan, Span, type SyntaxContext, textOf } from "../../ir/span.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import { covers } from "../../sema/lints/scopes.ts";
import { homes } from "../store/format.ts";
import type { LastingNames } from "./names.ts";

/** It holds no object, so keeping it keeps no compilation alive. */
export type Likeness = readonly unknown[];

export interface Sketch {
  readonly likeness: Likeness;
  /** Decides the line and column that a panic anywhere in it would report. */
  readonly placement: Likeness;
}

export const areAlike = (first: Likeness, second: Likeness): boolean =>
  first.length === second.length && first.every((atom, index) => atom === second[index]);

const [OPEN, CLOSE, DEFINITION] = [Symbol("open"), Symbol("close"), Symbol("definition")];

export class Sketcher implements Sketch {
  readonly likeness: unknown[] = [];
  readonly placement: unknown[] = [];
  /** The anonymous constants that were met. Their bodies are part of the likeness. */
  readonly constants = new Set<Def>();
  readonly #contexts = new Map<SyntaxContext, number>();
  #quoted: Span = noSpan;
  #placed: Span = noSpan;

  /** Some lints read the source, so the sketch of a body `quotes` it. Only such a sketch has a placement. */
  constructor(
    private readonly names: LastingNames,
    private readonly quotes: boolean,
  ) {}

  add(value: unknown): this {
    if (typeof value !== "object" || value === null) this.likeness.push(value);
    else if (value instanceof Span) this.#addSpan(value);
    else if (value instanceof Def) this.#addDef(value);
    else if (value instanceof Uint8Array) this.likeness.push(Buffer.from(value).toString("latin1"));
    else {
      this.likeness.push(OPEN);
      const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
      for (const part of isCollection ? value : Object.values(value)) this.add(part);
      this.likeness.push(CLOSE);
    }
    return this;
  }

  #addDef(def: Def): void {
    this.likeness.push(DEFINITION, this.names.of(def));
    if (def.kind !== "AnonymousConst" || this.constants.has(def)) return;
    this.constants.add(def);
    this.add(resolvedBodies.find(def));
  }

  #addSpan(span: Span): void {
    this.likeness.push(span.edition);
    this.#addContext(span.context);
    if (!this.quotes) return;
    if (!covers(this.#quoted, span) && !homes.has(span.file)) {
      this.likeness.push(textOf(span));
      this.#quoted = span;
    }
    const site = span.callSite;
    if (covers(this.#placed, site)) return;
    const { line, column } = site.file.positionOf(site.start);
    this.placement.push(site.file.path, line, column, textOf(site));
    this.#placed = site;
  }

  #addContext(context: SyntaxContext | null): void {
    const known = context && this.#contexts.get(context);
    this.likeness.push(known);
    if (context === null || known !== undefined) return;
    this.#contexts.set(context, this.#contexts.size);
    this.#addDef(context.expansion.macro);
    this.#addContext(context.parent);
    this.#addContext(context.expansion.callSite.context);
  }
}
