/** The ratios to rustc as a picture: for each measure a bar to the geometric mean, and a dot for each program. */

import { type Comparison, type Measure, measures, ratiosOf } from "./compare.ts";
import { geometricMean } from "./statistics.ts";

const [LEFT, RIGHT, TOP, ROW] = [120, 660, 50, 32];
const TICKS = [0.25, 0.5, 1, 2, 4, 8];

/** The scale is logarithmic, so that twice as fast and twice as slow look alike. */
function positionOf(ratio: number): number {
  const share = Math.log(ratio / TICKS[0]) / Math.log(TICKS[TICKS.length - 1] / TICKS[0]);
  return Math.round(LEFT + (RIGHT - LEFT) * Math.min(1, Math.max(0, share)));
}

const label = (x: number, y: number, anchor: string, text: string): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;

function drawRow(title: string, ratios: readonly number[], y: number): string[] {
  const mean = geometricMean(ratios);
  const [from, to] = [positionOf(1), positionOf(mean)].sort((a, b) => a - b);
  return [
    label(LEFT - 12, y + 5, "end", title),
    `<rect x="${from}" y="${y - 9}" width="${to - from}" height="18" fill="${mean > 1 ? "#e8a87c" : "#7cb8e8"}"/>`,
    ...ratios.map((ratio) => `<circle cx="${positionOf(ratio)}" cy="${y}" r="3" fill-opacity="0.55"/>`),
    label(RIGHT + 50, y + 5, "end", mean.toFixed(2)),
  ];
}

export function drawChart(comparisons: readonly Comparison[]): string {
  const rows = (Object.keys(measures) as Measure[]).filter((key) => ratiosOf(comparisons, key).length > 0);
  const bottom = TOP + rows.length * ROW;
  const title = "Swarf over rustc; less is better. Bars are geometric means, and dots are programs.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${RIGHT + 64} ${bottom + 30}" font-family="sans-serif" font-size="14">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="white"/>',
    label(LEFT, TOP - 24, "start", title),
    ...TICKS.flatMap((tick) => [
      `<path d="M${positionOf(tick)} ${TOP - 8}V${bottom}" stroke="${tick === 1 ? "black" : "#ddd"}"/>`,
      label(positionOf(tick), bottom + 18, "middle", String(tick)),
    ]),
    ...rows.flatMap((key, index) => drawRow(measures[key], ratiosOf(comparisons, key), TOP + (index + 0.4) * ROW)),
    "</svg>\n",
  ].join("\n");
}
