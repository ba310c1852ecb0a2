/**
 * A file that holds a value, such as an optimised body, for each of some instances. It is stored as a crate with one
 * nameless definition for each, in the order of their hashes. The root lists the hashes, and may hold a summary.
 */

import { Crate, Def } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import { noSpan } from "../../ir/span.ts";
import { Table } from "../../ir/table.ts";
import { headOf } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import type { CrateLink } from "./format.ts";
import type { CrateFile } from "./read.ts";
import { CrateReader } from "./read.ts";
import { encodeCrate } from "./write.ts";

const hashLists = new Table<Uint8Array>("instance hashes");
const instances = new Table<Instance>("instance");
const values = new Table<unknown>("value of an instance");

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

export function encodeInstances<Value, Summary = null>(
  entries: Iterable<readonly [Instance, Value]>,
  key = "",
  summary: Summary | null = null,
): Buffer {
  const sorted = Array.from(entries, ([instance, value]) => ({ hash: hashOfInstance(instance), instance, value }));
  sorted.sort((a, b) => a.hash - b.hash);
  const crate = new Crate("instances", 2021, true);
  const root = crate.define("Module", "", null, noSpan);
  hashLists.set(root, new Uint8Array(Int32Array.from(sorted, ({ hash }) => hash).buffer));
  values.set(root, summary);
  for (const { instance, value } of sorted) {
    const def = crate.define("Function", "", null, noSpan);
    instances.set(def, instance);
    values.set(def, value);
  }
  return encodeCrate(crate, key);
}

/** The casts state what `encodeInstances` was given. */
export class InstanceFile<Value, Summary = null> {
  readonly #crate: Crate;
  readonly #hashes: Int32Array;

  constructor(file: CrateFile, open: (link: CrateLink) => Crate) {
    this.#crate = new CrateReader(file, open).crate;
    this.#hashes = new Int32Array(hashLists.get(this.#crate.root).buffer);
  }

  get summary(): Summary {
    return values.get(this.#crate.root) as Summary;
  }

  find(instance: Instance, hash: number): Value | undefined {
    const hashes = this.#hashes;
    let index = 0;
    for (let end = hashes.length; index < end; ) {
      const middle = (index + end) >> 1;
      if (hashes[middle] < hash) index = middle + 1;
      else end = middle;
    }
    for (; index < hashes.length && hashes[index] === hash; index++) {
      const def = this.#crate.def(index + 1);
      if (instances.get(def) === instance) return values.get(def) as Value;
    }
    return undefined;
  }
}
