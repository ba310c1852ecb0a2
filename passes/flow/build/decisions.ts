/** Matches: the tests of a decision, then the bindings, guards and arms that it leads to. */

import { bug, present } from "../../../ir/assert.ts";
import type { Operand, Place } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { rootOf } from "../../../ir/flow/places.ts";
import { Decided } from "../../../ir/flow/trees.ts";
import * as types from "../../../ir/types/make.ts";
import { forEachNode, type Node } from "../../../nanopass/index.ts";
import { findMember } from "../../../sema/items.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { type Annotation, annotationOfConstructor, ascribe, wholeOf } from "./ascriptions.ts";
import type { BodyBuilder, Declared, Destination, ExprOf } from "./builder.ts";
import { buildCondition } from "./conditions.ts";
import { buildInto } from "./control.ts";
import { buildScrutinee } from "./places.ts";

type Decision = Node<typeof Decided, "Decision">;
type Matcher = Node<typeof Decided, "Matcher">;
type Binding = Node<typeof Decided, "Binding">;
type Part = Node<typeof Decided, "Part">;

/** One way for an arm's pattern to match. */
interface Leaf {
  readonly block: number;
  readonly bindings: readonly Binding[];
  /** Where to go if the guard fails. */
  readonly otherwise: number | null;
}

/** The variable of a pattern that does nothing but take the whole value. */
export function soleVariable({ decision, variables }: Pick<Matcher, "decision" | "variables">): Declared | null {
  if (decision.kind !== "Accept" || decision.bindings.length !== 1) return null;
  const [{ mode, subject }] = decision.bindings;
  return mode === "value" && subject.kind === "Whole" ? variables[0] : null;
}

/** Building goes on where the pattern has matched. Its variables belong to the scope at `depth`. */
export function buildMatcher(b: BodyBuilder, matcher: Matcher, scrutinee: Place, failure: number, depth: number): void {
  b.span = matcher.span;
  b.fakeRead(scrutinee);
  ascribeClaims(b, matcher.claims, scrutinee);
  const [leaves = []] = new Tests(b, scrutinee, failure).build(matcher.decision);
  const locals = matcher.variables.map((declared) => b.declare(declared));
  const matched = b.newBlock();
  for (const { block, bindings } of leaves) {
    b.current = block;
    for (const binding of bindings) bind(b, binding, scrutinee);
    b.goto(matched);
  }
  b.current = matched;
  // A guard is built once for each leaf of its arm, so an `if let` guard may have declared these already.
  const isRepeated = depth === b.scopes.depth && locals.length > 0 && b.scopes.holds(depth, locals[0]);
  for (const local of locals) if (!isRepeated || !b.scopes.holds(depth, local)) b.own(local, depth);
}

export function buildMatch(b: BodyBuilder, destination: Destination, match: ExprOf<"Match">): void {
  const [first] = match.arms;
  const sole = first?.guard === null ? soleVariable({ decision: match.decision, variables: first.variables }) : null;
  if (sole !== null) {
    // `for` and `.await` use a match like this only to name a value.
    const local = b.declare(sole);
    b.beginStorage(local);
    buildInto(b, local, match.scrutinee);
    b.withTemporaries((depth) => {
      b.own(local, depth);
      buildInto(b, destination, first.body);
    });
    return;
  }
  const scrutinee = buildScrutinee(b, match.scrutinee);
  b.span = match.scrutinee.span;
  b.fakeRead(scrutinee, first === undefined);
  for (const { claims } of match.arms) ascribeClaims(b, claims, scrutinee);
  const leavesOfArms = new Tests(b, scrutinee, b.newBlock()).build(match.decision);
  const join = b.newBlock();
  match.arms.forEach((arm, index) => {
    b.withTemporaries((depth) => {
      const locals = arm.variables.map((declared) => b.declare(declared));
      const chosen = b.newBlock();
      for (const leaf of leavesOfArms[index] ?? []) {
        b.current = leaf.block;
        enterArm(b, arm, leaf, scrutinee, depth);
        b.goto(chosen);
      }
      b.current = chosen;
      if (leavesOfArms[index] === undefined) return;
      for (const local of locals) b.own(local, depth);
      buildInto(b, destination, arm.body);
    });
    b.goto(join);
  });
  b.current = join;
}

/** Nothing is moved until the guard has passed. Meanwhile a by-value variable stands for its part of the scrutinee. */
function enterArm(b: BodyBuilder, arm: Node<typeof Decided, "Arm">, leaf: Leaf, scrutinee: Place, depth: number): void {
  let { bindings } = leaf;
  if (arm.guard !== null) {
    for (const binding of bindings) {
      if (binding.mode === "value") b.variables.set(binding.variable.id, lendToGuard(b, binding, scrutinee));
      else bind(b, binding, scrutinee);
    }
    buildCondition(b, arm.guard, { depth, block: present(leaf.otherwise) });
    for (const declared of arm.variables) b.declare(declared);
    bindings = bindings.filter(({ mode }) => mode === "value");
  }
  for (const binding of bindings) bind(b, binding, scrutinee);
}

/** A guard must not move the part, and going through a shared reference lets the checks see to that. */
function lendToGuard(b: BodyBuilder, { span, subject }: Binding, scrutinee: Place): Place {
  const place = placeOf(b, subject, scrutinee);
  if (!b.isChecked || b.isCopy(place.type) || rootOf(place) < 0) return place;
  b.span = span;
  const reference = b.newLocal(types.reference(place.type, false));
  b.assign(reference, flow.borrow(place, false));
  return flow.dereference(reference);
}

function ascribeClaims(b: BodyBuilder, claims: Matcher["claims"], scrutinee: Place): void {
  for (const { subject, written } of claims) {
    const annotation = annotationOfConstructor(b, written, subject.type);
    if (annotation !== null) ascribe(b, placeOf(b, subject, scrutinee), annotation, false);
  }
}

/** In `let (a, b): (&'x A, B)`, each variable has just its part of the written type. */
export function ascribeVariables(b: BodyBuilder, { decision, variables, type }: Matcher, annotation: Annotation): void {
  forEachNode(Decided, decision, (binding) => {
    const declared =
      binding.kind === "Binding" && variables.find(({ variable }) => variable.id === binding.variable.id);
    if (!declared) return;
    const local = b.declare(declared);
    const place = binding.mode === "value" ? local : flow.dereference(local);
    ascribe(b, place, annotation, true, placeOf(b, binding.subject, wholeOf(type)));
  });
}

function bind(b: BodyBuilder, { span, variable, mode, subject }: Binding, scrutinee: Place): void {
  const local = b.variables.get(variable.id);
  if (local?.kind !== "Local") bug(`${variable.name} is not declared`);
  const place = placeOf(b, subject, scrutinee);
  b.span = span;
  b.beginStorage(local);
  b.assign(
    local,
    mode === "value" ? flow.use(b.consume(place, b.scrutinees.get(scrutinee))) : flow.borrow(place, mode === "ref mut"),
  );
}

function placeOf(b: BodyBuilder, part: Part, scrutinee: Place): Place {
  if (part.kind === "Whole") return scrutinee;
  const { type } = part;
  const base = placeOf(b, part.base, scrutinee);
  switch (part.kind) {
    case "FieldPart":
      return b.captures.field(base, part.variant, part.index, type);
    case "PointeePart":
      return b.captures.dereference(base, type);
    case "ElementPart":
      return { kind: "Element", type, base, offset: part.offset, fromEnd: part.fromEnd, least: part.least };
    case "SubslicePart":
      return { kind: "Subslice", type, base, prefix: part.prefix, suffix: part.suffix };
    case "LengthPart":
      return bug("a length is not a place");
  }
}

/** Builds the tests of one decision. */
class Tests {
  readonly #leaves: (Leaf[] | undefined)[] = [];
  readonly #labels: number[];

  constructor(
    readonly b: BodyBuilder,
    readonly scrutinee: Place,
    failure: number,
  ) {
    this.#labels = [failure];
  }

  /** Gives the leaves of each arm. An arm that can never be taken has none. */
  build(decision: Decision): readonly (readonly Leaf[] | undefined)[] {
    this.#here(decision);
    return this.#leaves;
  }

  #elsewhere(decision: Decision | null): number {
    if (decision?.kind === "Exit") return this.#labels[decision.label];
    const { b } = this;
    const { current } = b;
    const start = b.newBlock();
    b.current = start;
    if (decision !== null) this.#here(decision);
    b.current = current;
    return start;
  }

  #here(decision: Decision): void {
    const { b } = this;
    const { span } = b;
    switch (decision.kind) {
      case "Accept": {
        const leaves = this.#leaves[decision.arm] ?? [];
        this.#leaves[decision.arm] = leaves;
        const otherwise = decision.otherwise && this.#elsewhere(decision.otherwise);
        leaves.push({ block: b.current, bindings: decision.bindings, otherwise });
        return;
      }
      case "Exit":
        b.goto(this.#labels[decision.label]);
        return;
      case "Catch":
        this.#labels[decision.label] = this.#elsewhere(decision.handler);
        this.#here(decision.attempt);
        return;
      case "TestVariant": {
        const place = placeOf(b, decision.subject, this.scrutinee);
        const targets = decision.branches.map((branch) => this.#elsewhere(branch));
        const otherwise = this.#elsewhere(decision.otherwise);
        b.terminate({ kind: "SwitchVariant", span, place, variants: decision.variants, targets, otherwise });
        return;
      }
      case "TestValue": {
        const { values } = decision;
        const operand = this.#read(decision.subject);
        const targets = decision.branches.map((branch) => this.#elsewhere(branch));
        const otherwise = this.#elsewhere(decision.otherwise);
        const targetOf = (value: bigint): number => targets[values.indexOf(value)] ?? otherwise;
        if (operand.type === types.bool) b.branch(operand, targetOf(1n), targetOf(0n));
        else b.terminate({ kind: "Switch", span, operand, values, targets, otherwise });
        return;
      }
      case "Compare":
      case "TestString": {
        const operand = this.#read(decision.subject);
        const condition =
          decision.kind === "Compare"
            ? b.compute(flow.binary(decision.operator, operand, flow.scalar(decision.value, operand.type)))
            : this.#equalStrings(operand, { kind: "Bytes", type: operand.type, bytes: decision.bytes });
        b.branch(condition, this.#elsewhere(decision.whenTrue), this.#elsewhere(decision.whenFalse));
        return;
      }
    }
  }

  /** A raw pointer is read as its address. */
  #read(part: Part): Operand {
    const { b, scrutinee } = this;
    if (part.kind === "LengthPart") return b.compute(flow.length(placeOf(b, part.base, scrutinee)));
    const value = b.read(placeOf(b, part, scrutinee));
    return part.type.kind === "Pointer" ? b.compute(flow.cast("pointer-to-address", value, types.usize)) : value;
  }

  #equalStrings(left: Operand, right: Operand): Operand {
    const { b } = this;
    const method = present(findMember(langItem(b.cx, "eq", b.span), "eq"), "the method `eq`");
    const equal = b.newLocal(types.bool);
    b.call(flow.functionItem(method, [types.str, types.str]), [left, right], equal);
    return flow.move(equal);
  }
}
