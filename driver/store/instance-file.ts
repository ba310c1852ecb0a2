/**
 * A file of optimised instances. It is stored as a crate with one nameless definition for each, in the order of their
 * hashes, and the root lists the hashes. A hash only finds a body: the body itself says which instance it is.
 */

import { Crate, Def } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import { noSpan } from "../../ir/span.ts";
import { Table } from "../../ir/table.ts";
import { headOf } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import type { CrateLink } from "./format.ts";
import { CrateReader } from "./read.ts";
import { RecordFile } from "./record-file.ts";
import { encodeCrate } from "./write.ts";

const hashLists = new Table<Uint8Array>("instance hashes");
const bodies = new Table<LowFunction>("instance");

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);

function mixText(start: number, text: string): number {
  let hash = start;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

const typeHashes = new WeakMap<Type, number>();

function hashOfType(type: Type): number {
  let hash = typeHashes.get(type);
  if (hash === undefined) {
    const head = headOf(type);
    hash = head instanceof Def ? mix(head.crate.name.length, head.index) : mixText(type.kind.length, String(head));
    for (const argument of type.args) hash = mix(hash, hashOfType(argument));
    typeHashes.set(type, hash);
  }
  return hash;
}

/** The same in every process. */
export const hashOfInstance = ({ kind, item }: Instance): number => mix(hashOfType(item), kind.length);

export function encodeInstances(lowered: Iterable<readonly [Instance, LowFunction]>): Buffer {
  const sorted = Array.from(lowered, ([instance, body]) => ({ hash: hashOfInstance(instance), body }));
  sorted.sort((a, b) => a.hash - b.hash);
  const crate = new Crate("instances", 2021, true);
  const root = crate.define("Module", "", null, noSpan);
  hashLists.set(root, new Uint8Array(Int32Array.from(sorted, ({ hash }) => hash).buffer));
  for (const { body } of sorted) bodies.set(crate.define("Function", "", null, noSpan), body);
  return encodeCrate(crate, "");
}

export class InstanceFile {
  readonly #crate: Crate;
  readonly #hashes: Int32Array;

  constructor(path: string, open: (link: CrateLink) => Crate) {
    this.#crate = new CrateReader(new RecordFile(path), open).crate;
    this.#hashes = new Int32Array(hashLists.get(this.#crate.root).buffer);
  }

  find(instance: Instance, hash: number): LowFunction | undefined {
    const hashes = this.#hashes;
    let index = 0;
    for (let end = hashes.length; index < end; ) {
      const middle = (index + end) >> 1;
      if (hashes[middle] < hash) index = middle + 1;
      else end = middle;
    }
    for (; index < hashes.length && hashes[index] === hash; index++) {
      const body = bodies.get(this.#crate.def(index + 1));
      if (body.global.kind === "Function" && body.global.instance === instance) return body;
    }
    return undefined;
  }
}
