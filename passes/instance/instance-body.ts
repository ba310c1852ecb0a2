import type { Instance } from "../../ir/instance.ts";
import type { ConcreteBody } from "../../ir/instance/concrete.ts";
import type { Context } from "../../sema/context.ts";

export declare function instanceBody(cx: Context, instance: Instance): ConcreteBody;
