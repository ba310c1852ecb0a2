/** One translation unit: the types and declarations that its definitions turn out to need. */

import type { Aggregate, Convention } from "../../../ir/low/low.ts";
import type { Global, MachineType } from "../../../ir/low/operand.ts";
import type { GuardedFunction } from "../../../ir/low/program.ts";
import type { Symbol, SymbolTable } from "../../../ir/low/symbol.ts";
import type { Context } from "../../../sema/context.ts";
import { isWidened, layersOf, type Member } from "../aggregates.ts";
import { unwindsByFlag } from "../flags.ts";
import { assemblerName } from "../names.ts";
import { featureAttributes } from "./features.ts";
import { heading } from "./heading.ts";
import { prelude, stringLiteral, targetCheck, typeNames } from "./spelling.ts";
import { unwinderFor } from "./unwinder.ts";

/** A function's type, in C's words. */
export interface Prototype {
  readonly result: string;
  /** One for each argument that C passes before any `...`. */
  readonly parameters: readonly string[];
  readonly isVariadic: boolean;
}

export const parameterList = ({ parameters, isVariadic }: Prototype): string =>
  (isVariadic ? [...parameters, "..."] : parameters).join(", ") || "void";

/** Before a function's result, an attribute belongs to the function's type. */
export const withConvention = (result: string, convention: Convention | null): string =>
  convention?.attribute ? `__attribute__((${convention.attribute})) ${result}` : result;

export class UnitWriter {
  readonly #types = new Map<string, string>();
  readonly #typeDefinitions: string[] = [];
  /** For each symbol that the unit mentions. That of a function from elsewhere waits for a call to show its type. */
  readonly #declarations = new Map<Symbol, string | null>();
  readonly #prototypes = new Map<Symbol, Prototype>();

  constructor(
    readonly cx: Context,
    readonly symbols: SymbolTable,
    readonly shared: ReadonlySet<Symbol>,
  ) {}

  /** Names the type with this definition. `check` may add assertions about it. */
  nameType(stem: string, definition: string, check: (name: string) => string = () => ""): string {
    let name = this.#types.get(definition);
    if (name === undefined) {
      name = `${stem}${this.#types.size}`;
      this.#types.set(definition, name);
      this.#typeDefinitions.push(`typedef ${definition} ${name};${check(name)}`);
    }
    return name;
  }

  resultType(results: readonly MachineType[]): string {
    if (results.length < 2) return results.length === 0 ? "void" : typeNames[results[0]];
    const fields = results.map((type, index) => `${isWidened(type, results) ? "usize" : typeNames[type]} _${index};`);
    return this.nameType("results", `struct { ${fields.join(" ")} }`);
  }

  aggregateType(aggregate: Aggregate): string {
    const { size, align } = aggregate;
    const declare = (member: Member): string =>
      member.kind === "Gap"
        ? `char gap${member.offset}[${member.size}];`
        : `${typeNames[member.type]} at${member.offset} __attribute__((packed, aligned(${member.align})));`;
    const structs = layersOf(aggregate, this.cx.target.pointerSize).map(
      (members) => `struct __attribute__((aligned(${align}))) { ${members.map(declare).join(" ")} }`,
    );
    const definition =
      structs.length === 1
        ? structs[0]
        : `union { ${structs.map((struct, index) => `${struct} _${index};`).join(" ")} }`;
    const check = (name: string): string =>
      `\n_Static_assert(sizeof(${name}) == ${size} && _Alignof(${name}) == ${align}, "layout");`;
    return this.nameType("aggregate", definition, check);
  }

  prototype(
    operands: readonly MachineType[],
    results: readonly MachineType[],
    convention: Convention | null,
  ): Prototype {
    const all = operands.slice(0, convention?.fixedCount ?? operands.length).map((type, index) => {
      const aggregate = convention?.aggregates[index];
      return aggregate ? this.aggregateType(aggregate) : typeNames[type];
    });
    const isVariadic = convention !== null && convention.fixedCount !== null;
    const [result, ...parameters] = convention?.returnsAggregate ? all : [this.resultType(results), ...all];
    return { result: withConvention(result, convention), parameters, isVariadic };
  }

  /** The identifier of a global, which is then declared. */
  mention(global: Global): string {
    const symbol = this.symbols.of(global);
    if (!this.#declarations.has(symbol)) this.#declarations.set(symbol, null);
    return symbol.identifier;
  }

  /** Whether a function is declared just so. The first call of one from elsewhere decides its declaration. */
  isDeclaredAs(global: Global, wanted: Prototype): boolean {
    const symbol = this.symbols.of(global);
    const known = this.#prototypes.get(symbol);
    if (known === undefined) this.#prototypes.set(symbol, wanted);
    return (
      symbol.kind === "function" &&
      (!known || (known.result === wanted.result && parameterList(known) === parameterList(wanted)))
    );
  }

  isLocal(symbol: Symbol): boolean {
    return !symbol.isExported && !this.shared.has(symbol);
  }

  /** Declares something that the unit defines. */
  declare(symbol: Symbol, declarator: string, attributes: readonly string[] = []): void {
    const placing = [
      ...(symbol.section ? [`section(${stringLiteral(symbol.section)})`] : []),
      ...(symbol.isUsed && symbol.kind === "function" ? ["used"] : []),
    ];
    const isLocal = this.isLocal(symbol);
    this.#declarations.set(symbol, this.#declaration(symbol, isLocal, declarator, [...placing, ...attributes]));
  }

  declareFunction({ global, parameters, results, convention }: GuardedFunction): void {
    const symbol = this.symbols.of(global);
    const prototype = this.prototype(
      parameters.map(({ register }) => register.type),
      results,
      convention,
    );
    this.#prototypes.set(symbol, prototype);
    const nonNull = convention ? [] : parameters.flatMap(({ isNonNull }, index) => (isNonNull ? [index + 1] : []));
    const attributes = [
      ...(nonNull.length > 0 && this.cx.options.optimization !== 0 ? [`nonnull(${nonNull.join(", ")})`] : []),
      ...(symbol.inlining === "never" ? ["noinline"] : []),
      // It may hand a panic to the unwinder, which then passes over its frame.
      ...(symbol.isExported && unwindsByFlag(this.cx) ? ["noipa"] : []),
      ...featureAttributes(this.cx.target, symbol.features),
    ];
    this.declare(symbol, `${prototype.result} ${symbol.identifier}(${parameterList(prototype)})`, attributes);
  }

  #declaration(symbol: Symbol, isLocal: boolean, declarator: string, given: readonly string[]): string {
    const { linkName, kind, isPublic, isWeak } = symbol;
    const attributes = [...given];
    if (!isLocal && isWeak) attributes.push("weak");
    if (!isLocal && !isPublic) attributes.push('visibility("hidden")');
    // An executable knows where its own are. The linker's way of finding that out upsets GCC's test for a null pointer.
    if (kind === "thread-local" && !isPublic && this.cx.options.crateType === "bin")
      attributes.push('tls_model("local-exec")');
    if (symbol.isCold) attributes.push("cold");
    if (symbol.neverReturns) attributes.push(unwindsByFlag(this.cx) ? "cold" : "noreturn");
    if (symbol.neverUnwinds) attributes.push("nothrow");
    if (symbol.isAllocator) attributes.push("malloc");
    const storage = `${isLocal ? "static" : "extern"}${kind === "thread-local" ? " __thread" : ""}`;
    const label = stringLiteral(assemblerName(linkName));
    const isNameless = isLocal && linkName.startsWith(symbol.identifier);
    return `${storage} ${declarator}${isNameless ? "" : ` __asm__(${label})`}${attributes.length > 0 ? ` __attribute__((${attributes.join(", ")}))` : ""};`;
  }

  #declareForeign(symbol: Symbol): string {
    if (symbol.kind !== "function") return this.#declaration(symbol, false, `char ${symbol.identifier}[]`, []);
    const prototype = this.#prototypes.get(symbol) ?? { result: "void", parameters: [], isVariadic: false };
    return this.#declaration(
      symbol,
      false,
      `${prototype.result} ${symbol.identifier}(${parameterList(prototype)})`,
      [],
    );
  }

  finish(definitions: readonly string[]): string {
    const declarations = [...this.#declarations].map(([symbol, text]) => text ?? this.#declareForeign(symbol));
    const unwinder = unwinderFor(new Set([...this.#declarations.keys()].map(({ linkName }) => linkName)));
    const sections = [
      this.cx.options.isStandalone ? heading(this.cx) : "",
      targetCheck(this.cx.target),
      prelude,
      unwinder,
      this.#typeDefinitions.join("\n"),
      declarations.join("\n"),
      ...definitions,
    ];
    return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
  }
}
