import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { packageRoot } from "../driver/installation.ts";

function textsUnder(folder, isWanted) {
  const names = readdirSync(join(packageRoot, folder), { recursive: true }).filter(isWanted);
  return names.map((name) => readFileSync(join(packageRoot, folder, name), "utf8"));
}

const codesIn = (texts, pattern) => new Set(texts.flatMap((text) => text.match(pattern) ?? []));

test("testsuite/ expects every error code that the compiler can give", (t) => {
  const isSource = (name) => name.endsWith(".ts") && !name.endsWith(".test.ts");
  const sources = ["ir", "sema", "passes", "driver"].flatMap((folder) => textsUnder(folder, isSource));
  const given = codesIn(sources, /(?<=")E\d{4}(?=")/g);
  const cases = textsUnder("testsuite", (name) => name.endsWith(".rs"));
  const expected = codesIn(cases, /(?<=dg-error .*)E\d{4}/g);
  t.true(given.size > 300);
  t.deepEqual([...given].filter((code) => !expected.has(code)).sort(), []);
});
