/** For work that may fail at no cost but time, such as on a cache that is full, read-only, or being tidied by another. */
export function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
