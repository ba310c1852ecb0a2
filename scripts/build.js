/**
 * Bundles the compiler into dist/, unless no source has changed since the last time. This is JavaScript so that it
 * runs before anything is built, and needs only esbuild.
 */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const common = { absWorkingDir: root, bundle: true, platform: "node", target: "node20", write: false, metafile: true };
const moduleUrl = 'const __moduleUrl = require("node:url").pathToFileURL(__filename).href;';

const bundles = [
  { format: "cjs", entryPoints: ["driver/launch.ts"], outfile: "dist/swarf.cjs", external: ["./tools.js"] },
  { format: "cjs", entryPoints: ["driver/load-bundle.ts"], outfile: "dist/load-bundle.cjs" },
  {
    format: "cjs",
    entryPoints: ["driver/main.ts"],
    outfile: "dist/compiler.cjs",
    banner: { js: `(function (require, __filename, module) { "use strict"; ${moduleUrl}` },
    footer: { js: "return module.exports; })" },
    define: { "import.meta.url": "__moduleUrl" },
    sourcemap: "external",
    sourcesContent: false,
    external: ["esbuild"],
    supported: { "dynamic-import": false },
  },
  { format: "esm", entryPoints: ["driver/tools.ts"], outfile: "dist/tools.js", packages: "external" },
];

/** A module of the package: it takes the exports of `source` from the bundle, through its function `loader`. */
async function facade(esbuild, source, loader, name) {
  const { metafile } = await esbuild.build({
    ...common,
    bundle: false,
    entryPoints: [source],
    outfile: name,
    format: "esm",
  });
  const names = metafile.outputs[name].exports.join(", ");
  const contents = `import bundle from "./load-bundle.cjs";\nexport const { ${names} } = await bundle.loadCompiler().${loader}();\n`;
  return { path: join(dist, name), contents };
}

const filesUnder = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(join(root, path)).isFile())
    .sort();

/** V8 holds such text in half the space, and Node need not decode it. */
const inAscii = (text) =>
  text.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

const modifiedTime = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isFresh() {
  if (!existsSync(join(dist, "sources.json"))) return false;
  const times = JSON.parse(readFileSync(join(dist, "sources.json"), "utf8"));
  return Object.entries(times).every(([path, time]) => modifiedTime(path) === time);
}

function replaceFile(path, content) {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, content, { mode: path.endsWith("swarf.cjs") ? 0o755 : 0o644 });
  renameSync(draft, path);
}

/** `plugins` are esbuild's. */
export async function build(plugins = []) {
  if (isFresh()) return;
  const esbuild = await import("esbuild");
  const results = await Promise.all(bundles.map((bundle) => esbuild.build({ ...common, ...bundle, plugins })));
  const outputs = [
    ...results.flatMap((result) => result.outputFiles),
    await facade(esbuild, "driver/api.ts", "loadApi", "api.js"),
    await facade(esbuild, "nanopass/index.ts", "loadNanopass", "nanopass.js"),
  ];
  const runtime = filesUnder("runtime");

  // The identity covers all that decides what a cache holds.
  const compiler = outputs.find(({ path }) => path.endsWith("compiler.cjs"));
  const hash = createHash("sha256").update(compiler.contents);
  for (const path of runtime) hash.update(path).update(readFileSync(join(root, path)));
  const identity = hash.digest("hex").slice(0, 16);

  mkdirSync(dist, { recursive: true });
  for (const name of readdirSync(dist)) if (name.endsWith(".v8")) rmSync(join(dist, name), { force: true });
  for (const output of outputs) {
    replaceFile(output.path, output === compiler ? `${inAscii(output.text)}//${identity}` : output.contents);
  }
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  replaceFile(join(dist, "build.json"), JSON.stringify({ identity, version }));

  const sources = [
    ...results.flatMap((result) => Object.keys(result.metafile.inputs)),
    ...outputs.map(({ path }) => relative(root, path)),
    ...runtime,
    "package.json",
    "scripts/build.js",
  ];
  replaceFile(join(dist, "sources.json"), JSON.stringify(Object.fromEntries(sources.map((s) => [s, modifiedTime(s)]))));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await build();
