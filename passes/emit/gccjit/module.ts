/**
 * The functions and data that a context defines or imports. libgccjit 12 has no attributes, so what the linker must know
 * is said in directives for the assembler.
 */

import type { Global } from "../../../ir/low/operand.ts";
import type { GuardedFunction } from "../../../ir/low/program.ts";
import type { Symbol, SymbolTable } from "../../../ir/low/symbol.ts";
import { assemblerName, registerName } from "../names.ts";
import {
  FunctionKind,
  GlobalKind,
  type JitFunction,
  type JitType,
  type Lvalue,
  type Rvalue,
  TlsModel,
} from "./library.ts";
import { type Signature, Signatures } from "./signatures.ts";
import type { Trees } from "./trees.ts";

export interface Declared {
  readonly handle: JitFunction;
  readonly signature: Signature;
}

/** libgccjit takes only C's identifiers for the names of functions. Any other has a stand-in until it is assembly. */
export const functionName = ({ linkName, identifier }: Symbol): string =>
  /^[A-Za-z_]\w*$/.test(linkName) ? linkName : `swarf_${identifier}`;

export class Module {
  readonly signatures: Signatures;
  /** The link name for each stand-in, as the assembler spells it. */
  readonly standIns = new Map<string, string>();
  readonly #defined = new Set<Symbol>();
  readonly #functions = new Map<Symbol, Declared>();
  readonly #data = new Map<Symbol, Lvalue>();

  constructor(
    readonly trees: Trees,
    readonly symbols: SymbolTable,
  ) {
    this.signatures = new Signatures(trees);
  }

  #direct(directive: string): void {
    this.trees.jit.addTopLevelAssembly(this.trees.context, null, directive);
  }

  #bind(name: string, { isWeak, isPublic }: Pick<Symbol, "isWeak" | "isPublic">): void {
    if (isWeak) this.#direct(`.weak ${name}`);
    if (!isPublic) this.#direct(`.hidden ${name}`);
  }

  /** The assembler cannot call a name that is in quotes, so that keeps its stand-in. */
  #noteStandIn(name: string, linkName: string): void {
    if (!linkName.startsWith('"')) this.standIns.set(name, linkName);
  }

  #newFunction(symbol: Symbol, kind: number, signature: Signature, names: readonly string[] = []): Declared {
    const { jit, context, at } = this.trees;
    const { result, isVariadic } = signature;
    const inputs = signature.parameters.map((type, index) => jit.parameter(context, at, type, names[index] ?? "_"));
    const handle = jit.function(
      context,
      at,
      kind,
      result,
      functionName(symbol),
      inputs.length,
      inputs,
      Number(isVariadic),
    );
    return { handle, signature };
  }

  /**
   * Gives the function whose body is to be built. If it must keep a frame of its own, the program reaches it through a
   * second declaration, which GCC takes for another function and so cannot inline.
   */
  defineFunction({ global, parameters, results, convention }: GuardedFunction): Declared {
    const symbol = this.symbols.of(global);
    const [name, linkName] = [functionName(symbol), assemblerName(symbol.linkName)];
    if (symbol.section !== null) this.trees.refuse("`#[link_section]` on a function");
    const registers = parameters.map(({ register }) => register);
    const signature = this.signatures.of(
      registers.map(({ type }) => type),
      results,
      convention,
    );
    const names = registers.slice(convention?.returnsAggregate ? 1 : 0).map(registerName);
    const isOpaque = symbol.isExported || symbol.inlining === "never";
    const definition = this.#newFunction(
      symbol,
      isOpaque ? FunctionKind.Exported : FunctionKind.Internal,
      signature,
      names,
    );
    this.#defined.add(symbol);
    this.#functions.set(symbol, isOpaque ? this.#newFunction(symbol, FunctionKind.Imported, signature) : definition);
    if (isOpaque) this.#bind(name, symbol);
    if (name === linkName) return definition;
    this.#noteStandIn(name, linkName);
    if (symbol.isPublic) this.#direct(`.${symbol.isWeak ? "weak" : "globl"} ${linkName}\n.set ${linkName}, ${name}`);
    return definition;
  }

  /** The first use of a function from elsewhere decides its signature. */
  function(symbol: Symbol, signature: Signature = this.signatures.of([], [], null)): Declared {
    let declared = this.#functions.get(symbol);
    if (declared === undefined) {
      const [name, linkName] = [functionName(symbol), assemblerName(symbol.linkName)];
      declared = this.#newFunction(symbol, FunctionKind.Imported, signature);
      this.#functions.set(symbol, declared);
      if (symbol.isWeak) this.#direct(`.weak ${linkName}`);
      if (name !== linkName) {
        this.#noteStandIn(name, linkName);
        this.#direct(`.set ${name}, ${linkName}`);
      }
    }
    return declared;
  }

  defineData(symbol: Symbol, type: JitType): Lvalue {
    this.#defined.add(symbol);
    if (symbol.isExported) this.#bind(assemblerName(symbol.linkName), symbol);
    return this.#newData(symbol, symbol.isExported ? GlobalKind.Exported : GlobalKind.Internal, type);
  }

  #newData(symbol: Symbol, kind: number, type: JitType): Lvalue {
    const { jit, context, at } = this.trees;
    const data = jit.global(context, at, kind, type, assemblerName(symbol.linkName));
    if (symbol.kind === "thread-local") jit.setTlsModel(data, this.#tlsModel(symbol));
    this.#data.set(symbol, data);
    return data;
  }

  /** An executable knows where its own thread-locals are. */
  #tlsModel(symbol: Symbol): number {
    const { crateType, runsInMemory } = this.trees.cx.options;
    const isOwn = this.#defined.has(symbol) || !symbol.isPublic;
    return crateType === "bin" && !runsInMemory && isOwn ? TlsModel.LocalExec : TlsModel.GlobalDynamic;
  }

  /** Whether the address may be null, which GCC does not know. */
  isWeakImport(global: Global): boolean {
    const symbol = this.symbols.of(global);
    return symbol.isWeak && !this.#defined.has(symbol);
  }

  addressOf(global: Global): Rvalue {
    const { trees } = this;
    const symbol = this.symbols.of(global);
    if (symbol.kind === "function")
      return trees.convert(trees.jit.functionAddress(this.function(symbol).handle, trees.at), "ptr");
    const known = this.#data.get(symbol);
    if (known === undefined && symbol.isWeak) this.#direct(`.weak ${assemblerName(symbol.linkName)}`);
    // Its size is unknown, and GCC would take an access beyond a smaller one for unreachable.
    return trees.addressOf(known ?? this.#newData(symbol, GlobalKind.Imported, trees.bytesType(2 ** 31 - 1)));
  }
}
