/** Sixty-four bits, from two multiplicative hashes that are mixed at each step. */
export function digest(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x85ebca6b);
    low ^= (low >>> 15) + high;
    high = Math.imul(high ^ (high >>> 13) ^ low, 0xc2b2ae35);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
