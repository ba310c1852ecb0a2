/** The features of x86 processors: Rust's name for each, and GCC's. */

const SAME = `adx aes avx avx2 avx512bitalg avx512bw avx512cd avx512dq avx512f avx512ifma avx512vbmi avx512vbmi2 avx512vl
  avx512vnni avx512vpopcntdq bmi2 f16c fma fxsr gfni lzcnt movbe popcnt rdseed rtm sha sse sse2 sse3 sse4.1 sse4.2 sse4a
  ssse3 tbm vaes vpclmulqdq xsave xsavec xsaveopt xsaves`;

export const X86_FEATURES: ReadonlyMap<string, string> = new Map([
  ...SAME.split(/\s+/).map((name) => [name, name] as const),
  ["bmi1", "bmi"],
  ["cmpxchg16b", "cx16"],
  ["pclmulqdq", "pclmul"],
  ["rdrand", "rdrnd"],
]);
