/**
 * Runs the `#[test]` functions under `core/tests` and `alloc/tests`, a few modules of the test crate at a time, in
 * a copy of the folder. A function that does not compile is made to panic, so that it fails only the tests that use it.
 */

import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Workspace, withWorkspace } from "../workspace.ts";
import { build, execute, type LibrarySettings } from "./building.ts";
import { excise, NOT_BUILT } from "./excision.ts";
import { type Finding, runTrouble, skipped, type Trouble } from "./findings.ts";
import { MODULE, moduleTitle, type TestModule, USES_RAND } from "./test-modules.ts";

const MOST_BUILDS = 25;
const RETURNS_RAND = /^(?:(?:#\[|\/\/\/).*\n)*.*\bfn .* -> rand\w*::[\s\S]*?^\}/gm;

/** A copy of the test crate that has only some modules, and those that they refer to. */
class TestCrate {
  readonly folder: string;
  private readonly files: readonly string[];
  /** The reason for each excision, by its number. */
  readonly excised: Trouble[] = [];
  readonly lostItems: Finding[] = [];

  constructor(
    modules: readonly TestModule[],
    private readonly workspace: Workspace,
    source: string,
  ) {
    this.folder = modules[0].folder;
    this.files = modules.flatMap(({ files }) => files);
    cpSync(join(source, this.folder), workspace.folder, { recursive: true });
    const isNeeded = (name: string): boolean =>
      modules.some((module) => module.name === name || module.text.includes(`crate::${name}::`));
    const root = this.read("lib.rs").replace(MODULE, (line, name) => (isNeeded(name) ? line : ""));
    // A helper that returns one of `rand`'s types would cost every group two builds.
    writeFileSync(
      workspace.path("lib.rs"),
      root.replace(RETURNS_RAND, (text) => text.replace(/.+/g, "")),
    );
  }

  private read(file: string): string {
    return this.workspace.read(file) ?? "";
  }

  /** An error gives a file and a line. A crash gives only the name of a function. */
  private placeOf({ detail }: Trouble): { file: string; line: number } | null {
    for (const [, file, line] of detail.matchAll(/^([\w./]+\.rs):(\d+):/gm)) {
      if (!file.startsWith("/") && this.workspace.has(file)) return { file, line: Number(line) - 1 };
    }
    const path = /, on \w+::([\w:]+)/.exec(detail)?.[1].split("::") ?? [];
    const depth = (file: string): number => file.split(/[/.]/).filter((part) => path.includes(part)).length;
    for (const file of this.files.toSorted((left, right) => depth(right) - depth(left))) {
      const lines = this.read(file).split("\n");
      const line = lines.findIndex((text) => path.includes(/\bfn (\w+).*\{$/.exec(text)?.[1] ?? "?"));
      if (line >= 0) return { file, line };
    }
    return null;
  }

  /** Cuts out the code that the troubles point at. Says whether anything changed. */
  exciseAll(troubles: readonly Trouble[]): boolean {
    const places = troubles.map((trouble) => ({ trouble, place: this.placeOf(trouble) }));
    const before = new Map(places.map(({ place }) => [place?.file, place && this.read(place.file).split("\n")]));
    const count = this.excised.length;
    for (const { trouble, place } of places) {
      if (place === null) continue;
      const lines = this.read(place.file).split("\n");
      if (lines[place.line] !== before.get(place.file)?.[place.line]) continue;
      const excision = excise(lines, place.line, this.excised.length);
      if (excision === null) continue;
      writeFileSync(this.workspace.path(place.file), excision.lines.join("\n"));
      const needsRand = USES_RAND.test(excision.removed);
      this.excised.push(needsRand ? skipped("needs the rand crate") : trouble);
      if (!excision.leavesPanic && !needsRand) {
        this.lostItems.push({ name: `${this.folder}/${place.file}:${place.line + 1} (an item)`, trouble });
      }
    }
    return this.excised.length > count;
  }
}

/** Gives the trouble that could not be cut out, if there is one. */
async function buildWhatCan(
  crate: TestCrate,
  workspace: Workspace,
  settings: LibrarySettings,
): Promise<Trouble | null> {
  // Some tests look at the crate's name, which is `coretests` or `alloctests`.
  const options = ["--test", "--edition=2021", "--extern=alloc", `--crate-name=${crate.folder.replace("/", "")}`];
  for (let builds = 1; ; builds++) {
    const troubles = await build(workspace, settings, ["lib.rs", ...options]);
    if (troubles.length === 0) return null;
    if (builds === MOST_BUILDS || !crate.exciseAll(troubles)) return troubles[0];
  }
}

/** All the tests run in one process. Then each that did not plainly pass there is run again by itself. */
async function runBuilt(
  modules: readonly TestModule[],
  crate: TestCrate,
  workspace: Workspace,
  settings: LibrarySettings,
): Promise<Finding[]> {
  const [{ folder }] = modules;
  const listing = await execute(workspace, settings, ["--list"]);
  if (listing.status !== 0) return modules.flatMap((module) => failedWhole(module, runTrouble(listing, false)));
  const together = await execute(workspace, settings, ["--test-threads=1"]);
  const passed = new Set([...together.output.matchAll(/^test (\S+) \.\.\. ok$/gm)].map(([, test]) => test));

  const runAlone = async (test: string): Promise<Trouble | null> => {
    const outcome = await execute(workspace, settings, ["--exact", test, "--nocapture"]);
    // An excised test that should panic does so, and must not pass for that.
    const excised = crate.excised[Number(new RegExp(`^${NOT_BUILT}(\\d+)$`, "m").exec(outcome.output)?.[1])];
    return excised ?? (outcome.output.includes(" 1 ignored;") ? skipped("marked ignore") : runTrouble(outcome, false));
  };
  const findings = [...crate.lostItems];
  for (const [, test] of listing.output.matchAll(/^(\S+): test$/gm)) {
    if (!modules.some(({ name }) => name === (/^(\w+)::/.exec(test)?.[1] ?? ""))) continue;
    findings.push({ name: `${folder} ${test}`, trouble: passed.has(test) ? null : await runAlone(test) });
  }
  return findings;
}

/** With no executable to list its tests, a module counts those that are written in it. */
const failedWhole = (module: TestModule, trouble: Trouble | null): Finding[] =>
  [...module.text.matchAll(/#\[test\][\s\S]*?fn (\S+?)\(/g)].map(([, name]) => ({
    name: `${moduleTitle(module)} ${name}`,
    trouble,
  }));

/** The modules belong to one crate. If they cannot be built together, each half is tried. */
export async function runTestModules(modules: readonly TestModule[], settings: LibrarySettings): Promise<Finding[]> {
  const findings = await withWorkspace(async (workspace) => {
    const crate = new TestCrate(modules, workspace, settings.source);
    const trouble = await buildWhatCan(crate, workspace, settings);
    if (trouble === null) return runBuilt(modules, crate, workspace, settings);
    return modules.length === 1 ? failedWhole(modules[0], trouble) : null;
  });
  if (findings !== null) return findings;
  const half = modules.length >> 1;
  return [
    ...(await runTestModules(modules.slice(0, half), settings)),
    ...(await runTestModules(modules.slice(half), settings)),
  ];
}
