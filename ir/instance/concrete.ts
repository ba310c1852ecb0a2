/**
 * The graph of one instance. Every type is concrete and revealed, every constant has its value, and every call names
 * the instance that it calls. A drop has become a call of `DropGlue`, or nothing.
 */

import { extendLanguage, type Form, type Node, type Terminal, terminal } from "../../nanopass/index.ts";
import type { Allocation } from "../constant.ts";
import { WithCallees } from "./instantiating.ts";

const allocation: Terminal<Allocation> = terminal("allocation", {
  show: ({ bytes, relocations }) => `${bytes.length} bytes with ${relocations.length} pointers`,
});

export const Concrete = extendLanguage(WithCallees, {
  name: "Concrete",
  remove: ["NamedConstant", "ConstParameter", "Promoted"],
  add: {
    /** The value whose bytes these are. A number, `bool` or `char` is a `Scalar` instead. */
    Operand: { Constant: { allocation } },
  },
});

export type ConcreteBody = Form<typeof Concrete, "Body">;
export type Block = Node<typeof Concrete, "Block">;
export type Place = Node<typeof Concrete, "Place">;
export type Operand = Node<typeof Concrete, "Operand">;
export type Rvalue = Node<typeof Concrete, "Rvalue">;
export type Statement = Node<typeof Concrete, "Statement">;
export type Terminator = Node<typeof Concrete, "Terminator">;
