/**
 * `swarf check-bodies CRATE [PATH…]`: takes every body of a library crate through the passes afresh, with the checks
 * of mutability, moves and borrows that builds skip there, and lists the failures by cause.
 * A `PATH` keeps the bodies whose name, or whose `file:line`, contains it; with `!` in front, it drops them.
 */

import type { Def } from "../../ir/def.ts";
import { Stop } from "../../nanopass/index.ts";
import { audited } from "../../sema/trust.ts";
import { bodyOwners } from "../analysis.ts";
import { renderDiagnostics } from "../diagnostics/report.ts";
import { framesOf, messageOf, rootCause } from "../fault.ts";
import { lowerBody } from "../lowering.ts";
import { type Settings, UsageError } from "../options/settings.ts";
import type { Session } from "../session.ts";
import { Status } from "../status.ts";
import { DamagedFile } from "../store/record-file.ts";
import { writeError, writeOutput } from "../terminal.ts";
import { builderFor, buildLibrary } from "./set-up.ts";

interface Failure {
  /** The same for failures that are likely to have one fix. */
  readonly cause: string;
  describe(): string;
}

const FRAMES_SHOWN = 6;
const BODIES_SHOWN = 3;

const withoutNames = (message: string): string => message.replace(/`[^`]*`|\w+::\S+|\d+/g, "_");

export async function checkBodies([name, ...paths]: readonly string[], settings: Settings): Promise<number> {
  if (name === undefined) throw new UsageError("`swarf check-bodies` needs the name of a crate, such as core");
  const builder = await builderFor(settings);
  await buildLibrary(builder, name, false);
  const { instruments, progress } = builder;
  const session = builder.session(builder.opened.open(name));

  audited.set(session.crate.root, true);

  const owners = [...bodyOwners(session.crate, (def) => isChosen(def, paths))];
  const groups = new Map<string, { first: Failure; owners: Def[] }>();
  const end = progress.begin(`lowering ${owners.length} bodies of ${name}`);
  owners.forEach((def, index) => {
    progress.advance(index, owners.length);
    if (settings.verbose) writeError(`${def}\n`);
    const failure = tryBody(session, def, settings);
    if (failure === null) return;
    const group = groups.get(failure.cause) ?? { first: failure, owners: [] };
    groups.set(failure.cause, group);
    group.owners.push(def);
  });
  end();

  const sorted = [...groups].sort(([, a], [, b]) => b.owners.length - a.owners.length);
  for (const [cause, { first, owners }] of sorted.slice(0, settings.mostErrors || undefined)) {
    const shown = owners
      .slice(0, settings.verbose ? undefined : BODIES_SHOWN)
      .map((def) => `  in ${def} at ${def.span}\n`);
    writeOutput(`=== ${owners.length} × ${cause}\n${shown.join("")}${first.describe()}\n`);
  }
  const failed = sorted.reduce((sum, [, group]) => sum + group.owners.length, 0);
  writeError(instruments.timeReport());
  writeOutput(`${owners.length - failed} passed, ${failed} failed, by ${groups.size} causes\n`);
  return failed === 0 ? Status.Success : Status.Error;
}

function isChosen(def: Def, paths: readonly string[]): boolean {
  if (paths.length === 0) return true;
  const label = `${def} ${def.span.file.path}:${def.span.file.positionOf(def.span.start).line}:`;
  const wanted = paths.filter((path) => !path.startsWith("!"));
  if (paths.some((path) => path.startsWith("!") && label.includes(path.slice(1)))) return false;
  return wanted.length === 0 || wanted.some((path) => label.includes(path));
}

function tryBody(session: Session, def: Def, settings: Settings): Failure | null {
  const { diagnostics } = session;
  const [known, errorCount] = [diagnostics.all.length, diagnostics.errorCount];
  try {
    lowerBody(session, def, settings.until === "desugar" || settings.until === "typeck" ? settings.until : "flow");
    if (diagnostics.errorCount === errorCount) return null;
  } catch (error) {
    if (rootCause(error) instanceof DamagedFile) throw error;
    if (!(error instanceof Stop)) {
      const describe = (): string => [messageOf(error), ...framesOf(error).slice(0, FRAMES_SHOWN), ""].join("\n");
      return {
        cause: `fault: ${withoutNames(messageOf(rootCause(error))).slice(0, 100)} ${framesOf(error)[0]?.trim()}`,
        describe,
      };
    }
  }
  const first = diagnostics.all.slice(known).find(({ severity }) => severity === "error");
  if (first === undefined)
    return { cause: "an error that was met before, in something that the body uses", describe: () => "" };
  return {
    cause: `${first.code ?? "error"}: ${withoutNames(first.message)}`,
    describe: () => renderDiagnostics([first], settings),
  };
}
