/** Which linker GCC is asked to use. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Settings } from "./options/settings.ts";
import { hostPlatform } from "./targets/platforms.ts";

const FASTEST_FIRST = ["mold", "lld", "gold"];

/** The flags that choose the fastest linker present. None if the user has a say in how the program is linked. */
export function fastLinkerFlags({ platform, cc, gccFlags, linkArguments }: Settings): string[] {
  const steersLinker = (flag: string): boolean => /^-(fuse-ld|flto|fsanitize|Wl,|Xlinker|T|static|nost)/.test(flag);
  if (platform !== hostPlatform || [...cc, ...gccFlags, ...linkArguments].some(steersLinker)) return [];
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const linker = FASTEST_FIRST.find((name) => folders.some((folder) => existsSync(join(folder, `ld.${name}`))));
  return linker === undefined ? [] : [`-fuse-ld=${linker}`, "-fno-use-linker-plugin"];
}
