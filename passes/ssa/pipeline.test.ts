import test from "ava";
import fc from "fast-check";
import "../../ir/low/ssa-verify.ts";
import "../../ir/low/verify.ts";
import { passesOf, Runner } from "../../nanopass/index.ts";
import { x86_64Linux } from "../../sema/target.ts";
import { ssaStage } from "../pipeline.ts";
import { interpret, randomFunction } from "./fixtures/programs.ts";

const optional = [
  ...new Set(
    passesOf(ssaStage)
      .filter((pass) => pass.optional)
      .map((pass) => pass.name),
  ),
];

function behaviour(body, functions) {
  return [
    [0n, 1n],
    [1n, 1n],
    [7n, 2n],
  ].map((values) => {
    const trace = [];
    return `${interpret(body, values, functions, trace)} after ${trace}`;
  });
}

test("optimising keeps what random programs do, whichever passes are disabled", (t) => {
  const disabling = fc.oneof(fc.constant([]), fc.subarray(optional));
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), disabling, (choices, disabled) => {
    const [originals, optimised] = [new Map(), new Map()];
    const cx = {
      target: x86_64Linux,
      options: { optimization: 2 },
      lowering: { inlinableBody: (_, key) => optimised.get(key) },
    };
    const runner = new Runner({ verify: true, disabled: new Set(disabled) });
    for (let count = 0; count < 3; count++) {
      const body = randomFunction((limit) => choices.next().value % limit, [...originals.values()]);
      const result = runner.run(ssaStage, body, cx);
      originals.set(body.global.instance, body);
      optimised.set(body.global.instance, result);
      if (`${behaviour(result, optimised)}` !== `${behaviour(body, originals)}`) return false;
    }
    return true;
  });
  t.notThrows(() => fc.assert(property, { numRuns: Number(process.env.RUNS ?? 300) }));
});
