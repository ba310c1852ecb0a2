/**
 * A file that is both machine code and a crate, as those of a `proc-macro` and of a `dylib` are.
 *
 *     an ELF file, then the crate's records, then their length
 */

import { fstatSync, readSync } from "node:fs";

const ELF = "\x7fELF";
const LENGTH_SIZE = 4;

export function withRecords(code: Uint8Array, records: Uint8Array): Buffer {
  const length = Buffer.alloc(LENGTH_SIZE);
  length.writeUInt32LE(records.length);
  return Buffer.concat([code, records, length]);
}

/** Where the records start and end, in such a file or in one that holds nothing else. */
export function extentOfRecords(descriptor: number): [start: number, end: number] {
  const { size } = fstatSync(descriptor);
  const word = Buffer.alloc(LENGTH_SIZE);
  readSync(descriptor, word, 0, ELF.length, 0);
  if (word.toString("latin1") !== ELF) return [0, size];
  const end = size - LENGTH_SIZE;
  readSync(descriptor, word, 0, LENGTH_SIZE, end);
  return [Math.max(0, end - word.readUInt32LE()), end];
}
