/** Makes a fresh clone usable: installs the dependencies if they are missing, then builds. */

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { build } from "./build.js";

const root = new URL("..", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const isInstalled = (name) => existsSync(new URL(`node_modules/${name}/package.json`, root));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  execFileSync("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { cwd: root, stdio: "inherit" });
}
await build();
