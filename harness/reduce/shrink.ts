/** Makes a failing file smaller, keeping each change after which it still fails. */

import { parseText } from "../../driver/testing.ts";
import type { Edition } from "../../ir/span.ts";
import { withTimeLimit } from "../fuzz/time-limit.ts";
import { deleteRuns } from "./delete-runs.ts";
import { shrinkTree } from "./tree.ts";

export type StillFails = (candidate: Buffer) => Promise<boolean>;

/** Ways to cut text into the pieces that may be deleted: lines, words and signs, and bytes. */
const GRAINS = [/.*\n|.+/g, /\s*(?:[\w\x80-\xff]+|[^\w\s])|\s+/g, /[\s\S]/g];
/** Deleting single bytes is slow, and turns names into nonsense, so it is kept for short files that do not parse. */
const MOST_SINGLE_BYTES = 200;

class OutOfTime extends Error {}

/** `deadline` is a value of `Date.now()`. When it passes, the smallest file so far is the result. */
export async function shrink(
  original: Buffer,
  stillFails: StillFails,
  deadline: number,
  edition: Edition,
): Promise<Buffer> {
  let best = original;
  const verdicts = new Map<string, boolean>();
  const accepts: StillFails = async (candidate) => {
    if (Date.now() > deadline) throw new OutOfTime();
    const key = candidate.toString("latin1");
    const verdict = verdicts.get(key) ?? (await stillFails(candidate));
    verdicts.set(key, verdict);
    if (verdict && weightOf(candidate) < weightOf(best)) best = candidate;
    return verdict;
  };
  const join = (pieces: readonly string[]): Buffer => Buffer.from(pieces.join(""), "latin1");
  try {
    for (let before: Buffer | null = null; before !== best; ) {
      before = best;
      const tree = parseOrNull(best, edition);
      if (tree !== null) await shrinkTree(tree, accepts);
      for (const grain of tree === null && best.length <= MOST_SINGLE_BYTES ? GRAINS : GRAINS.slice(0, -1)) {
        await deleteRuns(best.toString("latin1").match(grain) ?? [], (pieces) => accepts(join(pieces)));
      }
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return best;
}

/** Layout counts for almost nothing, so that printing a tree afresh does not undo what deleting from it gained. */
const weightOf = (source: Buffer): number =>
  source.toString("latin1").replace(/\s/g, "").length + source.length / 2 ** 32;

/** The parser may be the very thing that fails. */
function parseOrNull(source: Buffer, edition: Edition): ReturnType<typeof parseText>["tree"] {
  try {
    return withTimeLimit(() => parseText(source, edition).tree);
  } catch {
    return null;
  }
}
