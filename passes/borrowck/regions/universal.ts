/** Checks that a body demands no more of its free regions than its signature promises. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { futureOfClosure } from "../../../ir/syntax/core.ts";
import { someType } from "../../../ir/types/fold.ts";
import { showType } from "../../../ir/types/show.ts";
import type { Type } from "../../../ir/types/type.ts";
import { takesSelf } from "../../../sema/items/declarations.ts";
import type { GenericParameter } from "../../../sema/items/generics.ts";
import { genericsOf, implementedTrait, signatureOf } from "../../../sema/items.ts";
import { regionsOf } from "./annotated.ts";
import { summaries } from "./calls.ts";
import { bitOf, type Edge, type Region, staticRegion } from "./graph.ts";
import type { Interface } from "./interface.ts";
import { type Promises, promisesOf } from "./promises.ts";
import type { Regions } from "./regions.ts";
import type { Solution } from "./solution.ts";

export class UniversalChecker {
  /** The owner's lifetimes. The first is region 1. */
  readonly #lifetimes: readonly GenericParameter[];

  constructor(
    readonly regions: Regions,
    readonly body: BuiltBody,
    readonly outside: Interface,
    readonly solution: Solution,
  ) {
    this.#lifetimes = genericsOf(regions.cx, regions.owner).parameters.filter(({ sort }) => sort === "lifetime");
  }

  get promises(): Promises {
    return promisesOf(this.regions.cx, this.regions.owner);
  }

  check(): void {
    if (this.body.def === this.regions.owner) this.#checkLifetimes();
    else this.#summarize();
    this.#checkTypeTests();
    this.#checkEnvironment();
    this.#checkPlaceholders();
    this.#checkHiddenTypes();
  }

  /** The regions below `count` that a region must outlive. */
  #outlivedBy(region: Region, count = this.#lifetimes.length + 1): Region[] {
    return Array.from({ length: count }, (_, free) => free).filter(
      (free) => (this.solution.reach[region] & bitOf(free)) !== 0n,
    );
  }

  #nameOf(region: Region): string {
    if (region === staticRegion) return "`'static`";
    const { def, isHidden } = this.#lifetimes[region - 1];
    return isHidden ? "an elided lifetime" : `\`${def?.name}\``;
  }

  #checkLifetimes(): void {
    const { regions } = this;
    for (let longer = 1; longer <= this.#lifetimes.length; longer++) {
      const unmet = new Set(this.#outlivedBy(longer).filter((shorter) => !this.promises.outlives(longer, shorter)));
      if (unmet.size === 0) continue;
      const path = regions.path(longer, (region) => unmet.has(region));
      const shorter = path[path.length - 1].to;
      // A path through another free region is the fault of the step that no promise covers.
      if (
        path.some(({ from }) => from !== longer && from < regions.freeCount && !this.promises.outlives(from, shorter))
      )
        continue;
      const { span } = regions.blame(path);
      const { def } = this.#lifetimes[longer - 1];
      const message = `lifetime may not live long enough: ${this.#nameOf(longer)} must outlive ${this.#nameOf(shorter)}`;
      regions.cx.diagnostics.error(span, this.#codeFor(longer, shorter, path), message, {
        secondary: def ? [{ span: def.span, message: "this lifetime may be too short" }] : [],
      });
    }
  }

  /** E0621 is for a parameter whose type lacks a lifetime that is named, and E0521 for one that escapes by a call. */
  #codeFor(longer: Region, shorter: Region, path: readonly Edge[]): string | null {
    const { cx, owner } = this.regions;
    if (owner.kind !== "Function") return null;
    const { type, isHidden } = this.#lifetimes[longer - 1];
    const { inputs, output } = signatureOf(cx, owner);
    const mentions = (declared: Type): boolean => someType(declared, (part) => part === type);
    const position = inputs.findIndex(mentions);
    if (shorter === staticRegion) return position >= 0 && this.regions.blame(path).kind === "argument" ? "E0521" : null;
    const isOfTraitImpl = owner.parent?.kind === "Impl" && implementedTrait(cx, owner.parent) !== null;
    const isPlainParameter = position >= (takesSelf(owner) ? 1 : 0) && !mentions(output) && !isOfTraitImpl;
    return isHidden && !this.#lifetimes[shorter - 1].isHidden && isPlainParameter ? "E0621" : null;
  }

  #summarize(): void {
    const { regions, body } = this;
    const { sharedCount } = this.outside;
    const edges: Edge[] = [];
    for (let from = 1; from < sharedCount; from++) {
      for (const to of this.#outlivedBy(from, sharedCount)) {
        if (to !== from) edges.push({ from, to, cause: regions.blame(regions.path(from, (region) => region === to)) });
      }
    }
    const inputs = body.def.kind === "Closure" ? body.locals[2].type.args : [];
    summaries.set(body.def, { inputs, output: body.locals[0].type, regionCount: sharedCount, edges });
  }

  #checkTypeTests(): void {
    const { regions } = this;
    for (const { parameter, region, cause } of regions.typeTests) {
      const unmet = this.#outlivedBy(region).find((free) => !this.promises.typeOutlives(parameter, free));
      if (unmet === undefined) continue;
      const isElided = unmet !== staticRegion && this.#lifetimes[unmet - 1].isHidden;
      const code = unmet === staticRegion ? "E0310" : isElided ? "E0311" : "E0309";
      regions.cx.diagnostics.error(
        cause.span,
        code,
        `the type parameter \`${showType(parameter)}\` may not live long enough`,
        {
          help: `give it a bound that makes it outlive ${this.#nameOf(unmet)}`,
        },
      );
    }
  }

  /** A closure that may be called again cannot lend what it owns. An `async` closure can. */
  #checkEnvironment(): void {
    const { regions } = this;
    const { environment, sharedCount } = this.outside;
    if (environment < 0 || futureOfClosure.find(this.body.def) !== undefined) return;
    const path = regions.path(environment, (region) => region < sharedCount);
    if (path.length > 0)
      regions.cx.diagnostics.error(
        regions.blame(path).span,
        null,
        "a borrow of a captured variable cannot escape the closure's body",
      );
  }

  #checkPlaceholders(): void {
    const { regions } = this;
    for (const placeholder of regions.placeholders) {
      if (this.solution.reach[placeholder] === 0n) continue;
      const { span, kind } = regions.blame(regions.path(placeholder, (region) => this.solution.own[region] !== 0n));
      const code = kind === "assignment" || kind === "argument" ? "E0521" : null;
      regions.cx.diagnostics.error(span, code, "borrowed data escapes: this must work for any lifetime, however short");
    }
  }

  /** Each region of a hidden type must be one that its opaque type captures, or `'static`. */
  #checkHiddenTypes(): void {
    const { regions } = this;
    const lifetimes = this.#lifetimes.map((_, index) => index + 1);
    for (const { opaque, actual } of this.outside.hidden) {
      const choices = [staticRegion, ...regionsOf(opaque)];
      for (const region of regionsOf(actual)) {
        const limits = lifetimes.filter((free) => regions.path(free, (other) => other === region).length > 0);
        const floors = this.#outlivedBy(region);
        const fits = (choice: Region): boolean =>
          limits.every((limit) => this.promises.outlives(limit, choice)) &&
          floors.every((floor) => this.promises.outlives(choice, floor));
        const stray = limits.find((limit) => !choices.includes(limit));
        if (stray === undefined || choices.some(fits)) continue;
        // If no lifetime at all would fit, that has been reported already.
        if (floors.some((floor) => !this.promises.outlives(stray, floor))) continue;
        const { span } = regions.blame(regions.path(stray, (other) => other === region));
        regions.cx.diagnostics.error(
          span,
          "E0700",
          `the type behind this \`impl Trait\` holds ${this.#nameOf(stray)}, which is not captured`,
          {
            help: "name the lifetime in a `use<…>` bound",
          },
        );
      }
    }
  }
}
