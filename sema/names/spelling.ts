/** Guesses what a misspelt name was meant to be. */

import type { Context } from "../context.ts";
/** The nearest candidate, if it differs only in case or in at most a third of the letters. Hidden names are passed over. */
export function closestName(name: string, candidates: Iterable<string>): string | null {
  let best: string | null = null;
  let bestDistance = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || candidate.includes("#") || Math.abs(candidate.length - name.length) >= bestDistance)
      continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Counts insertions, deletions, substitutions and swaps of neighbours: the optimal string alignment distance. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    const [above, current] = [rows[row - 1], [row]];
    for (let column = 1; column <= to.length; column++) {
      const substitution = above[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : substitution;
      current.push(Math.min(substitution, swap, above[column] + 1, current[column - 1] + 1));
    }
    rows.push(current);
  }
  return rows[from.length][to.length];
}

/** The help for an error, if one of the candidates is near enough. */
export function didYouMean(name: string, candidates: Iterable<string>, suffix = ""): string | undefined {
  const closest = closestName(name, candidates);
  return closest === null ? undefined : `did you mean \`${closest}${suffix}\`?`;
}

const MOST_ADVISED_ERRORS = 100;

/** A search for advice looks at every name, and nobody reads that far into a flood of errors. */
export const isWorthAdvising = ({ diagnostics }: Context): boolean => diagnostics.errorCount < MOST_ADVISED_ERRORS;
