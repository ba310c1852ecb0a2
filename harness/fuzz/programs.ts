/**
 * Generates well-typed programs that end, never panic, and print what they compute and the order of their drops.
 * Expressions only read variables, by cloning, so no borrows conflict; only statements assign and move.
 */

import type { Choices } from "./choices.ts";
import { applyVariant, BOOL, FLOAT, generateTypes, INTEGERS, type ValueType } from "./program-types.ts";

interface Place {
  readonly text: string;
  readonly type: ValueType;
}

type Scope = readonly Place[];

interface Signature {
  readonly name: string;
  readonly parameters: Scope;
  readonly result: ValueType;
}

const PRELUDE = `#![allow(warnings)]
#[derive(Clone, Debug, PartialEq)]
struct Noisy(u8);
impl Drop for Noisy {
    fn drop(&mut self) { println!("drop {}", self.0); }
}
fn apply<T>(function: impl FnOnce() -> T) -> T { function() }
fn dynamic<T>(function: &dyn Fn() -> T) -> T { function() }`;

/** A variable, and all that can be reached from it without a `match`. */
function placesIn(place: Place): Place[] {
  const { text, type } = place;
  const parts: Place[] = [];
  if ("fields" in type) parts.push(...type.fields.map((field, index) => ({ text: `${text}.${index}`, type: field })));
  if (type.kind === "array") parts.push({ text: `${text}[${type.length - 1}]`, type: type.element });
  if (type.kind === "box") parts.push({ text: `(*${text})`, type: type.element });
  return [place, ...parts.flatMap(placesIn)];
}

class ProgramWriter {
  readonly #functions: Signature[] = [];
  #variables = 0;

  constructor(
    readonly choices: Choices,
    readonly types: readonly ValueType[],
  ) {}

  /** A function calls only those before it. */
  function(name: string): string {
    const parameters = this.choices.several(0, 3, () => this.#fresh());
    const result = this.choices.pick(this.types);
    const body = this.#block(parameters, 2, (scope) => this.#value(result, scope, 2));
    this.#functions.push({ name, parameters, result });
    return `fn ${name}(${parameters.map(({ text, type }) => `mut ${text}: ${type.name}`).join(", ")}) -> ${result.name} ${body}`;
  }

  main(): string {
    return `fn main() {\n${this.#functions.map((callee) => `println!("{:?}", ${this.#call(callee, [], 1)});\n`).join("")}}`;
  }

  #fresh(type = this.choices.pick(this.types)): Place {
    return { text: `v${this.#variables++}`, type };
  }

  #block(outer: Scope, depth: number, tail = (_: Scope): string => ""): string {
    const scope = [...outer];
    const lines = this.choices.several(1, 2 + depth * 2, () => this.#statement(scope, depth));
    return `{\n${lines.join("\n")}\n${tail(scope)}}`;
  }

  /** A `let` adds to the scope. */
  #statement(scope: Place[], depth: number): string {
    const { choices } = this;
    const value = (type: ValueType): string => this.#value(type, scope, 2);
    const declare = (): string => {
      const variable = this.#fresh();
      const text = `let mut ${variable.text}: ${variable.type.name} = ${value(variable.type)};`;
      scope.push(variable);
      return text;
    };
    if (scope.length === 0) return declare();
    const { text, type } = choices.pick(placesIn(choices.pick(scope)));
    const other = this.#fresh(type).text;
    const simple = [
      () => `println!("{:?}", ${text});`,
      declare,
      declare,
      () => `${text} = ${value(type)};`,
      () => `{ let ${other} = ${value(type)}; (|| ${text} = ${other})(); }`,
      () => `{ let mut ${other} = ${value(type)}; std::mem::swap(&mut ${text}, &mut ${other}); }`,
      () => `{ let ${other} = (${value(type)}, ${value(type)}); if ${value(BOOL)} { ${text} = ${other}.1; } }`,
    ];
    const block = (inner: Scope = scope): string => this.#block(inner, depth - 1);
    const nested = [
      () => `if ${value(BOOL)} ${block()} else ${block()}`,
      () =>
        `for _ in 0..${choices.below(4)} { ${block()} if ${value(BOOL)} { ${choices.pick(["break", "continue"])}; } ${block()} }`,
      () => `${this.#match(scope, 1, block)};`,
    ];
    return choices.any(...simple, ...(depth > 0 ? nested : []));
  }

  #match(scope: Scope, depth: number, body: (inner: Scope) => string): string {
    const type = this.choices.pick(this.types);
    const scrutinee = this.#value(type, scope, depth);
    const arm = (pattern: string, bound: Scope = []): string => `${pattern} => ${body([...scope, ...bound])},`;
    const arms: string[] = [];
    if (type.kind === "integer") arms.push(arm(this.#literal(type)), arm(`0..=${this.choices.below(100)}`));
    for (const variant of type.kind === "enum" ? type.variants.slice(this.choices.below(2)) : []) {
      const bound = variant.fields.map((field) => this.#fresh(field));
      const guard = this.choices.below(3) === 2 ? ` if ${this.#value(BOOL, [...scope, ...bound], 0)}` : "";
      arms.push(
        arm(
          applyVariant(
            variant,
            bound.map(({ text }) => `mut ${text}`),
          ) + guard,
          bound,
        ),
      );
    }
    return `(match ${scrutinee} { ${[...arms, arm("_")].join(" ")} })`;
  }

  #call({ name, parameters }: Signature, scope: Scope, depth: number): string {
    return `${name}(${parameters.map(({ type }) => this.#value(type, scope, depth)).join(", ")})`;
  }

  #value(type: ValueType, scope: Scope, depth: number): string {
    const { choices } = this;
    const inner = (wanted = type, within = scope): string => this.#value(wanted, within, depth - 1);
    const readable = scope.flatMap(placesIn).filter((place) => place.type.name === type.name);
    const read = (): string =>
      readable.length === 0 ? this.#construct(type, inner) : `${choices.pick(readable).text}.clone()`;
    if (depth <= 0) return choices.any(read, read, () => this.#construct(type, inner));
    const callees = this.#functions.filter(({ result }) => result.name === type.name).slice(-1);
    const operate = (): string => this.#operate(type, inner) ?? this.#construct(type, inner);
    return choices.any(
      read,
      operate,
      operate,
      operate,
      operate,
      () => `(if ${inner(BOOL)} { ${inner()} } else { ${inner()} })`,
      () => this.#match(scope, depth - 1, (within) => inner(type, within)),
      () =>
        choices.any(
          () => `apply(|| ${inner()})`,
          () => `dynamic(&|| ${inner()})`,
          () => `std::hint::black_box(${inner()})`,
        ),
      ...callees.map((callee) => () => this.#call(callee, scope, 0)),
    );
  }

  #literal({ name, bits, isSigned }: Extract<ValueType, { kind: "integer" }>): string {
    const mixed = BigInt(this.choices.below(1 << 20)) * 0x9e3779b97f4a7c15f39cc0605cedc835n;
    const top = 1n << BigInt(bits - 1);
    const value = this.choices.pick([BigInt(this.choices.below(10)), mixed, mixed, -1n, top, top - 1n]);
    return `${isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)}${name}`;
  }

  #construct(type: ValueType, inner: (type: ValueType) => string): string {
    const { choices } = this;
    const all = (types: readonly ValueType[]): string[] => types.map((part) => inner(part));
    switch (type.kind) {
      case "integer":
        return `(${this.#literal(type)})`;
      case "bool":
        return choices.pick(["false", "true"]);
      case "float":
        return `(${choices.pick(["0.0", "-0.0", "1.5", "-0.1", "1e300", "3e9", "-200.5"])}f64)`;
      case "noisy":
        return `Noisy(${choices.below(256)})`;
      case "tuple":
      case "struct":
        return `${type.kind === "struct" ? type.name : ""}(${all(type.fields).join(", ")},)`;
      case "array":
        return `[${all(Array(type.length).fill(type.element)).join(", ")}]`;
      case "box":
        return `Box::new(${inner(type.element)})`;
      case "enum": {
        const variant = choices.pick(type.variants);
        return applyVariant(variant, all(variant.fields));
      }
    }
  }

  #operate(type: ValueType, inner: (type: ValueType) => string): string | null {
    const { choices } = this;
    const infix = (operand: ValueType, ...operators: string[]): string =>
      `(${inner(operand)} ${choices.pick(operators)} ${inner(operand)})`;
    const number = (): ValueType => choices.pick([...INTEGERS, FLOAT]);
    const cast = (): string => `(${inner(number())} as ${type.name})`;
    if (type.kind === "float") return choices.any(() => infix(type, "+", "-", "*", "/"), cast);
    if (type.kind === "bool") {
      return choices.any(
        () => infix(number(), "<", "<=", ">", ">="),
        () => infix(choices.pick(this.types), "==", "!="),
        () => infix(type, "&&", "||", "^"),
      );
    }
    if (type.kind !== "integer") return null;
    const method = (...names: string[]): string => `${inner(type)}.${choices.pick(names)}(${inner(type)})`;
    return choices.any(
      () => method("wrapping_add", "wrapping_sub", "wrapping_mul", "saturating_add", "saturating_mul", "min"),
      () => `${method("checked_div", "checked_rem", "checked_mul", "checked_sub")}.unwrap_or(${choices.below(9)})`,
      () => infix(type, "&", "|", "^"),
      () => `(${inner(type)} ${choices.pick(["<<", ">>"])} ${choices.below(type.bits)})`,
      () =>
        `(${inner(type)}.${choices.pick(["count_ones", "leading_zeros", "trailing_zeros", "swap_bytes"])}() as ${type.name})`,
      () => `(!${inner(type)}.rotate_left(${choices.below(200)}))`,
      cast,
    );
  }
}

export function generateProgram(choices: Choices): string {
  const { types, declarations } = generateTypes(choices);
  const writer = new ProgramWriter(choices, types);
  const functions = choices.several(3, 6, (index) => writer.function(`f${index}`));
  return `${[PRELUDE, ...declarations, ...functions, writer.main()].join("\n")}\n`;
}
