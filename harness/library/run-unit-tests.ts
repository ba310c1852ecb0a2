/**
 * Runs the `#[test]` functions under `core/tests` and `alloc/tests`, one module of the test crate at a time, in a
 * copy of the folder. A function that does not compile is made to panic, so that it fails only the tests that use it.
 */

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Workspace, withWorkspace } from "../workspace.ts";
import { build, execute, type LibrarySettings } from "./building.ts";
import { excise, NOT_BUILT } from "./excision.ts";
import { type Finding, runTrouble, skipped, type Trouble } from "./findings.ts";

export interface TestModule {
  /** Such as `core/tests`. */
  readonly folder: string;
  /** Empty for the tests in the crate's root. */
  readonly name: string;
}

const MODULE = /^mod (\w+);$/gm;
const MOST_BUILDS = 25;
const USES_RAND = /\brand(_xorshift)?::|rng\b/i;

export const moduleTitle = ({ folder, name }: TestModule): string => `${folder}/${name || "lib.rs"}`;

export function testModules(source: string): TestModule[] {
  return ["core/tests", "alloc/tests"]
    .filter((folder) => existsSync(join(source, folder, "lib.rs")))
    .flatMap((folder) => {
      const names = [...readFileSync(join(source, folder, "lib.rs"), "utf8").matchAll(MODULE)].map(([, name]) => name);
      return ["", ...names].map((name) => ({ folder, name }));
    });
}

/** A copy of the test crate that has only one module, and those that it refers to. */
class TestCrate {
  private readonly files: readonly string[];
  /** The reason for each excision, by its number. */
  readonly excised: Trouble[] = [];
  readonly lostItems: Finding[] = [];

  constructor(
    private readonly module: TestModule,
    private readonly workspace: Workspace,
    source: string,
  ) {
    cpSync(join(source, module.folder), workspace.folder, { recursive: true });
    this.files = readdirSync(workspace.folder, { recursive: true, encoding: "utf8" }).filter(
      (file) => file.endsWith(".rs") && file.split(/[/.]/)[0] === (module.name || "lib"),
    );
    const { text } = this;
    const isNeeded = (name: string): boolean => name === module.name || text.includes(`crate::${name}::`);
    const root = this.read("lib.rs").replace(MODULE, (line, name) => (isNeeded(name) ? line : ""));
    writeFileSync(workspace.path("lib.rs"), root);
  }

  private read(file: string): string {
    return this.workspace.read(file) ?? "";
  }

  get text(): string {
    return this.files.map((file) => this.read(file)).join("\n");
  }

  /** An error gives a file and a line. A crash gives only the name of a function. */
  private placeOf({ detail }: Trouble): { file: string; line: number } | null {
    for (const [, file, line] of detail.matchAll(/^([\w./]+\.rs):(\d+):/gm)) {
      if (!file.startsWith("/") && this.workspace.has(file)) return { file, line: Number(line) - 1 };
    }
    const path = /, on lib::([\w:]+)/.exec(detail)?.[1].split("::") ?? [];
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
        this.lostItems.push({ name: `${this.module.folder}/${place.file}:${place.line + 1} (an item)`, trouble });
      }
    }
    return this.excised.length > count;
  }
}

async function runIn(workspace: Workspace, module: TestModule, settings: LibrarySettings): Promise<Finding[]> {
  const crate = new TestCrate(module, workspace, settings.source);
  const written = [...crate.text.matchAll(/#\[test\][\s\S]*?fn (\S+?)\(/g)].map(([, name]) => name);
  for (let builds = 1; ; builds++) {
    const troubles = await build(workspace, settings, ["lib.rs", "--test", "--edition=2021", "--extern=alloc"]);
    if (troubles.length === 0) break;
    if (builds === MOST_BUILDS || !crate.exciseAll(troubles)) {
      return written.map((name) => ({ name: `${moduleTitle(module)} ${name}`, trouble: troubles[0] }));
    }
  }

  const listing = await execute(workspace, settings, ["--list"]);
  if (listing.status !== 0) return [{ name: `${moduleTitle(module)} --list`, trouble: runTrouble(listing, false) }];
  const findings = [...crate.lostItems];
  for (const [, test] of listing.output.matchAll(/^(\S+): test$/gm)) {
    if ((/^(\w+)::/.exec(test)?.[1] ?? "") !== module.name) continue;
    const outcome = await execute(workspace, settings, ["--exact", test, "--nocapture"]);
    // An excised test that should panic does so, and must not pass for that.
    const excised = crate.excised[Number(new RegExp(`^${NOT_BUILT}(\\d+)$`, "m").exec(outcome.output)?.[1])];
    const ignored = outcome.output.includes(" 1 ignored;") ? skipped("marked ignore") : null;
    findings.push({ name: `${module.folder} ${test}`, trouble: excised ?? ignored ?? runTrouble(outcome, false) });
  }
  return findings;
}

export const runTestModule = (module: TestModule, settings: LibrarySettings): Promise<Finding[]> =>
  withWorkspace((workspace) => runIn(workspace, module, settings));
