/**
 * Builds the code that drops what is left of a value. It is built backwards: each step is given the block to go on
 * with, and gives the block that it starts with.
 */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import type { GraphBuilder } from "../../../ir/flow/builder.ts";
import type { BuiltStatement, BuiltTerminator } from "../../../ir/flow/built.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import * as types from "../../../ir/types/make.ts";
import type { ArrayType } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { bodyOwnerOf, findMember, isBox } from "../../../sema/items.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { fieldTypes, hasDestructor, needsDrop } from "../../../sema/traits.ts";
import { lengthOf, type MovePath } from "../moves/move-paths.ts";
import { isEnum, maskOfVariants, mayBeGone, mayBeThere, mayNeedDropping, variantOf } from "./initialization.ts";

/** Where to go afterwards, and on a panic. Code is cleanup code if `target` is. */
export interface Onward {
  readonly target: number;
  readonly unwind: number | null;
}

type Step = (onward: Onward) => number;

export class Dropper {
  /** For each path that is there only on some ways to a drop, the local that says whether it is. */
  readonly flags = new Map<MovePath, flow.LocalPlace>();
  readonly #owner: Def;
  #facts = 0n;

  constructor(
    readonly cx: Context,
    readonly graph: GraphBuilder<BuiltStatement, BuiltTerminator>,
  ) {
    this.#owner = bodyOwnerOf(graph.def);
  }

  /** `facts` tell what may be there, and what may be gone. */
  build(path: MovePath, facts: bigint, onward: Onward): number {
    this.#facts = facts;
    return this.#path(path, onward);
  }

  #path(path: MovePath, onward: Onward): number {
    const { place, children } = path;
    if (!mayNeedDropping(this.#facts, path)) return onward.target;
    if (!mayBeGone(this.#facts, path.mask)) return this.#whole(place, onward);
    if (children.size === 0) return this.#ifThere(path, (next) => this.#whole(place, next))(onward);
    if (isEnum(place)) return this.#ifThere(path, (next) => this.#variants(path, next))(onward);
    if (place.type.kind === "Array") return this.#sequence(this.#elements(path, place.type).reverse(), onward);
    const fields = this.#fields(path);
    return this.#sequence(isBox(place.type) ? [...this.#box(path), ...fields] : fields, onward);
  }

  #block(terminator: BuiltTerminator, { target }: Onward): number {
    return this.graph.blockWith(terminator, this.graph.blocks[target].isCleanup);
  }

  #whole(place: Place, onward: Onward): number {
    return this.#block({ kind: "Drop", span: this.graph.span, place, ...onward }, onward);
  }

  /** Takes a step only if the part of a path that is in none of its children is there. */
  #ifThere(path: MovePath, step: Step): Step {
    return (onward) => {
      if (!mayBeThere(this.#facts, path.bit)) return onward.target;
      const whenTrue = step(onward);
      if (whenTrue === onward.target || !mayBeGone(this.#facts, path.bit)) return whenTrue;
      const flag = this.flags.get(path) ?? this.graph.newLocal(types.bool);
      this.flags.set(path, flag);
      const { span } = this.graph;
      return this.#block(
        { kind: "Branch", span, condition: flow.copy(flag), whenTrue, whenFalse: onward.target },
        onward,
      );
    };
  }

  /** If one step panics, the later ones are still taken, as cleanup. */
  #sequence(steps: readonly Step[], onward: Onward): number {
    const { graph } = this;
    const { isCleanup } = graph.blocks[onward.target];
    let { target, unwind } = onward;
    for (let index = steps.length - 1; index >= 0; index--) {
      const start = steps[index]({ target, unwind });
      if (!isCleanup && index > 0 && start !== target) {
        const rest = unwind ?? graph.blockWith({ kind: "Resume", span: graph.span }, true);
        unwind = steps[index]({ target: rest, unwind: null });
      }
      target = start;
    }
    return target;
  }

  #part(parent: MovePath, child: MovePath | undefined, place: Place): Step[] {
    if (child !== undefined) return [(onward) => this.#path(child, onward)];
    return needsDrop(this.cx, place.type, this.#owner)
      ? [this.#ifThere(parent, (onward) => this.#whole(place, onward))]
      : [];
  }

  #fields(path: MovePath, variant = 0): Step[] {
    return fieldTypes(this.cx, path.place.type, variant, this.#owner).flatMap((type, index) =>
      this.#part(path, path.children.get(`${variant}.${index}`), flow.field(path.place, index, type, variant)),
    );
  }

  /** A variant from which nothing was moved is dropped with the enum's own glue. */
  #variants(path: MovePath, onward: Onward): number {
    const variants = [...new Set([...path.children.values()].map(variantOf))];
    let whole: number | undefined;
    const targets = variants.map((variant) => {
      const mask = maskOfVariants(path, (other) => other === variant);
      if (!mayBeThere(this.#facts, mask)) return onward.target;
      if (mayBeGone(this.#facts, mask)) return this.#sequence(this.#fields(path, variant), onward);
      whole ??= this.#whole(path.place, onward);
      return whole;
    });
    const { span } = this.graph;
    return this.#block(
      { kind: "SwitchVariant", span, place: path.place, variants, targets, otherwise: onward.target },
      onward,
    );
  }

  /** The elements between those that have paths are dropped in runs. rustc takes the last run first. */
  #elements(path: MovePath, { element }: ArrayType): Step[] {
    const length = present(lengthOf(path.place.type), "the length of an array pattern");
    const offsets = [...path.children.keys()].map(Number).sort((a, b) => a - b);
    let prefix = 0;
    return [...offsets, length].flatMap((offset) => {
      const type = types.array(element, types.value(BigInt(offset - prefix)));
      const run: Place = { kind: "Subslice", type, base: path.place, prefix, suffix: length - offset };
      const steps = offset > prefix ? this.#part(path, undefined, run) : [];
      const child = path.children.get(`${offset}`);
      prefix = offset + 1;
      return child === undefined ? steps : [...steps, ...this.#part(path, child, child.place)];
    });
  }

  /** The contents are dropped by the compiler. The destructor of `Box` only frees the memory. */
  #box(path: MovePath): Step[] {
    const { cx, graph } = this;
    const { place } = path;
    const contents = this.#part(path, path.children.get("*"), flow.dereference(place, place.type.args[0]));
    if (place.type.kind !== "Adt" || !hasDestructor(cx, place.type.def)) return contents;
    const destructor = flow.functionItem(present(findMember(langItem(cx, "drop"), "drop")), [place.type]);
    const free: Step = (onward) => {
      graph.current = graph.newBlock(graph.blocks[onward.target].isCleanup);
      const operands = [graph.compute(flow.borrow(place, true))];
      const destination = graph.newLocal(types.unit);
      graph.terminate({ kind: "Call", span: graph.span, callee: destructor, operands, destination, ...onward });
      return graph.current;
    };
    return [...contents, this.#ifThere(path, free)];
  }
}
