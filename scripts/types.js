/** Writes the package's type declarations into dist/types, and keeps those that its two modules reach. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = join(root, "dist", "types");

rmSync(folder, { recursive: true, force: true });
// By its path, since `npx` does not look in this package during a global install.
execFileSync(join(root, "node_modules", ".bin", "tsc"), ["--singleThreaded", "-p", "scripts/tsconfig.types.json"], {
  cwd: root,
  stdio: "inherit",
});

const reached = new Set([join(folder, "driver/api.d.ts"), join(folder, "nanopass/index.d.ts")]);
for (const file of reached) {
  for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import ?\(?)"(\.[^"]*)\.[jt]s"/g)) {
    reached.add(join(dirname(file), `${path}.d.ts`));
  }
}
for (const name of readdirSync(folder, { recursive: true })) {
  if (name.endsWith(".d.ts") && !reached.has(join(folder, name))) rmSync(join(folder, name));
}
