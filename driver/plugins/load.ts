/** Loads a plugin by its name or path. TypeScript needs no build step, and the plugin needs no copy of Swarf. */

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { compileFunction } from "node:vm";
import * as tsPattern from "ts-pattern";
import * as nanopass from "../../nanopass/index.ts";
import * as swarf from "../api.ts";
import { messageOf } from "../fault.ts";
import { UsageError } from "../options/settings.ts";
import { literals } from "./literals.ts";
import type { Plugin } from "./plugin.ts";

const bundled = new Map([[literals.name, literals]]);

/** A plugin must share the running compiler's languages and classes, wherever it is installed. */
const provided = new Map<string, () => unknown>([
  ["swarf", () => swarf],
  ["swarf/nanopass", () => nanopass],
  ["ts-pattern", () => tsPattern],
  ["immer", () => createRequire(import.meta.url)("immer")],
]);

/** A file is looked for in the current folder, then in `crateFolder`. */
export async function loadPlugin(name: string, crateFolder: string): Promise<Plugin> {
  try {
    return bundled.get(name) ?? (await evaluate(name, crateFolder));
  } catch (error) {
    const isMissing = messageOf(error).endsWith(`\nerror: Could not resolve "${name}"`);
    const problem = isMissing ? "there is no such file or package" : messageOf(error);
    throw new UsageError(`cannot load the plugin ${name}: ${problem}`);
  }
}

async function evaluate(name: string, crateFolder: string): Promise<Plugin> {
  const file = /\.[cm]?[jt]s$/.test(name) ? [resolve(name), resolve(crateFolder, name)].find(existsSync) : undefined;
  const { buildSync } = await import("esbuild");
  const [{ text }] = buildSync({
    entryPoints: [file ?? name],
    absWorkingDir: process.cwd(),
    external: [...provided.keys()],
    bundle: true,
    format: "cjs",
    platform: "node",
    write: false,
    logLevel: "silent",
  }).outputFiles;
  const filename = file ?? resolve("node_modules", name, "index.js");
  const require = (id: string): unknown => provided.get(id)?.() ?? createRequire(filename)(id);
  const module: { exports: { default?: Plugin } & Partial<Plugin> } = { exports: {} };
  const parameters = { module, exports: module.exports, require, __filename: filename, __dirname: dirname(filename) };
  compileFunction(text, Object.keys(parameters), { filename })(...Object.values(parameters));
  const plugin = module.exports.default ?? module.exports;
  if (typeof plugin.name !== "string") throw new Error("its default export must be `definePlugin({ name, … })`");
  return { ...plugin, name: plugin.name };
}
