/**
 * A file of numbered records, read a page at a time so that opening a large one costs almost nothing.
 *
 *     magic, length and checksum of the preface
 *     preface: a checksum for each page of the body, then the summary as JSON
 *     body:    for each section, the offsets of its records and of its end, then the records
 */

import { closeSync, openSync, readSync } from "node:fs";
import type { RecordSource } from "../../nanopass/encoding/decoder.ts";
import type { Sections } from "../../nanopass/encoding/encoder.ts";
import { extentOfRecords } from "./native-file.ts";

const MAGIC = "SWARF\0\0\x01";
const LEAD_SIZE = 20;
const PAGE_BITS = 13;
const PAGE_SIZE = 1 << PAGE_BITS;

export class DamagedFile extends Error {
  constructor(readonly path: string) {
    super(`${path} is damaged`);
  }
}

interface Summary<Header> {
  readonly header: Header;
  readonly sections: Record<string, { readonly start: number; readonly count: number }>;
}

const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;

/** Both steps are one-to-one, so a change to a single word always shows. */
function checksum(words: Int32Array, start: number, end: number): number {
  let sum = 1;
  for (let index = start; index < end; index++) {
    sum = Math.imul(sum ^ words[index], 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  return sum;
}

const pageChecksum = (words: Int32Array, page: number): number =>
  checksum(words, (page * PAGE_SIZE) / 4, ((page + 1) * PAGE_SIZE) / 4);

export function packRecords<Header>(header: Header, sections: Sections): Buffer {
  const summary: Summary<Header> = { header, sections: {} };
  let size = 0;
  for (const [name, records] of sections) {
    summary.sections[name] = { start: size, count: records.count };
    size = roundUp(size + 4 * records.offsets.length + records.size, 4);
  }
  const words = new Int32Array(roundUp(size, PAGE_SIZE) / 4);
  const body = Buffer.from(words.buffer);
  for (const [name, records] of sections) {
    const { start } = summary.sections[name];
    const first = start + 4 * records.offsets.length;
    words.set(
      records.offsets.map((offset) => first + offset),
      start / 4,
    );
    body.set(records.bytes.subarray(0, records.size), first);
  }

  const pageCount = body.length / PAGE_SIZE;
  const json = Buffer.from(JSON.stringify(summary));
  const preface = new Int32Array(pageCount + roundUp(json.length, 4) / 4);
  for (let page = 0; page < pageCount; page++) preface[page] = pageChecksum(words, page);
  Buffer.from(preface.buffer)
    .fill(" ", 4 * pageCount)
    .set(json, 4 * pageCount);
  const lead = Int32Array.of(pageCount, preface.length, checksum(preface, 0, preface.length));
  return Buffer.concat([Buffer.from(MAGIC), Buffer.from(lead.buffer), Buffer.from(preface.buffer), body]);
}

const descriptors = new FinalizationRegistry<number>((descriptor) => closeSync(descriptor));

/** The file stays open, so it may be replaced or removed while it is in use. */
export class RecordFile<Header> implements RecordSource {
  readonly bytes: Buffer;
  readonly header: Header;
  /** A checksum of the whole file. */
  readonly fingerprint: number;
  readonly #sections: Summary<Header>["sections"];
  readonly #descriptor: number;
  readonly #bodyStart: number;
  readonly #words: Int32Array;
  readonly #checksums: Int32Array;
  readonly #isLoaded: Uint8Array;

  constructor(readonly path: string) {
    this.#descriptor = openSync(path, "r");
    descriptors.register(this, this.#descriptor);
    const lead = new Int32Array(LEAD_SIZE / 4);
    const [start, end] = extentOfRecords(this.#descriptor);
    readSync(this.#descriptor, lead, 0, LEAD_SIZE, start);
    const [, , pageCount, prefaceWords, fingerprint] = lead;
    const size = LEAD_SIZE + 4 * prefaceWords + pageCount * PAGE_SIZE;
    const isWhole = pageCount >= 0 && prefaceWords >= pageCount && size === end - start;
    if (!isWhole || Buffer.from(lead.buffer).toString("latin1", 0, MAGIC.length) !== MAGIC) throw new DamagedFile(path);

    this.#checksums = new Int32Array(prefaceWords);
    readSync(this.#descriptor, this.#checksums, 0, 4 * prefaceWords, start + LEAD_SIZE);
    this.#bodyStart = start + LEAD_SIZE + 4 * prefaceWords;
    if (checksum(this.#checksums, 0, prefaceWords) !== fingerprint) throw new DamagedFile(path);
    const summary: Summary<Header> = JSON.parse(Buffer.from(this.#checksums.buffer).toString("utf8", 4 * pageCount));
    this.header = summary.header;
    this.fingerprint = fingerprint;
    this.#sections = summary.sections;
    this.bytes = Buffer.allocUnsafeSlow(pageCount * PAGE_SIZE);
    this.#words = new Int32Array(this.bytes.buffer);
    this.#isLoaded = new Uint8Array(pageCount);
  }

  /** Reads every page now, so that no damage can show later. */
  verify(): void {
    this.#load(0, this.bytes.length);
  }

  count(section: string): number {
    return this.#sections[section]?.count ?? 0;
  }

  locate(section: string, index: number): number {
    const { start, count } = this.#sections[section];
    if (index >= count) throw new DamagedFile(this.path);
    const slot = start + 4 * index;
    this.#load(slot, slot + 8);
    const offset = this.#words[slot >> 2];
    this.#load(offset, this.#words[(slot >> 2) + 1]);
    return offset;
  }

  #load(start: number, end: number): void {
    for (let page = start >> PAGE_BITS; page <= (end - 1) >> PAGE_BITS; page++) {
      if (this.#isLoaded[page] === 1) continue;
      const offset = page * PAGE_SIZE;
      readSync(this.#descriptor, this.bytes, offset, PAGE_SIZE, this.#bodyStart + offset);
      if (pageChecksum(this.#words, page) !== this.#checksums[page]) throw new DamagedFile(this.path);
      this.#isLoaded[page] = 1;
    }
  }
}
