/** Standard output and error. Writes are synchronous, so they keep their order beside those of child processes. */

import { fstatSync, writeSync } from "node:fs";

export const errorCode = (error: unknown): unknown => (error instanceof Error && "code" in error ? error.code : null);

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EPIPE") return;
      if (errorCode(error) !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

export const writeOutput = (content: string | Uint8Array): void => writeAll(1, content);
export const writeError = (content: string | Uint8Array): void => writeAll(2, content);

export const errorsGoToTerminal = (): boolean => fstatSync(2).isCharacterDevice() && process.env.TERM !== "dumb";
