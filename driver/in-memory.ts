/** `swarf run --backend=gccjit`: libgccjit loads the program into this process, which it then takes over. */

import { writeBits } from "../ir/constant.ts";
import type { GenericTrees } from "../ir/low/program.ts";
import { BasicType, FunctionKind, loadKoffi } from "../passes/emit/gccjit/library.ts";
import { nativeLibrariesOf } from "./cargo/native-libraries.ts";
import type { Compilation } from "./compilation.ts";
import { withScratchFolder } from "./files.ts";
import { type CProgram, Gcc } from "./gcc.ts";
import { Jit } from "./gccjit.ts";
import { ENTRY } from "./generate/shims.ts";
import { UsageError } from "./options/settings.ts";
import { printDumps } from "./translate.ts";

const START = "swarf_start";
const LAST_SIGNAL = 31;

/** Adds `swarf_start(argv) { exit(main(argc, argv)); }`, with which a thread can begin. */
function addStart({ library: jit, context }: Jit, argumentCount: number): void {
  const [int, nothing] = [jit.integerType(context, 4, 1), jit.basicType(context, BasicType.Void)];
  const address = jit.pointerTo(nothing);
  const [count, values, status, given] = [int, address, int, address].map((type) =>
    jit.parameter(context, null, type, "_"),
  );
  const main = jit.function(context, null, FunctionKind.Imported, int, ENTRY, 2, [count, values], 0);
  const exit = jit.function(context, null, FunctionKind.Imported, nothing, "exit", 1, [status], 0);
  const block = jit.block(jit.function(context, null, FunctionKind.Exported, nothing, START, 1, [given], 0), null);
  const operands = [jit.integer(context, int, BigInt(argumentCount)), jit.read(jit.parameterAsLvalue(given))];
  jit.evaluate(block, null, jit.call(context, null, exit, 1, [jit.call(context, null, main, 2, operands)]));
  jit.returnNothing(block, null);
}

/** Gives the means to start the program. That never returns, since the program's end is the process's. */
export function loadInMemory(
  compilation: Compilation,
  program: CProgram,
  trees: GenericTrees,
  args: readonly string[],
): Promise<() => never> {
  const { settings, session, finder, instruments } = compilation;
  const native = nativeLibrariesOf(session.crates.filter((crate) => crate !== session.crate));
  return withScratchFolder(async (folder) => {
    const [gcc, jit] = [new Gcc(settings, folder), new Jit(trees, settings, folder)];
    const { library, context } = jit;
    const inputs = await gcc.compile({ ...program, flags: [...program.flags, "-fPIC"] }, "-c");
    if (finder.archive !== null) inputs.push(finder.archive);
    // The program's symbols must not give way to Node's, of which `main` is one.
    for (const word of [...inputs, ...gcc.linkOptions(program, native), "-Wl,-Bsymbolic", "-Wl,-z,defs"])
      library.addDriverOption(context, word);
    addStart(jit, args.length);
    const result = instruments.measure("gcc", () => jit.run([], () => library.compile(context)));
    printDumps(settings, folder);
    const start = result && library.codeOf(result, START);
    if (!start) throw new UsageError("the program cannot be loaded into memory; try -fno-in-memory");
    return () => takeOver(compilation, start, args);
  });
}

/** The program gets a thread of its own, with the usual stack and its guard page, and none of Node's signal handlers. */
function takeOver({ session: { target } }: Compilation, start: bigint, args: readonly string[]): never {
  const libc = loadKoffi().load(null);
  const [copy, setHandler] = [libc.func("void *strdup(const char *)"), libc.func("void *signal(int, void *)")];
  const table = Buffer.alloc((args.length + 1) * target.pointerSize);
  args.forEach((word, index) => {
    writeBits(table, index * target.pointerSize, target.pointerSize, target.isBigEndian, copy(word));
  });
  const values = libc.func("void *malloc(size_t)")(table.length);
  libc.func("void *memcpy(void *, void *, size_t)")(values, table, table.length);
  for (let signal = 1; signal <= LAST_SIGNAL; signal++) setHandler(signal, null);
  const thread = [0];
  const failure = libc.func("int pthread_create(_Out_ uintptr_t *, void *, void *, void *)")(
    thread,
    null,
    start,
    values,
  );
  if (failure === 0) libc.func("int pthread_join(uintptr_t, void *)")(thread[0], null);
  throw new UsageError("the program cannot be run in memory; try -fno-in-memory");
}
