import { passKit } from "../nanopass/index.ts";
import type { Context } from "../sema/context.ts";

export const { definePass, defineCheck } = passKit<Context>();
