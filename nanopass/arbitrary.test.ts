import test from "ava";
import * as fc from "fast-check";
import { arbitraryTree } from "./arbitrary.ts";
import { defineLanguage, forEachNode, integer, terminal, verify } from "./index.ts";

const Sums = defineLanguage({
  name: "Sums",
  root: "Term",
  sorts: {
    Term: {
      Negation: { operand: "Term" },
      Sum: { terms: "Term[]", carry: "Term?" },
      Number: { value: integer },
      Foreign: { handle: terminal("handle") },
    },
  },
});

function kindsIn(options) {
  const kinds = new Set();
  for (const tree of fc.sample(arbitraryTree(fc, Sums, "Term", options), { seed: 1, numRuns: 100 })) {
    verify(Sums, tree);
    forEachNode(Sums, tree, (node) => kinds.add(node.terms?.length === 0 ? "empty Sum" : node.kind));
  }
  return [...kinds].sort();
}

test("trees belong to the language, and use every form that can be generated", (t) => {
  t.deepEqual(kindsIn({}), ["Negation", "Number", "Sum", "empty Sum"]);
});

test("options narrow the trees", (t) => {
  t.deepEqual(kindsIn({ depth: 1 }), ["Number", "empty Sum"]);
  t.deepEqual(kindsIn({ without: ["Negation"], nonEmpty: ["Sum.terms"] }), ["Number", "Sum"]);
  t.deepEqual(kindsIn({ without: ["Sum"], repair: (node) => node.operand ?? node }), ["Number"]);
});

test("a sort with no finite tree is an error", (t) => {
  t.throws(() => arbitraryTree(fc, Sums, "Term", { without: ["Number", "Sum"] }), { message: /no Term of Sums/ });
});
