/** How a target's executables are started on this machine. */

import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { UsageError } from "../options/settings.ts";
import { hostPlatform } from "./platforms.ts";
import type { Toolchain } from "./probe.ts";

/** The folder that holds the target's shared libraries, as its GCC finds them. */
function libraryFolder({ cc: [program, ...options] }: Toolchain): string | null {
  const path = spawnSync(program, [...options, "-print-file-name=crt1.o"], { encoding: "utf8" }).stdout?.trim() ?? "";
  return isAbsolute(path) && existsSync(path) ? dirname(realpathSync(path)) : null;
}

/** The words that go before an executable's path: none for this machine's, else `SWARF_RUNNER` or the emulator. */
export function runnerOf(toolchain: Toolchain): string[] {
  const { platform } = toolchain;
  if (platform === hostPlatform) return [];
  const named = process.env.SWARF_RUNNER?.trim();
  if (named) return named.split(/\s+/);
  if (spawnSync(platform.emulator, ["--version"]).status !== 0) {
    throw new UsageError(
      `cannot find \`${platform.emulator}\`, which runs programs for ${platform.triple}. ` +
        "Install it with `sudo apt-get install qemu-user`, or name another runner in SWARF_RUNNER",
    );
  }
  const folder = libraryFolder(toolchain);
  if (folder === null) return [platform.emulator];
  // The path keeps the target's loader from this machine's own list of libraries, which may have some for i686.
  return [platform.emulator, "-L", dirname(folder).replace(/\/usr$/, "") || "/", "-E", `LD_LIBRARY_PATH=${folder}`];
}
