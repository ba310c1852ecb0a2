/** A graph of the accesses to a body's variables, in the order in which they can happen. Each closure has its own part. */

import type { Span } from "../../../ir/span.ts";
import { Explicit } from "../../../ir/typed/explicit.ts";
import type { Variable } from "../../../ir/variable.ts";
import { forEachChild } from "../../../nanopass/index.ts";
import type { Body, Expr, Part, Typed } from "../lint.ts";

export interface Point {
  /** `update` is `+=` and its kin, which read only in order to write. */
  readonly action: "declare" | "bind" | "read" | "assign" | "update" | "none";
  readonly subject: Subject | null;
  readonly span: Span;
  readonly predecessors: Point[];
  readonly isReachable: boolean;
}

/** A variable of the source. */
export interface Subject {
  readonly pattern: Typed<"BindingPattern">;
  readonly site: "parameter" | "let" | "match";
  /** The first is where it comes into being. */
  readonly points: Point[];
  /** How many closures are round it. */
  readonly depth: number;
  isAssignedByClosure: boolean;
}

class Builder {
  readonly subjects = new Map<number, Subject>();
  /** The points from which control comes to the code being visited. */
  #current: Point[];
  readonly #jumps = new Map<number, { readonly head: Point; readonly breaks: Point[] }>();
  /** For each closure being visited, the variables from just outside it that it mentions. */
  readonly #captures: Set<Subject>[] = [];

  constructor(readonly body: Body) {
    this.#current = this.#entry();
    for (const parameter of body.parameters) this.#bind(parameter, "bind", "parameter");
    this.#visit(body.value);
  }

  #entry(): Point[] {
    return [{ action: "none", subject: null, span: this.body.span, predecessors: [], isReachable: true }];
  }

  #add(action: Point["action"], subject: Subject | null, span: Span): Point {
    const predecessors = [...this.#current];
    const point = { action, subject, span, predecessors, isReachable: predecessors.some((it) => it.isReachable) };
    subject?.points.push(point);
    this.#current = [point];
    return point;
  }

  #join(ends: Point[]): void {
    this.#current = ends;
    if (ends.length > 1) this.#add("none", null, this.body.span);
  }

  #bind(pattern: Part, action: "declare" | "bind", site: Subject["site"]): void {
    if (pattern.kind === "BindingPattern" && pattern.variable.id >= 0 && !this.subjects.has(pattern.variable.id)) {
      const subject = { pattern, site, points: [], depth: this.#captures.length, isAssignedByClosure: false };
      this.subjects.set(pattern.variable.id, subject);
      this.#add(action, subject, pattern.span);
    }
    forEachChild(Explicit, pattern, (child) => this.#bind(child, action, site));
  }

  #access(action: Point["action"], variable: Variable, span: Span): void {
    const subject = this.subjects.get(variable.id);
    if (subject === undefined) return;
    if (subject.depth === this.#captures.length) this.#add(action, subject, span);
    else {
      this.#captures[subject.depth].add(subject);
      subject.isAssignedByClosure ||= action !== "read";
    }
  }

  #write(action: "assign" | "update", target: Expr): void {
    if (target.kind === "Local") this.#access(action, target.variable, target.span);
    else this.#visit(target);
  }

  /** Visits code that may be skipped, and gives the points at its end. */
  #aside(node: Part | null): Point[] {
    const start = this.#current;
    if (node !== null) this.#visit(node);
    const end = this.#current;
    this.#current = start;
    return end;
  }

  #labelled(label: Variable, node: Expr): void {
    const jump = { head: this.#add("none", null, node.span), breaks: [] };
    this.#jumps.set(label.id, jump);
    forEachChild(Explicit, node, this.#visit);
    if (node.kind === "Loop") this.#leave(jump.head.predecessors);
    this.#join([...this.#current, ...jump.breaks]);
  }

  #leave(destination: Point[] | undefined): void {
    destination?.push(...this.#current);
    this.#current = [];
  }

  #match({ scrutinee, arms }: Typed<"Match">): void {
    this.#visit(scrutinee);
    const ends: Point[] = [];
    let start = this.#current;
    for (const { pattern, guard, body } of arms) {
      this.#join(start);
      start = this.#current;
      this.#bind(pattern, "bind", "match");
      if (guard !== null) {
        this.#visit(guard);
        start = [...start, ...this.#current];
      }
      ends.push(...this.#aside(body));
    }
    this.#join(ends);
  }

  #closure(node: Typed<"Closure" | "AsyncBlock">): void {
    const outer = this.#current;
    this.#current = this.#entry();
    this.#captures.push(new Set());
    if (node.kind === "Closure") for (const parameter of node.parameters) this.#bind(parameter, "bind", "parameter");
    this.#visit(node.body);
    this.#current = outer;
    for (const subject of this.#captures.pop() ?? []) this.#add("read", subject, node.span);
  }

  readonly #visit = (node: Part): void => {
    if (node.kind === "Local") this.#access("read", node.variable, node.span);
    else if (node.kind === "Assign" || node.kind === "CompoundAssign") {
      this.#visit(node.value);
      this.#write(node.kind === "Assign" ? "assign" : "update", node.target);
    } else if (node.kind === "LetStatement") {
      if (node.value !== null) this.#visit(node.value);
      this.#aside(node.otherwise);
      this.#bind(node.pattern, node.value === null ? "declare" : "bind", "let");
    } else if (node.kind === "Let") {
      this.#visit(node.scrutinee);
      this.#bind(node.pattern, "bind", "match");
    } else if (node.kind === "If") {
      this.#visit(node.condition);
      this.#join([...this.#aside(node.consequent), ...this.#aside(node.alternative)]);
    } else if (node.kind === "Logical") {
      this.#visit(node.left);
      this.#join([...this.#current, ...this.#aside(node.right)]);
    } else if (node.kind === "Match") this.#match(node);
    else if (node.kind === "Closure" || node.kind === "AsyncBlock") this.#closure(node);
    else if ((node.kind === "Loop" || node.kind === "Block") && node.label !== null) this.#labelled(node.label, node);
    else {
      forEachChild(Explicit, node, this.#visit);
      if (node.kind === "Break") this.#leave(this.#jumps.get(node.label.id)?.breaks);
      else if (node.kind === "Continue") this.#leave(this.#jumps.get(node.label.id)?.head.predecessors);
      else if (node.kind === "Return" || (node.kind === "Call" && node.type.kind === "Never")) this.#current = [];
    }
  };
}

const known = new WeakMap<Body, readonly Subject[]>();

/** The variables that lints speak of: not those whose names start with `_`. */
export function variablesOf(body: Body): readonly Subject[] {
  const subjects =
    known.get(body) ??
    [...new Builder(body).subjects.values()].filter((it) => !it.pattern.variable.name.startsWith("_"));
  known.set(body, subjects);
  return subjects;
}

/** The points at which a variable may last have been declared or written, when control comes to any of `starts`. */
export function writesReaching(subject: Subject, starts: readonly Point[]): Set<Point> {
  const writes = new Set<Point>();
  const seen = new Set(starts.flatMap((start) => start.predecessors));
  for (const point of seen) {
    if (point.subject === subject && point.action !== "read") writes.add(point);
    else for (const earlier of point.predecessors) seen.add(earlier);
  }
  return writes;
}

/** A read that cannot be reached counts only if the variable's declaration cannot be either. */
export const isRead = ({ points }: Subject): boolean =>
  points.some(({ action, isReachable }) => action === "read" && (isReachable || !points[0].isReachable));
