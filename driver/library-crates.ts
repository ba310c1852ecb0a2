/**
 * The crates that make up the standard library, and how each is configured.
 *
 * `core`, `alloc`, `std` and their companions are the unmodified source of Rust 1.85. The crates that they would
 * fetch from a registry are our own, under `runtime/`. No `backtrace` feature is set, so `std` needs no DWARF reader.
 */

import { join } from "node:path";
import type { Platform } from "./targets/platforms.ts";

export interface LibraryCrate {
  readonly name: string;
  /** The path of the root source file. */
  readonly root: string;
  readonly edition: 2021;
  /** Options on top of the target's, spelt as for `--cfg`: `name` or `name="value"`. */
  readonly cfgs: readonly string[];
  /** The `target_arch` that it sees. */
  readonly architecture: string;
  /** What `env!` sees. */
  readonly environment: Readonly<Record<string, string>>;
  /** Earlier crates of the list. Each is in the extern prelude under its own name. */
  readonly dependencies: readonly string[];
  /** Set on a panic runtime. Nothing depends on one by name: a program that uses `std` links the one for its strategy. */
  readonly panicStrategy?: "unwind" | "abort";
}

export interface LibraryPlaces {
  /** The folder that holds `core/`, `alloc/` and `std/`. */
  readonly librarySource: string;
  /** Swarf's `runtime/` folder. */
  readonly runtime: string;
  /** The file that holds the result of `generateLibcBindings`. */
  readonly libcBindings: string;
  readonly platform: Platform;
}

type Settings = Partial<Pick<LibraryCrate, "cfgs" | "architecture" | "environment" | "panicStrategy">>;

/** Every crate, each after its dependencies. Those after `std` serve `--test` and procedural macros. */
export function libraryCrates(places: LibraryPlaces): readonly LibraryCrate[] {
  const { architecture, relative = architecture } = places.platform;
  const crate = (name: string, root: string, dependencies: readonly string[], settings?: Settings): LibraryCrate => ({
    ...{ name, root, edition: 2021, cfgs: [], architecture, environment: {}, dependencies },
    ...settings,
  });
  const theirs = (name: string, dependencies: readonly string[], settings?: Settings, folder = name): LibraryCrate =>
    crate(name, join(places.librarySource, folder, "src", "lib.rs"), dependencies, settings);
  const ours = (name: string, dependencies: readonly string[], settings?: Settings): LibraryCrate =>
    crate(name, join(places.runtime, name, "lib.rs"), dependencies, settings);

  return [
    theirs("core", []),
    theirs("alloc", ["core"]),
    ours("cfg_if", ["core"]),
    ours("libc", ["core"], { environment: { SWARF_LIBC_BINDINGS: places.libcBindings } }),
    ours("hashbrown", ["core", "alloc"]),
    ours("rustc_demangle", ["core"]),
    theirs("unwind", ["core", "cfg_if", "libc"], { architecture: relative }),
    theirs(
      "std_detect",
      ["core", "alloc", "cfg_if", "libc"],
      { cfgs: ['feature="libc"', 'feature="std_detect_file_io"'] },
      "stdarch/crates/std_detect",
    ),
    ours("panic_unwind", ["core", "alloc"], { panicStrategy: "unwind" }),
    ours("panic_abort", ["core", "libc"], { panicStrategy: "abort" }),
    theirs("std", ["core", "alloc", "cfg_if", "libc", "hashbrown", "rustc_demangle", "unwind", "std_detect"], {
      cfgs: ["backtrace_in_libstd"],
      architecture: relative,
      environment: { STD_ENV_ARCH: architecture },
    }),
    ours("getopts", ["core", "std"]),
    theirs("test", ["core", "std", "libc", "getopts"]),
    theirs("proc_macro", ["core", "std"]),
    ours("proc_macro_server", ["core", "std", "proc_macro"]),
  ];
}
