/** A clean `cargo build --release` of `bench/logs`, which uses regex and serde_json, with Swarf and with rustc. */

import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { packageRoot, swarfCommand } from "../driver/installation.ts";
import { table } from "./statistics.ts";

const REGISTRY = "/usr/share/cargo/registry";
const PACKAGES = "librust-regex-dev librust-aho-corasick-dev librust-serde-json-dev";

function isReady(): boolean {
  const crates = existsSync(REGISTRY) ? readdirSync(REGISTRY).map((name) => name.replace(/-\d.*/, "")) : [];
  const hasCargo = !execaSync("cargo", ["--version"], { reject: false }).failed;
  return hasCargo && ["regex", "aho-corasick", "serde_json"].every((name) => crates.includes(name));
}

/** Each build takes long enough to need no repeating. */
export function compareCargoBuilds(rustc: string | null, folder: string): string {
  if (!isReady()) return `The Cargo build needs Cargo, and \`sudo apt-get install ${PACKAGES}\`.\n`;
  const cwd = join(folder, "logs");
  cpSync(join(packageRoot, "bench", "logs"), cwd, { recursive: true });
  cpSync(join(packageRoot, "examples", "crates", ".cargo"), join(cwd, ".cargo"), { recursive: true });
  const [ours, theirs] = [swarfCommand[1], ...(rustc === null ? [] : [rustc])].map((compiler, index) => {
    const env = { RUSTC: compiler, CARGO_TARGET_DIR: join(cwd, `target${index}`) };
    const build = execaSync("cargo", ["build", "--release", "--offline"], { cwd, env });
    const run = execaSync(join(env.CARGO_TARGET_DIR, "release", "logs"));
    return { seconds: [build.durationMs / 1000, run.durationMs / 1000], output: run.stdout };
  });
  if (rustc !== null && ours.output !== theirs.output)
    throw new Error(`logs printed the wrong output:\n${ours.output}`);
  const cells = ours.seconds.flatMap((own, index) =>
    rustc === null
      ? [own.toFixed(2), "-", "-"]
      : [own, theirs.seconds[index], own / theirs.seconds[index]].map((it) => it.toFixed(2)),
  );
  return table([
    ["seconds", ...["cargo build --release", "run"].flatMap((title) => [title, "rustc", "ratio"])],
    ["regex and serde_json", ...cells],
  ]);
}
