/** Programs that stand before a compiler in a command, and only decide where or whether it runs. */

import { basename } from "node:path";

const launchers = new Set(["ccache", "sccache", "distcc", "icecc"]);

export const hasLauncher = ([first]: readonly string[]): boolean => launchers.has(basename(first));

/** The compiler itself: `ccache distcc gcc -m64` is `gcc -m64`. */
export const withoutLaunchers = (command: readonly string[]): readonly string[] =>
  command.length > 1 && hasLauncher(command) ? withoutLaunchers(command.slice(1)) : command;
