/** Delta debugging (Zeller and Hildebrandt, 2002): deletes runs of elements, halving the length of a run each round. */
export async function deleteRuns<Element>(
  elements: readonly Element[],
  accepts: (rest: readonly Element[]) => Promise<boolean>,
): Promise<readonly Element[]> {
  let kept = elements;
  for (let length = kept.length; length >= 1; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    // Later code uses earlier code more often than the reverse, so it goes first.
    for (let end = kept.length; end > 0; end -= length) {
      const rest = [...kept.slice(0, Math.max(0, end - length)), ...kept.slice(end)];
      if (await accepts(rest)) kept = rest;
    }
  }
  return kept;
}
