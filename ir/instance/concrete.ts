/**
 * The graph of one instance. Every type is concrete and revealed, every constant has its value, and every call names
 * the instance that it calls. A drop has become a call of `DropGlue`, or nothing.
 */

import { extendLanguage, type Form, integer, type Node, type Terminal, terminal } from "../../nanopass/index.ts";
import type { Allocation } from "../constant.ts";
import { Flow } from "../flow/flow.ts";
import { Instance } from "../instance.ts";
import { def, span } from "../syntax/terminals.ts";

const instance: Terminal<Instance> = terminal("instance", { accepts: (value) => value instanceof Instance });

const allocation: Terminal<Allocation> = terminal("allocation", {
  show: ({ bytes, relocations }) => `${bytes.length} bytes with ${relocations.length} pointers`,
});

export const Evaluated = extendLanguage(Flow, {
  name: "Evaluated",
  remove: ["NamedConstant", "ConstParameter", "Promoted"],
  add: {
    /** The value whose bytes these are. A number, `bool` or `char` is a `Scalar` instead. */
    Operand: { Constant: { allocation } },
  },
});

export const WithoutDrops = extendLanguage(Evaluated, {
  name: "WithoutDrops",
  remove: ["Drop", "Frame"],
  add: { Body: { Body: { span, def, parameterCount: integer, locals: "Declaration[]", blocks: "Block[]" } } },
});

export const Concrete = extendLanguage(WithoutDrops, {
  name: "Concrete",
  add: {
    /**
     * As a callee, it makes a direct call, and any other callee is a function pointer. Elsewhere it is a function
     * pointer, in place of the casts `reify-function` and `closure-to-pointer`.
     *
     * These have no graph, and are only ever called directly: an `Intrinsic` with nothing to fall back on, a `Virtual`
     * method, and the `DropGlue` of a trait object, which is in its vtable. A foreign function has no graph either.
     */
    Operand: { Function: { instance } },
  },
});

export type ConcreteBody = Form<typeof Concrete, "Body">;
export type Block = Node<typeof Concrete, "Block">;
export type Place = Node<typeof Concrete, "Place">;
export type Operand = Node<typeof Concrete, "Operand">;
export type Rvalue = Node<typeof Concrete, "Rvalue">;
export type Statement = Node<typeof Concrete, "Statement">;
export type Terminator = Node<typeof Concrete, "Terminator">;
