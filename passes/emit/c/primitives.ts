/** The primitives as C statements, through GCC's builtins. */

import { isFloat, type MachineType, sizeOfType } from "../../../ir/low/operand.ts";
import type { MemoryOrder, Primitive, Vector } from "../../../ir/low/operators.ts";
import type { Target } from "../../../sema/target.ts";
import { END_OF_PROLOGUE } from "../names.ts";
import { signedName, stringLiteral, typeNames } from "./spelling.ts";
import type { UnitWriter } from "./unit.ts";

/** An operand or a result, already spelt. */
export interface Spelt {
  readonly text: string;
  readonly type: MachineType;
}

const orderName = (order: MemoryOrder): string =>
  `__ATOMIC_${order === "acqrel" ? "ACQ_REL" : order === "seqcst" ? "SEQ_CST" : order.toUpperCase()}`;

/** The type through which to reach a scalar whose address has this alignment. */
export function accessType(type: MachineType, align: number, target: Target): string {
  const natural = (isFloat(type) ? target.floatAlignment : target.integerAlignment)[
    sizeOfType(type, target.pointerSize)
  ];
  return `${align < natural ? "unaligned_" : ""}${typeNames[type]}`;
}

function vectorType(
  unit: UnitWriter,
  { lane, signed, count }: Vector,
  element: string = signed ? signedName(lane) : typeNames[lane],
): string {
  return unit.nameType("vector", `${element} __attribute__((vector_size(${count} * sizeof(${element})), aligned(1)))`);
}

/** GCC's builtins insist on these very types, where others are as wide. */
const builtinLanes: Partial<Record<MachineType, string>> = { i8: "char", i64: "long long" };

export function primitiveStatement(
  primitive: Primitive,
  results: readonly Spelt[],
  operands: readonly Spelt[],
  unit: UnitWriter,
): string {
  const { target } = unit.cx;
  const texts = operands.map(({ text }) => text);
  const assign = (expression: string): string =>
    results.length === 0 ? `${expression};` : `${results[0].text} = ${expression};`;
  const type = (operands[1] ?? results[0])?.type;
  const cell = `(${typeNames[type]}*)${texts[0]}`;
  switch (primitive.kind) {
    case "Math": {
      const { name } = primitive;
      if (operands[0].type !== "f128") return assign(`__builtin_${name}(${texts.join(", ")})`);
      // GCC 12 has builtins for only a few of the C library's functions on the widest floats.
      return `{ extern f128 ${name}(${operands.map(() => "f128").join(", ")}); ${assign(`${name}(${texts.join(", ")})`)} }`;
    }
    case "Builtin":
      return assign(`__builtin_${primitive.name}(${texts.join(", ")})`);
    case "CompareBytes":
      return assign(`__builtin_memcmp(${texts.join(", ")})`);
    case "VolatileLoad":
      return assign(`*(volatile ${accessType(type, primitive.align, target)}*)${texts[0]}`);
    case "VolatileStore":
      return `*(volatile ${accessType(type, primitive.align, target)}*)${texts[0]} = ${texts[1]};`;
    case "AtomicLoad":
      return assign(`__atomic_load_n(${cell}, ${orderName(primitive.order)})`);
    case "AtomicStore":
      return `__atomic_store_n(${cell}, ${texts[1]}, ${orderName(primitive.order)});`;
    case "Fence":
      return `__atomic_${primitive.isSingleThread ? "signal" : "thread"}_fence(${orderName(primitive.order)});`;
    case "CompareExchange": {
      const orders = `${Number(primitive.isWeak)}, ${orderName(primitive.success)}, ${orderName(primitive.failure)}`;
      const exchange = `__atomic_compare_exchange_n(${cell}, &old, ${texts[2]}, ${orders})`;
      return `{ ${typeNames[type]} old = ${texts[1]}; ${results[1].text} = ${exchange}; ${assign("old")} }`;
    }
    case "AtomicUpdate": {
      const { update } = primitive;
      const order = orderName(primitive.order);
      if (!/max|min/.test(update))
        return assign(
          `__atomic_${update === "exchange" ? "exchange_n" : `fetch_${update}`}(${cell}, ${texts[1]}, ${order})`,
        );
      const as = update.startsWith("u") ? typeNames[type] : signedName(type);
      const chosen = `old ${update.endsWith("max") ? ">" : "<"} given ? old : given`;
      const start = `${as} *cell = (${as}*)${texts[0]}, given = ${texts[1]}, old = __atomic_load_n(cell, __ATOMIC_RELAXED);`;
      return `{ ${start} while (!__atomic_compare_exchange_n(cell, &old, ${chosen}, 1, ${order}, __ATOMIC_RELAXED)); ${assign("old")} }`;
    }
    case "Lanewise": {
      const [destination, left, right] = texts.map((text) => `*(${vectorType(unit, primitive.vector)}*)${text}`);
      return `${destination} = (${vectorType(unit, primitive.vector)})(${left} ${primitive.operator} ${right});`;
    }
    case "Shuffle": {
      const { vector, indices } = primitive;
      const [destination, left, right] = texts.map((text) => `*(${vectorType(unit, vector)}*)${text}`);
      return `${destination} = __builtin_shuffle(${left}, ${right}, (${vectorType(unit, vector)}){${indices.join(", ")}});`;
    }
    case "VectorBuiltin": {
      const { name, result, inputs } = primitive;
      const typeOf = (vector: Vector): string => vectorType(unit, vector, builtinLanes[vector.lane]);
      const given = operands.slice(-inputs.length).map(({ text, type }, index) => {
        const vector = inputs[index];
        return vector ? `*(${typeOf(vector)}*)${text}` : type === "ptr" ? `(void*)${text}` : text;
      });
      const call = `__builtin_${name}(${given.join(", ")})`;
      return result ? `*(${typeOf(result)}*)${texts[0]} = (${typeOf(result)})${call};` : assign(call);
    }
    case "SignBits": {
      const { lane } = primitive.vector;
      const builtin = lane === "i8" ? "pmovmskb128" : lane === "f32" ? "movmskps" : "movmskpd";
      const element = lane === "i8" ? "char" : lane;
      return assign(`__builtin_ia32_${builtin}(*(${vectorType(unit, primitive.vector, element)}*)${texts[0]})`);
    }
    case "Variables":
      return unit.cx.options.optimization === 0 ? `__asm__ volatile("${END_OF_PROLOGUE}");` : ";";
    case "Assembly":
      return assemblyStatement(primitive, results, operands);
  }
}

/** A constraint such as `r{r8}` names a register, which GCC grants only to a variable that is declared to be in it. */
function assemblyStatement(
  assembly: Extract<Primitive, { kind: "Assembly" }>,
  results: readonly Spelt[],
  operands: readonly Spelt[],
): string {
  const [before, pinned, after] = [[] as string[], [] as string[], [] as string[]];
  const bind = (constraint: string, { text, type }: Spelt): string => {
    const [, direction, letter, register] = /^(=?&?)(\w)\{(\w+)\}$/.exec(constraint) ?? [];
    if (register === undefined)
      return `"${constraint}"(${constraint.startsWith("=") || /^[XS]$/.test(constraint) ? text : `(${typeNames[type]})${text}`})`;
    const variable = `pinned${pinned.length}`;
    // Inputs are computed first, since computing one may use the register of another.
    if (direction === "") before.push(`${typeNames[type]} ${variable}v = ${text};`);
    else after.push(`${text} = ${variable};`);
    pinned.push(
      `register ${typeNames[type]} ${variable} __asm__("${register}")${direction === "" ? ` = ${variable}v` : ""};`,
    );
    return `"${direction}${letter}"(${variable})`;
  };
  const lists = [
    assembly.outputs.map((constraint, index) => bind(constraint, results[index])),
    assembly.inputs.map((constraint, index) => bind(constraint, operands[index])),
    assembly.clobbers.map(stringLiteral),
  ];
  const statement = `__asm__ volatile(${[stringLiteral(assembly.template), ...lists.map((list) => list.join(", "))].join(" : ")});`;
  return pinned.length === 0 ? statement : `{ ${[...before, ...pinned, statement, ...after].join(" ")} }`;
}
