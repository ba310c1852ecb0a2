/** The cache folder, and taking turns in it. */

import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { reasonOf } from "../files.ts";
import { UsageError } from "../options/settings.ts";
import { errorCode, sleep } from "../terminal.ts";

export function cacheRoot(): string {
  const { SWARF_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(SWARF_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "swarf"));
}

const POLL_MILLISECONDS = 100;

/** A process's number with its starting time, which tells it from a later process with that number. */
function processIdentity(pid: number): string | null {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? null : `${pid} ${fields[19]}`;
  } catch {
    return null;
  }
}

export function isLocked(lock: string): boolean {
  try {
    const holder = readFileSync(lock, "utf8");
    return holder === processIdentity(Number.parseInt(holder, 10));
  } catch {
    return false;
  }
}

/**
 * Waits for other holders, and gives the function that releases the lock. The lock only saves work: every file in the
 * cache appears whole, so two builders at once would do no harm.
 */
export function acquireLock(lock: string, onWait: () => void): () => void {
  const claim = `${lock}.${process.pid}`;
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(claim, processIdentity(process.pid) ?? "");
    for (let tries = 0; !tryToLink(claim, lock); tries++) {
      if (!isLocked(lock)) rmSync(lock, { force: true });
      else if (tries === 0) onWait();
      sleep(POLL_MILLISECONDS);
    }
    rmSync(claim);
  } catch (error) {
    throw new UsageError(`cannot write in ${dirname(lock)}: ${reasonOf(error)}; set SWARF_CACHE to another folder`);
  }
  return () => rmSync(lock, { force: true });
}

function tryToLink(claim: string, lock: string): boolean {
  try {
    linkSync(claim, lock);
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
}
