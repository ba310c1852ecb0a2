/**
 * The types of a typed body have their lifetimes erased. Where the source writes a type or a path, the body keeps that
 * syntax too, since the borrow checker must hold the program to the lifetimes in it.
 */

import { type Node, optional, type Terminal, terminal } from "../../nanopass/index.ts";
import type { Resolved } from "../syntax/resolved.ts";
import { Table } from "../table.ts";

export type WrittenType = Node<typeof Resolved, "Type">;
export type WrittenPath = Node<typeof Resolved, "Path">;
/** A path, or the name of a method with its generic arguments. */
export type WrittenName = WrittenPath | Node<typeof Resolved, "Segment">;

const unprinted = <Syntax>(name: string): Terminal<Syntax | null> => optional(terminal(name, { show: () => null }));

// The declaration of each language that has these fields would otherwise spell out all of `Resolved` for every one.
export interface WrittenTypeField extends Terminal<WrittenType | null> {}
export interface WrittenNameField extends Terminal<WrittenName | null> {}

export const writtenType: WrittenTypeField = unprinted<WrittenType>("written type");
export const writtenName: WrittenNameField = unprinted<WrittenName>("written name");

export interface WrittenSignature {
  readonly inputs: readonly (WrittenType | null)[];
  readonly output: WrittenType | null;
  /** Whether the closure's context dictates its signature, as a bound `F: Fn(&T)` does. */
  readonly isExpected: boolean;
}

export const closureSignatures = new Table<WrittenSignature>("written signature", false);
