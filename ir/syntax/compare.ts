/** Compares syntax trees, ignoring where they were written and how their tokens were spaced. */

/** The path of fields to the first place where the two differ, or null. `simplify` may look through some nodes. */
export function firstDifference(
  first: unknown,
  second: unknown,
  simplify = (part: unknown): unknown => part,
): string | null {
  const [left, right] = [simplify(first), simplify(second)];
  if (left === right) return null;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null) {
    return `: ${JSON.stringify(String(left))} and ${JSON.stringify(String(right))}`;
  }
  const [fields, otherFields] = [left, right].map((node) =>
    Object.entries(node).filter(([name]) => name !== "subject"),
  );
  const others = new Map(otherFields);
  for (const [name, value] of fields) {
    const difference = name === "span" || name === "joint" ? null : firstDifference(value, others.get(name), simplify);
    if (difference !== null) return `.${name}${difference}`;
  }
  return fields.length === others.size ? null : `: ${fields.length} parts and ${others.size}`;
}
