/** The instructions of x86 that `core::arch` knows by LLVM's names, as GCC's builtins. */

import { immediate, type Operand } from "../../../ir/low/operand.ts";
import type { Vector } from "../../../ir/low/operators.ts";
import type { Value } from "../../../ir/low/value.ts";
import type { BinaryOperator } from "../../../ir/syntax/terminals.ts";
import { operate } from "../arithmetic.ts";
import { readScalar, scalarParts, write } from "../values.ts";
import { type Intrinsic, type IntrinsicCode, scalarsOf } from "./intrinsic.ts";
import { lanesOf, readLanes, vectorAddress } from "./lanes.ts";

/**
 * Each row has a set of instructions, what GCC adds to their names, and LLVM's names for them. GCC's name is LLVM's
 * without its dots, unless it follows a colon. Braces list alternatives.
 */
// biome-ignore format: a table
const INSTRUCTIONS: readonly [set: string, suffix: string, names: string][] = [
  ["sse", "", "{rcp,rsqrt,min,max,cmp}.{ss,ps} cvt{,t}ss2si{,64} cvtsi{,64}2ss"],
  ["sse2", "", "{min,max,cmp}.{sd,pd} cvt{,t}{ps2dq,pd2dq,sd2si,sd2si64} cvt{sd2ss,ss2sd} maskmov.dqu"],
  ["sse2", "", "pack{sswb,ssdw,uswb}.128"],
  ["sse2", "128", "pmadd.wd psad.bw {psll,psrl}.{w,d,q} psra.{w,d}"],
  ["sse3", "", "{hadd,hsub}.{ps,pd} ldu.dq:lddqu"],
  ["ssse3", "", "{pshuf.b,pmadd.ub.sw,pmul.hr.sw}.128 {phadd,phsub}.{w,sw,d}.128 psign.{b,w,d}.128"],
  ["sse41", "", "dp{pd,ps} round.{pd,ps,sd,ss}"],
  ["sse41", "128", "insertps packusdw phminposuw mpsadbw ptest{z,c,nzc}"],
  ["sse42", "", "pcmp{e,i}str{m,i,ia,ic,io,is,iz}128"],
  ["sse42", "", "crc32.32.8:crc32qi crc32.32.16:crc32hi crc32.32.32:crc32si crc32.64.64:crc32di"],
  ["avx", "", "{round,hadd,hsub,cmp,min,max}.{ps,pd}.256 {dp,rcp,rsqrt}.ps.256 {cvt,cvtt}.{ps2dq,pd2dq}.256"],
  ["avx", "", "{vpermilvar,maskload,maskstore,vtestz,vtestc,vtestnzc}.{ps,pd}{,.256} ptest{z,c,nzc}.256 vzero{all,upper}"],
  ["avx", "256", "ldu.dq.256:lddqu vperm2f128.ps.256:vperm2f128_ps vperm2f128.pd.256:vperm2f128_pd"],
  ["avx", "256", "vperm2f128.si.256:vperm2f128_si"],
  ["avx2", "256", "{phadd,phsub}.{w,sw,d} pmadd.{wd,ub.sw} pmul.hr.sw psad.bw mpsadbw pack{sswb,ssdw,uswb,usdw}"],
  ["avx2", "256", "pshuf.b psign.{b,w,d} {psll,psrl}.{w,d,q} psra.{w,d} permd:permvarsi permps:permvarsf vperm2i128:permti"],
  ["avx2", "", "{maskload,maskstore}.{d,q}{,.256} psrav.d:psrav4si psrav.d.256:psrav8si"],
  ["avx2", "", "psllv.d:psllv4si psllv.d.256:psllv8si psllv.q:psllv2di psllv.q.256:psllv4di"],
  ["avx2", "", "psrlv.d:psrlv4si psrlv.d.256:psrlv8si psrlv.q:psrlv2di psrlv.q.256:psrlv4di"],
  ["avx2.gather", "", "d.d:gathersiv4si d.d.256:gathersiv8si d.q:gathersiv2di d.q.256:gathersiv4di"],
  ["avx2.gather", "", "q.d:gatherdiv4si q.d.256:gatherdiv4si256 q.q:gatherdiv2di q.q.256:gatherdiv4di"],
  ["avx2.gather", "", "d.ps:gathersiv4sf d.ps.256:gathersiv8sf d.pd:gathersiv2df d.pd.256:gathersiv4df"],
  ["avx2.gather", "", "q.ps:gatherdiv4sf q.ps.256:gatherdiv4sf256 q.pd:gatherdiv2df q.pd.256:gatherdiv4df"],
  ["aesni", "128", "aes{enc,dec}{,last} aesimc aeskeygenassist"],
  ["bmi", "", "bextr.32:bextr_u32 bextr.64:bextr_u64 bzhi.32:bzhi_si bzhi.64:bzhi_di"],
  ["bmi", "", "pdep.32:pdep_si pdep.64:pdep_di pext.32:pext_si pext.64:pext_di"],
  ["", "128", "pclmulqdq"],
  ["", "", "sha1{msg1,msg2,nexte,rnds4} sha256{msg1,msg2,rnds2}"],
  ["", "", "vcvtph2ps.128:vcvtph2ps vcvtps2ph.128:vcvtps2ph vcvt{ph2ps,ps2ph}.256"],
];

function alternatives(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(pattern) ?? [];
  return choices === undefined ? [pattern] : choices.split(",").flatMap((it) => alternatives(before + it + after));
}

function gccNameOf(instruction: string): string | undefined {
  for (const [set, suffix, names] of INSTRUCTIONS) {
    const prefix = set === "" ? "" : `${set}.`;
    for (const entry of instruction.startsWith(prefix) ? names.split(" ").flatMap(alternatives) : []) {
      const [name, gccName = name.replaceAll(".", "")] = entry.split(":");
      if (prefix + name === instruction) return gccName + suffix;
    }
  }
  return undefined;
}

/** Null for a scalar. */
function vectorOf(code: IntrinsicCode, { type }: Value): Vector | null {
  if (type.kind !== "Adt") return null;
  const { type: lane, count } = lanesOf(code, type);
  return { lane, signed: true, count };
}

const builtin =
  (name: string): Intrinsic =>
  (code, { operands, destination }) => {
    const [result, inputs] = [vectorOf(code, destination), operands.map((operand) => vectorOf(code, operand))];
    const primitive = { kind: "VectorBuiltin", name: `ia32_${name}`, result, inputs } as const;
    const given = operands.map((value, index) =>
      inputs[index] ? vectorAddress(code, value) : readScalar(code, value),
    );
    if (result !== null) code.primitive(primitive, [vectorAddress(code, destination), ...given]);
    else {
      const types = scalarParts(code, destination.type).map(({ type }) => type);
      write(code, destination, ...code.primitive(primitive, given, ...types));
    }
  };

/** In the order of their numbers. Without AVX, GCC has a builtin for each instead of one for all. */
const PREDICATES = ["eq", "lt", "le", "unord", "neq", "nlt", "nle", "ord"];

const compareLanes =
  (name: string): Intrinsic =>
  (code, call) => {
    const number = readScalar(code, call.operands[2]);
    const predicate = number.kind === "Immediate" ? PREDICATES[Number(number.bits)] : undefined;
    if (predicate === undefined) builtin(name)(code, call);
    else builtin(name.replace("cmp", `cmp${predicate}`))(code, { ...call, operands: call.operands.slice(0, 2) });
  };

const ORDERINGS: Readonly<Record<string, BinaryOperator>> = {
  eq: "==",
  neq: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
};

/** GCC's builtins for these take a NaN to be equal to everything. */
const compareFirstLanes =
  (operator: BinaryOperator): Intrinsic =>
  (code, { operands, destination }) => {
    const [left, right] = operands.map((operand) => readLanes(code, operand)[0]);
    write(code, destination, code.resize(operate(code, operator, left, right, true), "i32", false));
  };

const prefetch: Intrinsic = (code, call) => {
  code.primitive({ kind: "Builtin", name: "prefetch" }, scalarsOf(code, call).slice(0, 3));
};

/** `(carry, a, b)` gives the next carry and the sum, or the difference. */
const withCarry =
  (operator: "add" | "subtract"): Intrinsic =>
  (code, call) => {
    const [carry, left, right] = scalarsOf(code, call);
    const partial = code.binary(operator, left, right);
    const one = code.resize(code.test("not-equal", carry, immediate("i8", 0)), left.type, false);
    const result = code.binary(operator, partial, one);
    const wraps = (before: Operand, after: Operand): Operand =>
      operator === "add" ? code.test("less-unsigned", after, before) : code.test("less-unsigned", before, after);
    const next = code.resize(code.binary("or", wraps(left, partial), wraps(partial, result)), "i8", false);
    const parts = scalarParts(code, call.destination.type).map(({ type }) => (type === "i8" ? next : result));
    write(code, call.destination, ...parts);
  };

export function x86Intrinsic(linkName: string): Intrinsic | undefined {
  if (linkName === "llvm.prefetch") return prefetch;
  const instruction = linkName.replace(/^llvm\.x86\./, "");
  if (/^(addcarry|subborrow)\.(32|64)$/.test(instruction))
    return withCarry(instruction[0] === "a" ? "add" : "subtract");
  const ordering = /^sse2?\.u?comi(\w+)\.s[sd]$/.exec(instruction)?.[1];
  if (ordering !== undefined && Object.hasOwn(ORDERINGS, ordering)) return compareFirstLanes(ORDERINGS[ordering]);
  const name = gccNameOf(instruction);
  return name === undefined ? undefined : /^cmp..$/.test(name) ? compareLanes(name) : builtin(name);
}
