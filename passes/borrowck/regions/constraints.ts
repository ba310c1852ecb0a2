/** Types a graph once more, this time with regions, and so finds the constraints on them. */

import type { BuiltBody, BuiltTerminator } from "../../../ir/flow/built.ts";
import type { Operand, Place, Rvalue } from "../../../ir/flow/flow.ts";
import { forEachAccessOfBlock, type Instruction, rootOf } from "../../../ir/flow/places.ts";
import type { Span } from "../../../ir/span.ts";
import { withArgs } from "../../../ir/types/intern.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { adtOf, isBox, predicatesOf, typeOf } from "../../../sema/items.ts";
import { compose, covariant, varianceIn, variancesOf } from "../../../sema/regions/variance.ts";
import { type Annotated, blank, completed, composite, lifetime, needsRegions } from "./annotated.ts";
import { signatureForCall } from "./calls.ts";
import { agreeing, annotate } from "./declared.ts";
import type { Cause, Region } from "./graph.ts";
import { forEachImpliedBound, prove, proveAll } from "./prove.ts";
import type { Regions } from "./regions.ts";
import { applyWrittenType, writtenTypesOf } from "./written.ts";

export class Typer {
  readonly locals: Annotated[];
  /** The region of each `Borrow` that makes a reference. */
  readonly borrows = new Map<Rvalue, Region>();
  /** How often each local is assigned, its caller included. */
  readonly #writes: Uint32Array;
  readonly #places = new Map<Place, Annotated>();

  /** `given` are the types of the result and the parameters. */
  constructor(
    readonly regions: Regions,
    readonly body: BuiltBody,
    given: readonly Annotated[],
  ) {
    this.#writes = new Uint32Array(body.locals.length).fill(1, 0, given.length);
    for (const block of body.blocks) {
      forEachAccessOfBlock(block, (place, access) => {
        if (access === "write" || access === "result") this.#writes[rootOf(place)]++;
      });
    }
    const written = writtenTypesOf(regions.cx, regions.owner);
    this.locals = body.locals.map(({ type, span, name }, local) => {
      const annotated = agreeing(regions, given[local] ?? null, type);
      const declared = name === null ? null : written.get(span);
      regions.cause = { kind: "step", span };
      if (declared) applyWrittenType(regions, declared, annotated);
      return annotated;
    });
  }

  constrain(instruction: Instruction): void {
    if (instruction.kind === "Call") this.#call(instruction);
    if (instruction.kind !== "Assign") return;
    const { place, value, span } = instruction;
    const { regions } = this;
    if (!needsRegions(regions.cx, value.type) && value.kind !== "Cast" && value.type.kind !== "FunctionPointer") return;
    regions.cause = { kind: "step", span };
    const result = this.#rvalue(value);
    this.#store(place, result, span);
  }

  #store(destination: Place, value: Annotated, span: Span): void {
    this.regions.cause = { kind: this.#roleOf(destination), span };
    this.regions.subtype(value, this.#place(destination));
    if (destination.kind !== "Local" || this.#writes[destination.local] > 1) return;
    if (this.body.locals[destination.local].name === null)
      this.locals[destination.local] = completed(this.locals[destination.local], value);
  }

  #roleOf(destination: Place): Cause["kind"] {
    const root = rootOf(destination);
    if (destination.kind !== "Local") return "assignment";
    return root === 0 ? "return" : this.body.locals[root].name === null ? "step" : "assignment";
  }

  #call({ callee, operands, destination, span }: Extract<BuiltTerminator, { kind: "Call" }>): void {
    const { regions } = this;
    regions.cause = { kind: "step", span };
    const signature = signatureForCall(regions, this.#operand(callee), operands[0] && this.#operand(operands[0]));
    if (signature === null) return;
    for (const type of [...signature.inputs, signature.output]) {
      forEachImpliedBound(regions, type, (subject, region) => {
        regions.forEachComponent(subject, (component) => regions.outlives(component.region, region));
      });
    }
    regions.cause = { kind: "argument", span };
    signature.inputs.forEach((input, index) => {
      if (input.hasRegions) regions.subtype(this.#operand(operands[index]), input);
    });
    this.#store(destination, signature.output, span);
  }

  #operand(operand: Operand): Annotated {
    return operand.kind === "Copy" || operand.kind === "Move"
      ? this.#place(operand.place)
      : blank(this.regions.cx, operand.type);
  }

  #place(place: Place): Annotated {
    if (place.kind === "Local") return this.locals[place.local] ?? blank(this.regions.cx, place.type);
    const annotated = this.#places.get(place) ?? agreeing(this.regions, this.#part(place), place.type);
    this.#places.set(place, annotated);
    return annotated;
  }

  #part(place: Exclude<Place, { kind: "Local" }>): Annotated | null {
    if (place.kind === "Static") return annotate(this.regions, typeOf(this.regions.cx, place.def), []);
    const base = this.#place(place.base);
    if (place.kind === "Field") return this.#field(base, place.variant, place.index);
    if (place.kind !== "Subslice") return base.parts[0] ?? null;
    return composite(
      place.type,
      place.type.args.map((part, index) => (index === 0 ? base.parts[0] : blank(this.regions.cx, part))),
    );
  }

  #field({ type, parts }: Annotated, variant: number, index: number): Annotated | null {
    if (type.kind !== "Adt") return parts[index] ?? null;
    const { cx } = this.regions;
    return annotate(this.regions, typeOf(cx, adtOf(cx, type.def).variants[variant].fields[index]), parts);
  }

  #rvalue(value: Rvalue): Annotated {
    const { regions } = this;
    if (value.kind === "Use") return this.#operand(value.operand);
    if (value.kind === "Borrow") return this.#borrow(value);
    const result = regions.anew(value.type);
    const { type } = value;
    const store = (operand: Operand, variant: number, index: number): void => {
      const field = type.kind === "Array" ? result.parts[0] : this.#field(result, variant, index);
      if (field !== null) regions.subtype(this.#operand(operand), field);
    };
    switch (value.kind) {
      case "Aggregate":
        for (const [index, field] of value.fields.entries()) store(field, value.variant, index);
        if (type.kind === "Adt") proveAll(regions, predicatesOf(regions.cx, type.def), result.parts);
        // What a closure demands of its captures holds whether or not it is ever called.
        else signatureForCall(regions, result);
        break;
      case "Union":
        store(value.operand, 0, value.index);
        break;
      case "Repeat":
        store(value.element, 0, 0);
        break;
      case "Cast": {
        const source = this.#operand(value.operand);
        if (value.conversion === "unsize") this.#unsize(source, result, covariant);
        else if (
          isBox(type) ||
          (type.kind === "Pointer" &&
            source.type.kind === "Pointer" &&
            source.type.mutable !== type.mutable &&
            !type.mutable)
        ) {
          regions.subtype(source.parts[0], result.parts[0]);
        }
      }
    }
    return result;
  }

  /** A reborrow cannot outlive the references that it goes through, down to the first shared one. */
  #borrow(value: Extract<Rvalue, { kind: "Borrow" }>): Annotated {
    const { regions } = this;
    const pointee = this.#place(value.place);
    if (value.type.kind !== "Reference") return composite(value.type, [pointee]);
    const region = regions.fresh();
    this.borrows.set(value, region);
    for (let { place } = value; place.kind !== "Local" && place.kind !== "Static"; place = place.base) {
      if (place.kind !== "Dereference") continue;
      const { type, parts } = this.#place(place.base);
      if (type.kind === "Reference") regions.outlives(parts[1].region, region);
      if (type.kind === "Pointer" || (type.kind === "Reference" && !type.mutable)) break;
    }
    return composite(value.type, [pointee, lifetime(region)]);
  }

  #unsize(source: Annotated, target: Annotated, variance: number): void {
    const { regions } = this;
    const { type } = source;
    if (type === target.type) regions.subtype(source, target, variance);
    else if (target.type.kind === "Dynamic") this.#makeObject(source, target);
    else if (type.kind === "Array") regions.subtype(source.parts[0], target.parts[0], variance);
    else if (source.parts.length === target.parts.length && (type.flags & Has.Opaque) === 0) {
      source.parts.forEach((part, index) => {
        const inner = varianceIn(target.type, index, (adt) => variancesOf(regions.cx, adt));
        this.#unsize(part, target.parts[index], compose(variance, inner));
      });
    }
  }

  #makeObject(source: Annotated, { parts }: Annotated): void {
    const { regions } = this;
    const { region } = parts[parts.length - 1];
    if (source.type.kind === "Dynamic") {
      regions.outlives(source.parts[source.parts.length - 1].region, region);
      return;
    }
    regions.typeOutlives(source, region);
    const withSelf = ({ type, parts: [first, ...rest] }: Annotated): Annotated => {
      const filled = [type.kind === "Binding" ? withSelf(first) : source, ...rest];
      return composite(
        withArgs(
          type,
          filled.map((part): Type => part.type),
        ),
        filled,
      );
    };
    for (const bound of parts.slice(0, -1)) prove(regions, withSelf(bound));
  }
}
