/** Finds the source of the standard library, or gets it from Debian or rustup. */

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { type Settings, UsageError } from "../options/settings.ts";
import { acquireLock, cacheRoot } from "./folders.ts";
import { Progress } from "./progress.ts";

export const RUST_VERSION = "1.85";

export interface LibrarySource {
  readonly folder: string;
  /** The user named it, and so may be editing it. */
  readonly isNamed: boolean;
}

const ADVICE =
  `Get it with \`rustup toolchain install ${RUST_VERSION}.0 --profile minimal --component rust-src\`, ` +
  `or on Debian 12 with \`sudo apt-get install 'rust-web-src=${RUST_VERSION}*'\` (Debian 13: rust-src). ` +
  "To use a copy elsewhere, name its library/ folder with --library-source or SWARF_LIBRARY_SOURCE";

const holdsLibrary = (folder: string): boolean =>
  ["core", "alloc", "std"].every((name) => existsSync(join(folder, name, "src", "lib.rs")));

const entriesOf = (folder: string, prefix: string): string[] =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.startsWith(prefix))
    .map((name) => join(folder, name));

const downloadedCopy = (): string => join(cacheRoot(), `rust-${RUST_VERSION}`);

function installedCopy(): string | undefined {
  const toolchains = join(process.env.RUSTUP_HOME || join(homedir(), ".rustup"), "toolchains");
  return [
    ...entriesOf("/usr/src", `rustc-${RUST_VERSION}.`).map((folder) => join(folder, "library")),
    ...entriesOf(toolchains, RUST_VERSION).map((folder) => join(folder, "lib/rustlib/src/rust/library")),
    downloadedCopy(),
  ].find(holdsLibrary);
}

export function findLibrarySource(settings: Settings): LibrarySource {
  const named = settings.librarySource ?? process.env.SWARF_LIBRARY_SOURCE;
  if (named) {
    if (holdsLibrary(named)) return { folder: realpathSync(named), isNamed: true };
    throw new UsageError(`${named} does not hold the source of Rust's core/, alloc/ and std/. ${ADVICE}`);
  }
  return { folder: installedCopy() ?? obtain(new Progress(settings)), isNamed: false };
}

/** The source does not state its version, but its stability attributes show it. */
export function checkVersion({ folder }: LibrarySource): void {
  const mentions = (file: string, version: string): boolean => {
    const path = join(folder, "core", "src", file);
    return existsSync(path) && readFileSync(path, "utf8").includes(`since = "${version}.0"`);
  };
  if (mentions("ptr/mod.rs", RUST_VERSION) && !mentions("slice/mod.rs", "1.86")) return;
  throw new UsageError(`${folder} is not the library of Rust ${RUST_VERSION}, the one that Swarf compiles. ${ADVICE}`);
}

function obtain(progress: Progress): string {
  const release = acquireLock(`${downloadedCopy()}.lock`, () => progress.say("waiting for another download"));
  try {
    if (installedCopy() === undefined) {
      progress.say(`getting the source of Rust ${RUST_VERSION}'s standard library`);
      if (!getFromDebian(progress)) {
        output([
          "rustup",
          "toolchain",
          "install",
          `${RUST_VERSION}.0`,
          "--profile=minimal",
          "--component=rust-src",
          "--no-self-update",
        ]);
      }
    }
  } finally {
    release();
  }
  const folder = installedCopy();
  if (folder !== undefined) return folder;
  throw new UsageError(`cannot find or download the source of Rust ${RUST_VERSION}'s standard library. ${ADVICE}`);
}

/** Null if the command is missing or fails. */
function output([command, ...args]: readonly string[], cwd?: string): string | null {
  const { status, stdout } = spawnSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  return status === 0 ? stdout : null;
}

/** Private package lists let this work without root, and whatever the state of the system's lists. */
function getFromDebian(progress: Progress): boolean {
  const work = `${downloadedCopy()}.download`;
  rmSync(work, { recursive: true, force: true });
  mkdirSync(join(work, "lists", "partial"), { recursive: true });
  const apt = [
    "-o",
    `Dir::State::Lists=${join(work, "lists")}`,
    "-o",
    `Dir::Cache=${work}`,
    "-o",
    "Debug::NoLocking=1",
  ];
  const step = (title: string, words: readonly string[]): string | null => {
    const end = progress.begin(title);
    const result = output(words, work);
    if (result !== null) end();
    return result;
  };
  try {
    step("reading Debian's package lists", ["apt-get", ...apt, "update"]);
    const offers = (output(["apt-cache", ...apt, "madison", "rust-web-src", "rust-src"]) ?? "").split("\n");
    const offer = offers
      .map((line) => line.split("|").map((field) => field.trim()))
      .find(([, version]) => version?.startsWith(`${RUST_VERSION}.`));
    if (offer === undefined) return false;
    if (step(`downloading ${offer[0]}`, ["apt-get", ...apt, "download", `${offer[0]}=${offer[1]}`]) === null)
      return false;
    const unpack = `dpkg-deb --fsys-tarfile ./*.deb | tar -x --no-same-owner --wildcards --no-wildcards-match-slash './usr/src/*/library'`;
    if (step("unpacking", ["sh", "-c", unpack]) === null) return false;
    const [unpacked] = entriesOf(join(work, "usr", "src"), "rustc-");
    mkdirSync(dirname(downloadedCopy()), { recursive: true });
    rmSync(downloadedCopy(), { recursive: true, force: true });
    renameSync(join(unpacked, "library"), downloadedCopy());
    return true;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
