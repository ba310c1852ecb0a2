import type { ConcreteBody } from "../../ir/instance/concrete.ts";
import type { Requested } from "../../ir/instance/instantiating.ts";
import type { Instance } from "../../ir/instance.ts";
import type { Root } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { memoize, type Query } from "../../sema/query.ts";
import { instanceStage } from "../pipeline.ts";

/** What the stage starts from, for any instance that has a graph. An intrinsic's is the body that it falls back on. */
export function requestFor(cx: Context, instance: Instance): Root<typeof Requested> {
  const { kind, def, args } = instance;
  if (kind === "Item" || kind === "Intrinsic") return { kind: "Generic", args, body: cx.lowering.flowBody(cx, def) };
  return { kind: kind === "DropGlue" ? "Glue" : "Shim", instance };
}

export const instanceBody: Query<Instance, ConcreteBody> = memoize((cx, instance) =>
  cx.run(instanceStage, requestFor(cx, instance), instance),
);
