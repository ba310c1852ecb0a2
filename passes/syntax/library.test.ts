import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { findLibrarySource } from "../../driver/library/source.ts";
import { Settings } from "../../driver/options/settings.ts";
import { firstDifference } from "../../ir/syntax/compare.ts";
import { printSurface } from "../../ir/syntax/print/surface.ts";
import { parseText } from "./parse-text.ts";

function problemWith(path) {
  const { tree, errors } = parseText(readFileSync(path), 2021, path);
  if (tree === null) return `${errors[0].span}: ${errors[0].message}`;
  const printed = printSurface(tree);
  const again = parseText(printed);
  if (again.tree === null) {
    const [{ span, message }] = again.errors;
    return `${path}, as printed: ${message} at ${printed.slice(span.start, span.start + 60)}`;
  }
  const difference = firstDifference(tree, again.tree);
  return difference && `${path}: ${difference}`;
}

for (const crate of ["core", "alloc", "std"]) {
  test(`every file of ${crate} parses, and prints to text that parses to the same tree`, (t) => {
    const folder = join(findLibrarySource(new Settings()).folder, crate);
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
    t.true(files.length > 50);
    t.deepEqual(files.map((name) => problemWith(join(folder, name))).filter(Boolean), []);
  });
}
