import test from "ava";
import * as fc from "fast-check";
import { parseText } from "../../driver/testing.ts";
import { runCampaign } from "./campaign.ts";
import { Choices, decisions } from "./choices.ts";
import { macrosTarget } from "./macros.ts";
import { parserTarget, textProbe } from "./parser.ts";
import { generateProgram } from "./programs.ts";

const budget = { seed: 1, seconds: 600, runs: 400, shrinkSeconds: 600 };
const surroundings = { corpus: [], swarf: [], rustc: null };

for (const [name, target] of Object.entries({ parser: parserTarget, macros: macrosTarget })) {
  test(`a short run of the target ${name} finds nothing`, async (t) => {
    t.deepEqual(await runCampaign(await target.probes(surroundings), target.batch, budget), {
      runs: 400,
      finding: null,
    });
  });
}

test("a text that only the deep stack can parse is no finding", async (t) => {
  const source = Buffer.from(`type Deep = ${"&".repeat(9000)}u8;`);
  t.throws(() => parseText(source), { message: /call stack/ });
  t.is(await textProbe(source, 2021).check(source), null);
});

test("a planted fault is found, shrunk, and found again from its seed", async (t) => {
  const isFaulty = (source) => parseText(source).tree !== null && /\bloop\b/.test(source.toString());
  const probes = (await parserTarget.probes(surroundings)).map((probe) => ({
    ...probe,
    takesAnyText: true,
    check: async (source) => (isFaulty(source) ? "planted" : null),
  }));
  const { finding } = await runCampaign(probes, 20, budget);
  t.true(isFaulty(finding.source));
  t.true(finding.source.length < 30);
  t.deepEqual((await runCampaign(probes, 20, { ...budget, seed: finding.seed, runs: 20 })).finding, finding);
});

test("generated programs parse", (t) => {
  for (const numbers of fc.sample(decisions(3000), { seed: 1, numRuns: 10 })) {
    t.deepEqual(parseText(generateProgram(new Choices(numbers))).errors, []);
  }
});
