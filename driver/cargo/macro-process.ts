/**
 * The child process that runs one crate's procedural macros. It lives as long as expansion does, so the macros keep
 * their statics from one call to the next. Passes are synchronous, so it is reached through pipes that block.
 */

import { spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bug } from "../../ir/assert.ts";
import type { Crate } from "../../ir/def.ts";
import type { MacroChannel } from "../../sema/context.ts";
import { reasonOf } from "../files.ts";
import { UsageError } from "../options/settings.ts";
import { CrateReader } from "../store/read.ts";
import { writeAll } from "../terminal.ts";

interface Ends {
  readonly reading: number;
  readonly writing: number;
}

/** Node's own pipes never block, so these are named ones, which lose their names once they are open. */
function makePipes(names: readonly string[]): Ends[] {
  const folder = mkdtempSync(join(tmpdir(), "swarf-"));
  try {
    const { status, error, stderr } = spawnSync("mkfifo", names, { cwd: folder });
    if (status !== 0) throw error ?? new Error(String(stderr).trim());
    return names.map((name) => {
      const path = join(folder, name);
      // Opening one end alone would wait for the other.
      const both = openSync(path, "r+");
      const ends = { reading: openSync(path, "r"), writing: openSync(path, "w") };
      closeSync(both);
      return ends;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Null if the other end is closed first. */
function readExactly(descriptor: number, length: number): Buffer | null {
  const bytes = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(descriptor, bytes, filled, length - filled, null);
    if (count === 0) return null;
    filled += count;
  }
  return bytes;
}

export class MacroProcess implements MacroChannel {
  #ends: Ends | null = null;

  constructor(private readonly crate: Crate) {}

  exchange(message: Uint8Array): Buffer | null {
    this.#ends ??= this.#start();
    const { reading, writing } = this.#ends;
    const length = Buffer.allocUnsafe(4);
    length.writeUInt32LE(message.length);
    writeAll(writing, Buffer.concat([length, message]));
    const header = readExactly(reading, 4);
    return header && readExactly(reading, header.readUInt32LE());
  }

  /** The process ends when it finds its pipe closed. */
  close(): void {
    if (this.#ends !== null) for (const descriptor of Object.values(this.#ends)) closeSync(descriptor);
    this.#ends = null;
  }

  #start(): Ends {
    const { store, name } = this.crate;
    const path = store instanceof CrateReader ? store.file.path : bug(`${name} has no file`);
    try {
      const [requests, replies] = makePipes(["requests", "replies"]);
      const child = spawn(path, { stdio: ["ignore", "inherit", "inherit", requests.reading, replies.writing] });
      child.on("error", () => this.close()).unref();
      closeSync(requests.reading);
      closeSync(replies.writing);
      if (child.pid === undefined) throw new Error("it is missing or may not be executed");
      return { reading: replies.reading, writing: requests.writing };
    } catch (error) {
      throw new UsageError(`cannot run the macros of ${path}: ${reasonOf(error)}`);
    }
  }
}
