/** The nanopass framework. It knows nothing of Rust. */

export { arbitraryTree, type TreeOptions } from "./arbitrary.ts";
export type { AnyNode } from "./grammar.ts";
export type { AnyLanguage, Form, Language, Make, Node, Root } from "./language.ts";
export { defineLanguage, extendLanguage } from "./language.ts";
export { dumper, Timer } from "./observers.ts";
export { type Pass, passKit } from "./pass.ts";
export { fixedPoint, fused, passesOf, pipeline, type Step } from "./pipeline.ts";
export { print, printGeneric } from "./print.ts";
export { type Observer, PassFailure, Runner, type RunOptions, Stop, type Unit } from "./runner.ts";
export type { Terminal } from "./terminal.ts";
export { bigInteger, flag, inherited, integer, list, oneOf, optional, terminal, text } from "./terminal.ts";
export { countNodes, forEachChild, forEachNode, mapTerminal } from "./traverse.ts";
export { verify } from "./verify.ts";
