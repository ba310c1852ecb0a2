/** The languages on the way from the request for an instance to its `Concrete` graph. */

import { extendLanguage, integer, list, type Terminal, terminal } from "../../nanopass/index.ts";
import { Flow } from "../flow/flow.ts";
import { Instance } from "../instance.ts";
import { def, span } from "../syntax/terminals.ts";
import { type } from "../types/show.ts";

const instance: Terminal<Instance> = terminal("instance", { accepts: (value) => value instanceof Instance });

/** A graph with the arguments for its parameters, or an instance whose graph the compiler must write. */
export const Requested = extendLanguage(Flow, {
  name: "Requested",
  root: "Request",
  add: { Request: { Generic: { args: list(type), body: "Body" }, Glue: { instance }, Shim: { instance } } },
});

export const WithoutGlue = extendLanguage(Requested, { name: "WithoutGlue", remove: ["Glue"] });

export const WithoutShims = extendLanguage(WithoutGlue, { name: "WithoutShims", remove: ["Shim"] });

export const WithoutDrops = extendLanguage(Flow, {
  name: "WithoutDrops",
  remove: ["Drop", "Frame"],
  add: {
    Body: { Body: { span, def, parameterCount: integer, locals: "Declaration[]", blocks: "Block[]" } },
    /**
     * As a callee, it makes a direct call. Elsewhere it is a function pointer.
     *
     * These have no graph, and are only ever called directly: an `Intrinsic` with nothing to fall back on, a `Virtual`
     * method, and the `DropGlue` of a trait object, which is in its vtable. A foreign function has no graph either.
     */
    Operand: { Function: { instance } },
  },
});

/** A callee that is not a `Function` is a function pointer, and no cast makes a pointer of a function or closure. */
export const WithCallees = extendLanguage(WithoutDrops, { name: "WithCallees" });
