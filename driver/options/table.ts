/** Every option, in rustc's spelling and in GCC's. The parser and `--help` both read this table. */

import { type LintLevel, lintLevels } from "../../ir/lints.ts";
import { findPlatform, type Platform } from "../targets/platforms.ts";
import { addCrateTypes, addLibrary, cargoOptions } from "./cargo.ts";
import { choice, count, type Option, option, pair, refuse, set, truth, verbatim, words } from "./option.ts";
import { outputKinds, type Settings, type Stage, stages } from "./settings.ts";

function level(value: string): Settings["optimization"] {
  const chosen = choice<Settings["optimization"] | "z">(0, 1, 2, 3, "s", "z")(value);
  return chosen === "z" ? "s" : chosen;
}

function configuration(value: string): string {
  const [, name, text] =
    /^\s*([\p{XID_Start}_]\p{XID_Continue}*)\s*(?:=\s*(".*")\s*)?$/su.exec(value) ??
    refuse('must be `name` or `name="value"`');
  return text === undefined ? name : `${name}=${text}`;
}

const platform = (triple: string): Platform =>
  findPlatform(triple) ?? refuse("must be one of the targets that `--print target-list` shows");

export const crateName = (value: string): string =>
  /^[\p{L}\p{N}_]+$/u.test(value) ? value : refuse("must be letters, digits and underscores");

function debugLevel(settings: Settings, value: string): void {
  const level = choice("0", "none", "1", "limited", "line-tables-only", "line-directives-only", "2", "full")(value);
  settings.debugInfo = level !== "0" && level !== "none";
  settings.debugVariables = level === "2" || level === "full";
}

function emit(settings: Settings, value: string): void {
  for (const [kind, path] of value.split(",").map(pair)) settings.emit.set(choice(...outputKinds)(kind), path);
}

/** gccrs names the step to stop before. */
const gccrsSteps: Readonly<Record<string, Stage>> = {
  ast: "parse",
  attributecheck: "parse",
  expansion: "parse",
  astvalidation: "expand",
  featuregating: "expand",
  nameresolution: "expand",
  lowering: "resolve",
  typecheck: "resolve",
  privacy: "typeck",
  unsafety: "typeck",
  const: "typeck",
  borrowcheck: "typeck",
  compilation: "flow",
};

const stage = (value: string): Stage =>
  Object.hasOwn(gccrsSteps, value) ? gccrsSteps[value] : choice(...stages)(value);

/** The pass whose output is nearest to each of gccrs's dumps. */
const gccrsDumps: Readonly<Record<string, string>> = {
  all: "all",
  lex: "lex",
  parse: "parse",
  "ast-pretty": "parse",
  expansion: "splice-fragments",
  resolution: "resolve-paths",
  hir: "extend-temporaries",
  "hir-pretty": "extend-temporaries",
  bir: "build-control-flow",
};

const lintName = (name: string): string => name.replaceAll("-", "_");
const lint = (letter: string, to: LintLevel, help: string): Option =>
  option(`-${letter}, --${to}  LINT`, help, (s, name) => s.lints.push([lintName(name), to]));

const addAll = (names: Set<string>, list: string): void => {
  for (const name of list.split(",")) names.add(name);
};

const printable = words(`passes library-source library-cache target-list cfg crate-name file-names sysroot target-libdir
  host-tuple split-debuginfo`);

// biome-ignore format: one option a line
export const optionGroups: Readonly<Record<string, readonly Option[]>> = {
  "The crate": [
    option("--edition, -frust-edition=  YEAR", "2015 (the default), 2018, 2021 or 2024", set("edition", choice(2015, 2018, 2021, 2024))),
    option("--cfg, -frust-cfg=  SPEC", 'set `name` or `name="value"` for #[cfg]', (s, value) => s.cfg.push(configuration(value))),
    option("--crate-name, -frust-crate=  NAME", "the default is the name of the file", set("crateName", crateName)),
    option("--crate-type, -frust-crate-type=  TYPE,…", "bin (the default), lib, rlib, staticlib, cdylib, dylib or proc-macro", addCrateTypes),
    option("-frust-crate-attr=  ATTRIBUTE", "add #![ATTRIBUTE] to the crate", (s, value) => s.crateAttributes.push(value)),
    option("--extern, -frust-extern=  NAME[=FILE]", "use a crate built with --crate-type=lib", (s, value) => s.externs.set(...pair(value))),
    option("-L  [KIND=]FOLDER", "look there for crates and native libraries", (s, value) => s.searchFolders.push(value.replace(/^(native|crate|dependency|framework|all)=/, ""))),
    option("-l  [KIND=]NAME", "link a native library; KIND is static or dylib", addLibrary),
    option("-frust-incomplete-and-experimental-compiler-do-not-use, -frust-name-resolution-2.0", "gccrs needs these; Swarf does not", () => null),
    option("--test", "build the #[test] functions into a test runner", set("test", () => true)),
  ],
  Output: [
    option("-o  FILE", "where to write; `-` is standard output", set("output", verbatim)),
    option("--out-dir  FOLDER", "where to write files that are named after the crate", set("outputFolder", verbatim)),
    option("--emit  KIND[=FILE],…", outputKinds.join(", "), emit),
    option("-fno-standalone", "leave out of --emit=c what the library's archive holds", set("standaloneC", () => false)),
    option("-c", "the same as --emit=obj", (s) => emit(s, "obj")),
    option("-S", "the same as --emit=asm", (s) => emit(s, "asm")),
    option("-MD", "also write the dependencies for make", (s) => (s.dependencyFile ||= true)),
    option("-MF  FILE", "write them to this file", set("dependencyFile", verbatim)),
    option("-fsyntax-only", "stop after parsing", set("until", () => "parse")),
    option("-frust-compile-until=  STAGE", `stop after ${stages.slice(0, -1).join(", ")}`, set("until", stage)),
    option("--watch", "stay, and build again whenever an input changes", set("watch", () => true)),
    option("-C incremental=  FOLDER", "keep object files here, and compile only the C that changes", set("incrementalFolder", verbatim)),
  ],
  "Code generation": [
    option("-O", "the same as -O2", set("optimization", () => 2)),
    option("-C opt-level=, -O  LEVEL", "0 (the default), 1, 2, 3 or s", set("optimization", level)),
    option("-g, -g2, -g3, -ggdb", "write debugging information", (s) => debugLevel(s, "2")),
    option("-g1", "only for lines and functions", (s) => debugLevel(s, "1")),
    option("-g0", "write none", (s) => debugLevel(s, "0")),
    option("-C debuginfo=  LEVEL", "0, 1 or 2, likewise", debugLevel),
    option("-C panic=, -frust-panic=  STRATEGY", "unwind (the default) or abort", set("panic", choice("unwind", "abort"))),
    option("-C overflow-checks=  yes|no", "the default follows debug assertions", set("overflowChecks", truth)),
    option("-frust-overflow-checks", "turn them on", set("overflowChecks", () => true)),
    option("-fno-rust-overflow-checks", "turn them off", set("overflowChecks", () => false)),
    option("-C debug-assertions=  yes|no", "the default is on unless optimising", set("debugAssertions", truth)),
    option("-C symbol-mangling-version=, -frust-mangling=  SCHEME", "legacy (the default) or v0", set("mangling", choice("legacy", "v0"))),
    option("-static", "link the C library statically", (s) => s.linkArguments.push("-static")),
    option("-C link-arg=  ARGUMENT", "pass an argument to GCC when linking", (s, value) => s.linkArguments.push(value)),
    option("--target  TRIPLE", "the machine to compile for; the default is this one", set("platform", platform)),
    option("--backend  NAME", "c (the default), or gccjit to build GCC's trees through libgccjit", set("backend", choice("c", "gccjit"))),
    option("-fno-in-memory", "for `run` with gccjit: link an executable, and run that", set("mayRunInMemory", () => false)),
    option("--cc  COMMAND", "the C compiler; the default is gcc, or the target's cross GCC", set("cc", words)),
    option("-C codegen-units=  COUNT", "the most files of C to compile at once; the default is one a core", set("mostUnits", (value) => count(value) || refuse("must be at least 1"))),
  ],
  Diagnostics: [
    option("--error-format  FORMAT", "human (the default), short or json", set("errorFormat", choice("human", "short", "json"))),
    option("-fdiagnostics-plain-output, -fno-diagnostics-show-caret", "the same as --error-format=short", set("errorFormat", () => "short")),
    option("--color, -fdiagnostics-color=  WHEN", "auto (the default), always or never", set("colour", choice("auto", "always", "never"))),
    option("-fmax-errors=  COUNT", "show no more errors than this", set("mostErrors", count)),
    option("-w", "show no warnings", set("lintCap", () => "allow")),
    option("-Wall, -Wextra", "show warnings, as is the default", (s) => s.lints.unshift(["warnings", "warn"])),
    option("-Werror", "make warnings errors", (s) => s.lints.push(["warnings", "deny"])),
    option("-Wno-  LINT", "the same as -A LINT", (s, name) => s.lints.push([lintName(name), "allow"])),
    lint("A", "allow", "silence a lint or a group of them"),
    lint("W", "warn", "make it a warning"),
    lint("D", "deny", "make it an error"),
    lint("F", "forbid", "make it an error that nothing can allow"),
    option("--force-warn  LINT", "make it a warning, whatever else is said", (s, name) => s.forcedLints.push(lintName(name))),
    option("--cap-lints  LEVEL", "the highest level that any lint may have", set("lintCap", choice(...lintLevels))),
  ],
  "Work on passes": [
    option("-fdump-after=  PASS,…", "print the program after these passes, or after `all`", (s, value) => addAll(s.dumpAfter, value)),
    option("-frust-dump-  STEP", `gccrs's names for dumps: ${Object.keys(gccrsDumps).join(", ")}`, (s, value) => s.dumpAfter.add(gccrsDumps[choice(...Object.keys(gccrsDumps))(value)])),
    option("-fdump-filter=  FUNCTION", "dump only the units whose name contains this", set("dumpFilter", verbatim)),
    option("-fdump-html=  FILE", "write a page that shows each function after each pass", set("explorerFile", verbatim)),
    option("-fverify-ir", "verify the program after every pass", set("verify", () => true)),
    option("-fdisable=  PASS,…", "skip optional passes", (s, value) => addAll(s.disabled, value)),
    option("-ftime-report", "print the time of each pass on standard error", set("timeReport", () => true)),
    option("-ftime-trace=  FILE", "write every run of every pass as a Chrome trace", set("traceFile", verbatim)),
    option("-fplugin=  NAME|FILE", "load a bundled plugin, a package, or a .ts or .js file", (s, value) => s.plugins.push(value)),
  ],
  "For Cargo": cargoOptions,
  "The library": [
    option("--library-source  FOLDER", "the folder that holds core/, alloc/ and std/", set("librarySource", verbatim)),
    option("--rebuild  CRATE", "for `setup`: build this crate and those after it again", set("rebuild", verbatim)),
  ],
  Information: [
    option("--print  WHAT", printable.join(", "), (s, value) => s.requests.push(choice(...printable)(value))),
    option("-h, --help", "show this text", (s) => s.requests.push("help")),
    option("-V, --version", "show the version", (s) => s.requests.push("version")),
    option("-vV, -Vv", "show it at length", (s) => Object.assign(s, { verbose: true }).requests.push("version")),
    option("-v, --verbose", "show the commands that are run", set("verbose", () => true)),
  ],
};
