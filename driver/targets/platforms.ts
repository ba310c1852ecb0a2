/** The targets that `--target` can name: what GCC cannot tell of each. `docs/targets.md` shows how to add one. */

import { machine } from "node:os";
import { type Processor, x86_64Linux } from "../../sema/target.ts";

export interface Platform extends Processor {
  /** For GCC when it links. */
  readonly linkFlags?: readonly string[];
  /** GCC's own name for the target, which begins the name of the cross compiler. */
  readonly gnuTriple: string;
  /** The Debian package with the target's C library and headers. */
  readonly libcPackage: string;
  /** The program of `qemu-user` that runs its executables. */
  readonly emulator: string;
  /**
   * `std` keeps a few constants in lists of the processors that rustc knows, such as the alignment that `malloc`
   * promises. For any other processor, this is the `target_arch` whose entries hold for it as well.
   */
  readonly relative?: string;
}

const x86_64: Platform = {
  ...x86_64Linux,
  gnuTriple: "x86_64-linux-gnu",
  libcPackage: "libc6-dev-amd64-cross",
  emulator: "qemu-x86_64",
};

export const platforms: readonly Platform[] = [
  {
    triple: "aarch64-unknown-linux-gnu",
    architecture: "aarch64",
    macro: "__aarch64__",
    features: ["neon"],
    gccFlags: [],
    gnuTriple: "aarch64-linux-gnu",
    libcPackage: "libc6-dev-arm64-cross",
    emulator: "qemu-aarch64",
  },
  {
    triple: "alpha-unknown-linux-gnu",
    architecture: "alpha",
    macro: "__alpha__",
    features: [],
    // Otherwise NaNs and subnormal numbers trap, and storing a byte rewrites its neighbours, which another thread may own.
    gccFlags: ["-mieee", "-mbwx"],
    // Relaxing a call that never returns takes the load of the global pointer from the landing pad after it.
    linkFlags: ["-Wl,--no-relax"],
    gnuTriple: "alpha-linux-gnu",
    libcPackage: "libc6.1-dev-alpha-cross",
    emulator: "qemu-alpha",
    relative: "sparc64",
  },
  {
    triple: "i686-unknown-linux-gnu",
    architecture: "x86",
    macro: "__i386__",
    features: x86_64Linux.features,
    // The x87 rounds twice, so floats are computed with SSE2.
    gccFlags: ["-march=pentium4", "-mtune=generic", "-mfpmath=sse"],
    gnuTriple: "i686-linux-gnu",
    libcPackage: "libc6-dev-i386-cross",
    emulator: "qemu-i386",
  },
  {
    triple: "powerpc-unknown-linux-gnu",
    architecture: "powerpc",
    macro: "__powerpc__",
    features: [],
    gccFlags: [],
    gnuTriple: "powerpc-linux-gnu",
    libcPackage: "libc6-dev-powerpc-cross",
    emulator: "qemu-ppc",
  },
  {
    triple: "riscv64gc-unknown-linux-gnu",
    architecture: "riscv64",
    macro: "__riscv",
    features: ["a", "c", "d", "f", "m"],
    gccFlags: [],
    gnuTriple: "riscv64-linux-gnu",
    libcPackage: "libc6-dev-riscv64-cross",
    emulator: "qemu-riscv64",
  },
  x86_64,
];

export const findPlatform = (triple: string): Platform | undefined =>
  platforms.find((platform) => platform.triple === triple);

const processor = machine();

/** The machine that Swarf runs on. */
export const hostPlatform: Platform =
  platforms.find(({ gnuTriple }) => gnuTriple.startsWith(`${processor}-`)) ?? x86_64;

export const gccOf = (platform: Platform): string => (platform === hostPlatform ? "gcc" : `${platform.gnuTriple}-gcc`);

/** The command that installs the target's GCC and C library on Debian. */
export function installCommand(platform: Platform): string {
  const cross = `gcc-${platform.gnuTriple.replace("_", "-")} ${platform.libcPackage}`;
  return `sudo apt-get install ${platform === hostPlatform ? "gcc libc6-dev" : cross}`;
}
