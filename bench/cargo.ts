/** Clean builds and a rebuild of `bench/logs`, which uses regex and serde_json, with Swarf and with rustc. */

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { packageRoot, swarfCommand } from "../driver/installation.ts";
import { table } from "./statistics.ts";

const REGISTRY = "/usr/share/cargo/registry";
const PACKAGES = "librust-regex-dev librust-aho-corasick-dev librust-serde-json-dev";

const STEPS = ["cargo build --release", "run", "cargo build", "cargo build after an edit"];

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
  const main = join(cwd, "src", "main.rs");
  const [ours, theirs] = [swarfCommand[1], ...(rustc === null ? [] : [rustc])].map((compiler, index) => {
    const env = { RUSTC: compiler, CARGO_TARGET_DIR: join(cwd, `target${index}`) };
    const build = (...flags: string[]): number =>
      execaSync("cargo", ["build", "--offline", ...flags], { cwd, env }).durationMs / 1000;
    const [release, debug] = [build("--release"), build()];
    const run = execaSync(join(env.CARGO_TARGET_DIR, "release", "logs"));
    const text = readFileSync(main, "utf8");
    writeFileSync(main, text.replace("fn main() {", "$&\n    std::hint::black_box(1);"));
    const rebuild = build();
    writeFileSync(main, text);
    return { seconds: [release, run.durationMs / 1000, debug, rebuild], output: run.stdout };
  });
  if (rustc !== null && ours.output !== theirs.output)
    throw new Error(`logs printed the wrong output:\n${ours.output}`);
  const cells = (own: number, peer?: number): string[] =>
    [own, peer, peer && own / peer].map((figure) => figure?.toFixed(2) ?? "-");
  return table([
    ["regex and serde_json, in s", "Swarf", "rustc", "ratio"],
    ...STEPS.map((step, index) => [step, ...cells(ours.seconds[index], theirs?.seconds[index])]),
  ]);
}
