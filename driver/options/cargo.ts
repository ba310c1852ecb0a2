/** The options that Cargo passes, and that people seldom type. */

import { ANY } from "../../passes/lints/unexpected-cfgs.ts";
import { X86_FEATURES } from "../../sema/x86-features.ts";
import { choice, type Option, option, pair, refuse, set, verbatim, words } from "./option.ts";
import type { Settings } from "./settings.ts";

export function addCrateTypes(settings: Settings, list: string): void {
  const named = list.split(",").map(choice("bin", "lib", "rlib", "staticlib", "cdylib", "dylib", "proc-macro"));
  // `--print file-names` has a line for each that is given.
  settings.crateTypes = [...settings.crateTypes, ...named.map((type) => (type === "rlib" ? "lib" : type))];
}

/** `[KIND[:MODIFIERS]=]NAME[:RENAMED]` */
export function addLibrary(settings: Settings, value: string): void {
  const [before, after] = pair(value);
  const [kind, modifiers = ""] = (after === null ? "dylib" : before).split(":");
  const name = (after ?? before).replace(/^.+:/, "");
  const isStatic = choice("static", "dylib")(kind) === "static";
  const file = modifiers.includes("+verbatim") ? `-l:${name}` : isStatic ? `-l:lib${name}.a` : `-l${name}`;
  const flags = modifiers.includes("+whole-archive") ? ["-Wl,--whole-archive", file, "-Wl,--no-whole-archive"] : [file];
  settings.libraries.push(...flags);
  settings.linkArguments.push(...flags);
}

/** `cfg(NAME, …)` or `cfg(NAME, …, values("TEXT", …))`, where `any()` stands for all and `none()` for no value. */
function expectCfg({ expectedCfg }: Settings, text: string): void {
  const [, names, list = "none()"] =
    /^\s*cfg\((.*?)(?:,\s*values\((.*)\),?)?\s*\)\s*$/s.exec(text) ?? refuse("must be `cfg(NAME, values(…))`");
  const read = (word: string): string => (word === "any()" ? ANY : word.replace(/^"|"$/g, ""));
  const values = (list.match(/"(?:\\.|[^"])*"|\w+\(\)/g) ?? []).map((word) => (word === "none()" ? null : read(word)));
  for (const name of names.split(",").map((word) => read(word.trim())))
    expectedCfg.set(name, new Set([...(expectedCfg.get(name) ?? []), ...values]));
}

function addJson(settings: Settings, list: string): void {
  const read = choice("artifacts", "diagnostic-rendered-ansi", "diagnostic-short", "future-incompat", "unused-externs");
  for (const word of list.split(",")) settings.json.add(read(word));
  if (settings.json.has("diagnostic-rendered-ansi")) settings.colour = "always";
}

function strip(settings: Settings, value: string): void {
  const what = choice("none", "debuginfo", "symbols")(value);
  if (what !== "none") settings.linkArguments.push(what === "symbols" ? "-Wl,--strip-all" : "-Wl,--strip-debug");
}

function chooseProcessor(settings: Settings, flags: readonly string[]): void {
  settings.gccFlags.push(...flags);
  settings.choosesProcessor = true;
}

function addFeatures(settings: Settings, list: string): void {
  for (const feature of list.split(",").filter((word) => word !== "" && word !== "-crt-static")) {
    const [, sign, name] = /^([+-])(.+)$/.exec(feature) ?? refuse("must start each feature with `+` or `-`");
    if (name === "crt-static") settings.linkArguments.push("-static");
    else chooseProcessor(settings, [`-m${sign === "-" ? "no-" : ""}${X86_FEATURES.get(name) ?? name}`]);
  }
}

const WITHOUT_EFFECT = words(`embed-bitcode linker linker-plugin-lto lto prefer-dynamic rpath
  split-debuginfo force-unwind-tables`).map((name) => `-C ${name}=`);

// biome-ignore format: one option a line
export const cargoOptions: readonly Option[] = [
  option("-C metadata=  TEXT", "tell this crate from others of its name", (s, value) => (s.metadata += value)),
  option("-C extra-filename=  TEXT", "put this after the name of each output", set("extraFileName", verbatim)),
  option("--json  WHAT,…", "artifacts, diagnostic-rendered-ansi, diagnostic-short or future-incompat", addJson),
  option("-C strip=  WHAT", "none, debuginfo or symbols", strip),
  option("-C link-args=  ARGUMENTS", "pass these to GCC when linking", (s, value) => s.linkArguments.push(...words(value))),
  option("-C target-cpu=  NAME", "the same as -march, and sets `target_feature`", (s, name) => chooseProcessor(s, name === "generic" ? [] : [`-march=${name}`])),
  option("-C target-feature=  +NAME,…", "use these features of the processor everywhere", addFeatures),
  option("-C force-frame-pointers=  yes|no", "keep frame pointers", (s, value) => /^(y|on|true)/.test(value) && s.gccFlags.push("-fno-omit-frame-pointer")),
  option("-fcheck-dependencies", "check every body of a dependency, not only those that are reached", set("checksDependencies", () => true)),
  option("--check-cfg  SPEC", "warn of a #[cfg] that names anything else", expectCfg),
  option(`--diagnostic-width, ${WITHOUT_EFFECT.join(", ")}  …`, "accepted, and without effect", () => null),
];
