/** `--watch`: builds again whenever an input changes, in one process that keeps the library loaded. */

import { type FSWatcher, statSync, watch } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { ifPossible } from "./if-possible.ts";
import { Status } from "./status.ts";
import { writeError } from "./terminal.ts";

/** For file systems that send no events, and for folders that do not exist yet. */
const POLL_MILLISECONDS = 300;
/** An editor may save a file in several writes. */
const SETTLE_MILLISECONDS = 5;

/** Differs whenever a file has been written, replaced, made or removed. */
function versionOf(path: string): string {
  const status = ifPossible(() => statSync(path, { throwIfNoEntry: false }));
  return status ? `${status.ino} ${status.size} ${status.ctimeMs}` : "";
}

/** The files that a build read or looked for, each with its stamp from just before. */
type Stamps = ReadonlyMap<string, string>;

async function untilChanged(stamps: Stamps): Promise<void> {
  const paths = [...stamps.keys()];
  const current = (): string => paths.map(versionOf).join();
  let wake = (): void => {};
  const onEvent = (): void => wake();
  const watchFolder = (folder: string): FSWatcher | undefined =>
    ifPossible(() => watch(folder, onEvent).on("error", onEvent));
  const watchers = [...new Set(paths.map(dirname))].map(watchFolder);
  const poll = setInterval(onEvent, POLL_MILLISECONDS);
  let seen = [...stamps.values()].join();
  while (current() === seen) await new Promise<void>((resolve) => (wake = resolve));
  clearInterval(poll);
  for (const watcher of watchers) watcher?.close();
  while (current() !== seen) {
    seen = current();
    await delay(SETTLE_MILLISECONDS);
  }
}

/** What one build is given. */
export interface Round {
  /** To be called for each file just before it is read, or looked for. */
  beforeReading(path: string): void;
  /** Says that the build is out of date, which ends a program that it left running. */
  readonly isStale: AbortSignal;
}

/** `build` gives a status. Only a null one, which asks for a deeper stack, ends the watch. */
export async function watchAndBuild(build: (round: Round) => Promise<number | null>): Promise<null> {
  for (;;) {
    const [stamps, staleness, start] = [new Map<string, string>(), new AbortController(), performance.now()];
    const beforeReading = (path: string): void => void stamps.set(path, stamps.get(path) ?? versionOf(path));
    const status = await build({ beforeReading, isStale: staleness.signal });
    if (status === null) return null;
    const seconds = ((performance.now() - start) / 1000).toFixed(2);
    writeError(`swarf: ${status === Status.Success ? "finished" : "failed"} in ${seconds} s; watching for changes\n`);
    await untilChanged(stamps);
    staleness.abort();
  }
}
