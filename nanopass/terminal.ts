/** Terminals are the leaves of a language: the fields that hold anything other than nodes. */

import type * as FastCheck from "fast-check";

export interface Terminal<Value> {
  readonly name: string;
  /** The terminal that an `optional` or a `list` wraps. */
  readonly inner?: Terminal<unknown>;
  readonly inherited?: boolean;
  accepts(value: unknown): boolean;
  /** The text for a dump, or null to leave the field out. */
  show(value: Value): string | null;
  /** Takes fast-check as an argument, so that declaring a language does not load it. */
  arbitrary?(fc: typeof FastCheck): FastCheck.Arbitrary<Value>;
}

export function terminal<Value>(name: string, parts: Partial<Terminal<Value>> = {}): Terminal<Value> {
  return { name, accepts: (value) => value !== undefined && value !== null, show: String, ...parts };
}

export const text: Terminal<string> = terminal("text", {
  accepts: (value) => typeof value === "string",
  show: (value) => JSON.stringify(value),
  arbitrary: (fc) => fc.string(),
});

export const integer: Terminal<number> = terminal("integer", {
  accepts: Number.isInteger,
  arbitrary: (fc) => fc.nat(1000),
});

export const bigInteger: Terminal<bigint> = terminal("big integer", {
  accepts: (value) => typeof value === "bigint",
  arbitrary: (fc) => fc.bigInt(),
});

export const flag: Terminal<boolean> = terminal("flag", {
  accepts: (value) => typeof value === "boolean",
  show: (value) => (value ? "true" : null),
  arbitrary: (fc) => fc.boolean(),
});

export function oneOf<const Choice extends string>(...choices: readonly Choice[]): Terminal<Choice> {
  return terminal(`one of ${choices.join(" ")}`, {
    accepts: (value) => choices.some((choice) => choice === value),
    arbitrary: (fc) => fc.constantFrom(...choices),
  });
}

export function optional<Value>(inner: Terminal<Value>): Terminal<Value | null> {
  const { arbitrary } = inner;
  return terminal(`optional ${inner.name}`, {
    inner,
    accepts: (value) => value === null || inner.accepts(value),
    show: (value) => (value === null ? null : inner.show(value)),
    arbitrary: (fc) => (arbitrary ? fc.option(arbitrary(fc)) : fc.constant(null)),
  });
}

export function list<Value>(inner: Terminal<Value>): Terminal<readonly Value[]> {
  const { arbitrary } = inner;
  return terminal<readonly Value[]>(`list of ${inner.name}`, {
    inner,
    accepts: (value) => Array.isArray(value) && value.every((element) => inner.accepts(element)),
    show: (values) => (values.length === 0 ? null : `[${values.map((value) => inner.show(value)).join(", ")}]`),
    arbitrary: (fc) => (arbitrary ? fc.array(arbitrary(fc), { maxLength: 3 }) : fc.constant([])),
  });
}

/** A field, such as a source position, that constructors copy from the node being rewritten unless it is given. */
export function inherited<Value>(base: Terminal<Value>): Terminal<Value> & { readonly inherited: true } {
  return { ...base, inherited: true };
}
