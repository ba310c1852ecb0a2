/** The package `swarf`: what plugins are written with, and a way to compile in process. */

export type { Def } from "../ir/def.ts";
export { Flow } from "../ir/flow/flow.ts";
export type { Span } from "../ir/span.ts";
export { Surface } from "../ir/syntax/surface.ts";
export { Explicit } from "../ir/typed/explicit.ts";
export type { Type } from "../ir/types/type.ts";
export { defineCheck, definePass } from "../passes/pass.ts";
export type { Context } from "../sema/context.ts";
export { type CompileRequest, type CompileResult, compile, type Message } from "./in-process.ts";
export { definePlugin, type Lint, type MacroCall, type Plugin } from "./plugins/plugin.ts";
export { quoteStatements } from "./plugins/quote.ts";
export * as types from "./plugins/types.ts";
