/**
 * Runs documentation examples, many to an executable. Each is a module of the bundle and is run in a process of its
 * own. When the bundle does not build, the examples that the errors name are taken out; if they name none, it is halved.
 */

import { writeFileSync } from "node:fs";
import { type Workspace, withWorkspace } from "../workspace.ts";
import { build, execute, type LibrarySettings } from "./building.ts";
import type { DocExample } from "./doc-examples.ts";
import { type Finding, runTrouble } from "./findings.ts";

const FEATURES = /#!\[feature\(([^)]*)\)\]/g;

/** The files of a crate whose `main` runs the example that the variable `EXAMPLE` numbers. */
export function bundleOf(examples: readonly DocExample[]): Map<string, string> {
  const lists = examples.flatMap(({ program }) => [...program.matchAll(FEATURES)].map(([, list]) => list));
  const features = new Set(lists.join().match(/\w+/g));
  const entry = "pub fn run_example() -> std::process::ExitCode { std::process::Termination::report(main()) }";
  const root = [
    ...[...features].map((feature) => `#![feature(${feature})]`),
    "extern crate alloc;",
    ...examples.map((_, index) => `mod example_${index};`),
    "fn main() -> std::process::ExitCode {",
    '    match std::env::var("EXAMPLE").unwrap().parse::<u32>().unwrap() {',
    ...examples.map((_, index) => `        ${index} => example_${index}::run_example(),`),
    "        _ => unreachable!(),\n    }\n}\n",
  ];
  const modules = examples.map(({ program }, index): [string, string] => [
    `example_${index}.rs`,
    `${program.replace(FEATURES, "")}${entry}\n`,
  ]);
  return new Map([["main.rs", root.join("\n")], ...modules]);
}

/** The findings on all the examples if the bundle builds, and otherwise on those that are to blame. */
async function runBundle(
  examples: readonly DocExample[],
  workspace: Workspace,
  settings: LibrarySettings,
): Promise<Map<DocExample, Finding>> {
  const [first] = examples;
  const files = examples.length === 1 ? new Map([["main.rs", first.program]]) : bundleOf(examples);
  for (const [name, text] of files) writeFileSync(workspace.path(name), text);
  const troubles = await build(workspace, settings, ["main.rs", `--edition=${first.edition}`]);

  const findings = new Map<DocExample, Finding>();
  for (const trouble of troubles) {
    const example = examples.length === 1 ? first : examples[Number(/\bexample_(\d+)/.exec(trouble.detail)?.[1])];
    if (example !== undefined && !findings.has(example)) findings.set(example, { name: example.name, trouble });
  }
  for (const [index, example] of troubles.length === 0 ? examples.entries() : []) {
    const outcome = await execute(workspace, settings, [], { EXAMPLE: String(index) });
    findings.set(example, { name: example.name, trouble: runTrouble(outcome, example.shouldPanic) });
  }
  return findings;
}

export async function runExamples(examples: readonly DocExample[], settings: LibrarySettings): Promise<Finding[]> {
  if (examples.length === 0) return [];
  const settled = await withWorkspace((workspace) => runBundle(examples, workspace, settings));
  const rest = examples.filter((example) => !settled.has(example));
  const half = settled.size === 0 ? Math.ceil(rest.length / 2) : rest.length;
  return [
    ...settled.values(),
    ...(await runExamples(rest.slice(0, half), settings)),
    ...(await runExamples(rest.slice(half), settings)),
  ];
}

/** Groups of at most `size`, with each example that needs its own crate alone. */
export function intoBundles(examples: readonly DocExample[], size: number): DocExample[][] {
  const sociable = examples.filter(({ needsOwnCrate }) => !needsOwnCrate);
  const count = Math.ceil(sociable.length / size);
  return [
    ...Array.from({ length: count }, (_, index) => sociable.slice(index * size, (index + 1) * size)),
    ...examples.filter(({ needsOwnCrate }) => needsOwnCrate).map((example) => [example]),
  ];
}
