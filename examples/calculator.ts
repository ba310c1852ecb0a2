/** A small language that is not Rust, built on `swarf/nanopass` alone: `npx tsx examples/calculator.ts`. */

import {
  defineLanguage,
  dumper,
  extendLanguage,
  integer,
  oneOf,
  passKit,
  pipeline,
  Runner,
  text,
} from "swarf/nanopass";

const Sugared = defineLanguage({
  name: "Sugared",
  root: "Term",
  sorts: {
    Term: {
      Number: { value: integer },
      Name: { name: text },
      Operation: { operator: oneOf("+", "*"), left: "Term", right: "Term" },
      Negation: { operand: "Term" },
    },
  },
});

const Plain = extendLanguage(Sugared, { name: "Plain", remove: ["Negation"] });

const { definePass } = passKit<null>();

const removeNegation = definePass({
  name: "remove-negation",
  summary: "turns -x into -1 * x",
  from: Sugared,
  to: Plain,
  rules: {
    Negation: ({ operand }, make) =>
      make.Operation({ operator: "*", left: make.Number({ value: -1 }), right: operand }),
  },
});

const foldConstants = definePass({
  name: "fold-constants",
  summary: "computes operations on two numbers",
  from: Plain,
  to: Plain,
  rules: {
    Operation(node, make) {
      const { operator, left, right } = node;
      if (left.kind !== "Number" || right.kind !== "Number") return node;
      return make.Number({ value: operator === "+" ? left.value + right.value : left.value * right.value });
    },
  },
});

const make = Sugared.at({});
const sum = make.Operation({ operator: "+", left: make.Number({ value: 2 }), right: make.Number({ value: 3 }) });
const term = make.Operation({ operator: "*", left: make.Name({ name: "x" }), right: make.Negation({ operand: sum }) });

const showEachPass = dumper({ after: new Set(["all"]), write: (text) => process.stdout.write(text) });
new Runner({ verify: true, observers: [showEachPass] }).run(
  pipeline(removeNegation, foldConstants),
  term,
  null,
  "x * -(2 + 3)",
);
