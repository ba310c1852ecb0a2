/** What the compiler must know about the machine that will run the program. Sizes and alignments are in bytes. */

/** What is chosen for a target. The rest follows from its GCC. */
export interface Processor {
  readonly triple: string;
  /** As `target_arch` spells it. */
  readonly architecture: string;
  /** One that GCC predefines for this processor alone. */
  readonly macro: string;
  /** As `target_feature` spells them. */
  readonly features: readonly string[];
  /** Those without which GCC would not give the program Rust's meaning. */
  readonly gccFlags: readonly string[];
}

export interface Target extends Processor {
  readonly pointerBits: number;
  readonly pointerSize: number;
  readonly isBigEndian: boolean;
  /** By size. A pointer is aligned as the integer of its size. */
  readonly integerAlignment: Readonly<Record<number, number>>;
  readonly floatAlignment: Readonly<Record<number, number>>;
  /** The size of C's `int`, which is the least size of a `#[repr(C)]` enum. */
  readonly cIntSize: number;
  /** The size of the widest atomic operation. */
  readonly atomicSize: number;
  /** Whether GCC has `__int128`. */
  readonly hasInt128: boolean;
  /** Of the floats that GCC has no type for. */
  readonly missingFloatSizes: readonly number[];
}

export const x86_64Linux: Target = {
  triple: "x86_64-unknown-linux-gnu",
  architecture: "x86_64",
  macro: "__x86_64__",
  features: ["fxsr", "sse", "sse2", "x87"],
  gccFlags: [],
  pointerBits: 64,
  pointerSize: 8,
  isBigEndian: false,
  integerAlignment: { 1: 1, 2: 2, 4: 4, 8: 8, 16: 16 },
  floatAlignment: { 2: 2, 4: 4, 8: 8, 16: 16 },
  cIntSize: 4,
  atomicSize: 8,
  hasInt128: true,
  missingFloatSizes: [],
};

/** The configuration options that follow from the target alone, each as `name` or `name="value"`. */
export function targetCfg(target: Target): string[] {
  const [, vendor, system, environment = ""] = target.triple.split("-");
  const atomicSizes = [1, 2, 4, 8, 16].filter((size) => size <= target.atomicSize);
  const atomics = (name: string, sizes: readonly number[]): string[] => [
    name,
    ...sizes.map((size) => `${name}="${size * 8}"`),
    ...(sizes.includes(target.pointerSize) ? [`${name}="ptr"`] : []),
  ];
  const naturallyAligned = atomicSizes.filter((size) => target.integerAlignment[size] === size);
  return [
    'fmt_debug="full"',
    'relocation_model="pic"',
    'target_abi=""',
    `target_arch="${target.architecture}"`,
    `target_endian="${target.isBigEndian ? "big" : "little"}"`,
    `target_env="${environment}"`,
    'target_family="unix"',
    ...target.features.map((feature) => `target_feature="${feature}"`),
    ...atomics("target_has_atomic", atomicSizes),
    ...atomics("target_has_atomic_equal_alignment", naturallyAligned).slice(1),
    ...atomics("target_has_atomic_load_store", atomicSizes),
    `target_os="${system}"`,
    `target_pointer_width="${target.pointerBits}"`,
    "target_thread_local",
    `target_vendor="${vendor}"`,
    "unix",
  ];
}
