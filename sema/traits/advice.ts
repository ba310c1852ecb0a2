/** What to tell someone whose type lacks a trait. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Details } from "../../ir/diagnostic.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { describeGoal, describeType, enumerate } from "../describe.ts";
import { isAutoTrait, roleOf } from "../items/declarations.ts";
import { genericsOf } from "../items/generics.ts";
import { implsOf } from "../items/impls.ts";
import { implementedTrait, typeOf } from "../items/type-of.ts";
import { operatorTraits } from "../operators.ts";
import { kindOfCallTrait } from "./closures.ts";
import { evaluate } from "./evaluate.ts";
import type { Solver } from "./solver.ts";
import { hasErrors, isFloating, isIntegral, isUnknown } from "./unifier.ts";

interface Advice extends Details {
  readonly message?: string;
}

/** The name by which the library marks an item for the compiler's messages, or else its role. */
export const wellKnownName = (def: Def): string | null =>
  attributeOf(def, "rustc_diagnostic_item")?.value ?? roleOf(def);

export const isWellKnown = (type: Type, ...names: readonly string[]): boolean =>
  type.kind === "Adt" && names.includes(wellKnownName(type.def) ?? "");

export function isFuture(solver: Solver, type: Type): boolean {
  const goal = solver.langGoal("future_trait", type);
  return goal !== null && !hasErrors(type) && evaluate(solver, goal) === "yes";
}

export function adviceOfWellKnown(solver: Solver, chain: readonly Predicate[], goal: TraitReference): Advice {
  const { cx } = solver;
  const [subject, argument = subject] = goal.args;
  const [self, other] = [describeType(cx, subject), describeType(cx, argument)];
  const name = wellKnownName(goal.def);
  const isText = (type: Type): boolean => type === types.str || isWellKnown(type, "String");
  const awaiting = isFuture(solver, subject) ? "this is a future: `.await` it first" : undefined;
  const asked = chain[chain.length - 1];
  const isFor = (trait: string): boolean => asked.kind === "Trait" && wellKnownName(asked.def) === trait;
  if (isFor("FromResidual") && name === "From") {
    return {
      message: `\`?\` cannot convert the error ${other} to ${self}`,
      help: `use \`.map_err(…)\`, or implement ${describeType(cx, goal)} for ${self}`,
    };
  }
  switch (name) {
    case "sized":
      return {
        message: `the size of ${self} is not known at compile time`,
        help:
          subject.kind === "Parameter"
            ? `${self} is \`?Sized\`; put it behind \`&\` or \`Box\`, or require \`Sized\``
            : "put it behind `&` or `Box`",
      };
    case "Send":
    case "Sync":
      return {
        message: `${self} cannot be ${name === "Send" ? "sent to another thread" : "shared between threads"}, as it is not \`${name}\``,
        help: isWellKnown(subject, "Rc")
          ? "use `Arc`"
          : isWellKnown(subject, "RefCell", "Cell")
            ? "use a `Mutex`, an `RwLock` or an atomic type"
            : undefined,
      };
    case "Display":
      return subject.kind === "Parameter"
        ? {}
        : {
            help:
              awaiting ??
              (isWellKnown(subject, "Path", "PathBuf")
                ? "call `.display()` on it"
                : "to show a value as `Debug` does, write `{:?}` in the format string"),
          };
    case "Ord":
    case "Eq":
    case "Hash":
      return isFloating(subject)
        ? {
            help: "NaN keeps floats from a total order; compare them with `total_cmp`, as in `sort_by(f64::total_cmp)`",
          }
        : {};
    case "Iterator":
      return { message: `${self} is not an iterator`, help: awaiting ?? helpWithIterating(subject) };
    case "future_trait":
      return { message: `${self} is not a future`, help: isFor("IntoFuture") ? "remove the `.await`" : undefined };
    case "Try":
      return {
        message: `\`?\` applies to a \`Result\` or an \`Option\`, but this is ${self}`,
        help: awaiting ?? "remove the `?`",
      };
    case "FromResidual":
      return adviceOnQuestionMark(self, subject, argument);
    case "FromIterator":
      return {
        message: `${self} cannot be collected from items of the type ${other}`,
        help: argument.kind === "Reference" ? "the items are references: try `.cloned()` or `.copied()`" : undefined,
      };
    case "termination":
      return {
        message: `\`main\` and tests cannot return ${self}`,
        help: "return `()`, an `ExitCode` or a `Result` of one",
      };
    case "index":
    case "SliceIndex": {
      const [container, index] = name === "index" ? [subject, argument] : [argument, subject];
      const help = isText(container)
        ? "text is indexed by ranges of bytes; for one character, use `.chars().nth(…)`"
        : index.kind === "Integer"
          ? "an index is a `usize`: convert it with `as usize`"
          : undefined;
      return { message: `${describeType(cx, container)} cannot be indexed by ${describeType(cx, index)}`, help };
    }
  }
  if (kindOfCallTrait(roleOf(goal.def))) return { message: `${self} cannot be called as ${describeType(cx, goal)}` };
  const role = roleOf(goal.def);
  const operator = Object.entries(operatorTraits).find(
    ([, it]) => role === it.role || role === `${it.role}_assign`,
  )?.[0];
  if (operator === undefined) return { help: awaiting };
  const written =
    role === "eq" || role === "partial_ord" ? "comparison" : `\`${operator}${role?.endsWith("_assign") ? "=" : ""}\``;
  const isOneBorrowed = (subject.kind === "Reference") !== (argument.kind === "Reference");
  const areNumbers = [subject, argument].every((it) => isIntegral(it) || isFloating(it));
  return {
    message: `there is no ${written} of ${self} with ${other}`,
    help: areNumbers
      ? "numbers are never converted silently: cast one of them with `as`"
      : isOneBorrowed
        ? "only one side is a reference: dereference it with `*`"
        : undefined,
  };
}

function helpWithIterating(type: Type): string | undefined {
  const inner = type.kind === "Reference" ? type.pointee : type;
  if (inner === types.str || isWellKnown(inner, "String")) return "call `.chars()` or `.bytes()`";
  if (isIntegral(type)) return "to count up to it, write a range such as `0..n`";
  return type.kind === "Reference" && inner.kind === "Reference" ? "remove one `&`" : undefined;
}

function adviceOnQuestionMark(shown: string, result: Type, residual: Type): Advice {
  const found = residual.kind === "Adt" ? `\`${residual.def.name}\`` : "value";
  if (!isWellKnown(result, "Result", "Option")) {
    return {
      message: `\`?\` cannot be used in a function that returns ${shown}`,
      help: `make it return a ${found}, or handle the failure here`,
    };
  }
  return {
    message: `\`?\` on this ${found} cannot be used in a function that returns ${shown}`,
    help: isWellKnown(result, "Result") ? "give the error with `.ok_or(…)?`" : "discard the error with `.ok()?`",
  };
}

/** What the trait's author says in `#[diagnostic::on_unimplemented]`, with its `{Self}` and `{T}` filled in. */
export function adviceOfTrait(cx: Context, goal: TraitReference): Advice {
  const items = attributeOf(goal.def, "diagnostic::on_unimplemented")?.items ?? [];
  const names = genericsOf(cx, goal.def).parameters.map(({ def }) => def?.name ?? "Self");
  const fill = (whole: string, name = ""): string =>
    names.includes(name)
      ? describeType(cx, goal.args[names.indexOf(name)]).slice(1, -1)
      : name === ""
        ? whole[0]
        : whole;
  const texts = (key: string): string[] =>
    items.flatMap(({ name, value }) =>
      name === key && value !== null ? value.replace(/\{\{|\}\}|\{(\w+)\}/g, fill) : [],
    );
  const [[message], [label], notes] = ["message", "label", "note"].map(texts);
  return { ...(message && { message }), ...(label && { label }), ...(notes.length > 0 && { notes }) };
}

export const isDerivable = (trait: Def): boolean =>
  /^(Clone|Copy|Debug|Default|Eq|Hash|Ord|PartialEq|PartialOrd)$/.test(wellKnownName(trait) ?? "");

/** A way to make the goal hold: a bound, a derive, a `&` more or less, or one of the types that do have the trait. */
export function suggestImpl(solver: Solver, goal: TraitReference): string | undefined {
  const { cx } = solver;
  const [self, ...rest] = goal.args;
  const holdsFor = (type: Type): boolean => evaluate(solver, types.trait(goal.def, [type, ...rest])) === "yes";
  if (self.kind === "Parameter" || self.kind === "Projection") return `add the bound ${describeGoal(cx, goal)}`;
  if (
    self.kind === "Adt" &&
    self.def.crate === cx.crate &&
    isDerivable(goal.def) &&
    rest.every((it) => it === self || isUnknown(it))
  ) {
    return `add \`#[derive(${goal.def.name})]\` to \`${self.def.name}\``;
  }
  const alternatives = [
    types.reference(self, false),
    types.reference(self, true),
    ...(self.kind === "Reference" ? [self.pointee] : []),
  ];
  const near = isAutoTrait(goal.def) || roleOf(goal.def) !== null ? undefined : alternatives.find(holdsFor);
  if (near !== undefined && !isDerivable(goal.def)) return `${describeType(cx, near)} does implement it`;
  if (self.kind === "FunctionItem" || self.kind === "Closure") return "this is a function: did you mean to call it?";
  const impls = implsOf(cx, goal.def);
  const forSelf = impls.specificTo(self).map((impl) => describeType(cx, present(implementedTrait(cx, impl))));
  if (rest.length > 0 && forSelf.length > 0) return `it does implement ${enumerate([...new Set(forSelf)])}`;
  if (goal.def.crate.isLibrary || impls.all.length === 0) return undefined;
  return `it is implemented for ${enumerate(impls.all.map((impl) => describeType(cx, typeOf(cx, impl))))}`;
}
