/** Compares syntax trees, ignoring where they were written and how their tokens were spaced. */

/** The path of fields to the first place where the two differ, or null if there is none. */
export function firstDifference(left: unknown, right: unknown): string | null {
  if (left === right) return null;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null)
    return `: ${left} and ${right}`;
  const others = new Map(Object.entries(right));
  const fields = Object.entries(left);
  for (const [name, value] of fields) {
    const difference = name === "span" || name === "joint" ? null : firstDifference(value, others.get(name));
    if (difference !== null) return `.${name}${difference}`;
  }
  return fields.length === others.size ? null : `: ${fields.length} parts and ${others.size}`;
}
