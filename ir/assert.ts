/** For states that only a fault in Swarf can reach. */
export function bug(message: string): never {
  throw new Error(message);
}

/** The value, which the caller knows to exist. */
export function present<Value>(value: Value | null | undefined, what = "a value"): Value {
  return value ?? bug(`${what} is missing`);
}
