/** The functions of libgccjit that Swarf calls, through koffi. Neither is loaded until this back end is used. */

import { createRequire } from "node:module";
import type * as Koffi from "koffi";

/** An address in libgccjit. What it points to lives as long as its context. */
type Handle<Kind extends string> = bigint & { readonly handleOf: Kind };

export type JitContext = Handle<"context">;
export type Location = Handle<"location">;
export type JitType = Handle<"type">;
export type Field = Handle<"field">;
export type JitFunction = Handle<"function">;
export type JitBlock = Handle<"block">;
export type Rvalue = Handle<"rvalue">;
export type Lvalue = Handle<"lvalue">;

/** The enumerations of `libgccjit.h`. */
export const FunctionKind = { Exported: 0, Internal: 1, Imported: 2 } as const;
export const GlobalKind = { Exported: 0, Internal: 1, Imported: 2 } as const;
export const TlsModel = { GlobalDynamic: 1, LocalExec: 4 } as const;
export const BasicType = { Void: 0, Float: 14, Double: 15 } as const;
export const UnaryCode = { "-": 0, "~": 1 } as const;
export const BinaryCode = {
  "+": 0,
  "-": 1,
  "*": 2,
  "/": 3,
  "%": 4,
  "&": 5,
  "^": 6,
  "|": 7,
  "<<": 10,
  ">>": 11,
} as const;
export const ComparisonCode = { "==": 0, "!=": 1, "<": 2, "<=": 3, ">": 4, ">=": 5 } as const;
export const Switch = { DebugInfo: 0, DumpInitialTree: 1 } as const;
export const ASSEMBLY_OUTPUT = 0;

/** A C type, with the type that its values have here. */
interface CType<Value> {
  readonly spelling: string;
  readonly value?: Value;
}

const pointer = <Value>(): CType<Value> => ({ spelling: "void *" });
const array = <Value>(_element: CType<Value>): CType<readonly Value[]> => ({ spelling: "void **" });
const nothing: CType<undefined> = { spelling: "void" };
const int: CType<number> = { spelling: "int" };
const size: CType<number> = { spelling: "size_t" };
const long: CType<bigint> = { spelling: "long" };
const text: CType<string> = { spelling: "const char *" };
const maybeText: CType<string | null> = { spelling: "const char *" };

// biome-ignore format: one function a line
function bind(library: Koffi.LibraryHandle) {
  const declare = <Result, Inputs extends unknown[]>(
    name: string,
    result: CType<Result>,
    ...inputs: { [Index in keyof Inputs]: CType<Inputs[Index]> }
  ): ((...inputs: Inputs) => Result) =>
    library.func(`gcc_jit_${name}`, result.spelling, inputs.map(({ spelling }) => spelling));
  const [context, at, type, field] = [pointer<JitContext>(), pointer<Location | null>(), pointer<JitType>(), pointer<Field>()];
  const [routine, block, rvalue, lvalue] = [pointer<JitFunction>(), pointer<JitBlock>(), pointer<Rvalue>(), pointer<Lvalue>()];
  const [struct, parameter, arm] = [pointer<Handle<"struct">>(), pointer<Handle<"parameter">>(), pointer<Handle<"case">>()];
  const [assembly, result] = [pointer<Handle<"assembly">>(), pointer<Handle<"result">>()];
  return {
    acquire: declare("context_acquire", context),
    release: declare("context_release", nothing, context),
    childOf: declare("context_new_child_context", context, context),
    firstError: declare("context_get_first_error", maybeText, context),
    setSwitch: declare("context_set_bool_option", nothing, context, int, int),
    allowUnreachableBlocks: declare("context_set_bool_allow_unreachable_blocks", nothing, context, int),
    printErrors: declare("context_set_bool_print_errors_to_stderr", nothing, context, int),
    addCompilerOption: declare("context_add_command_line_option", nothing, context, text),
    addDriverOption: declare("context_add_driver_option", nothing, context, text),
    addTopLevelAssembly: declare("context_add_top_level_asm", nothing, context, at, text),
    compileToFile: declare("context_compile_to_file", nothing, context, int, text),
    compile: declare("context_compile", pointer<Handle<"result"> | null>(), context),
    codeOf: declare("result_get_code", pointer<bigint | null>(), result, text),
    location: declare("context_new_location", pointer<Location>(), context, text, int, int),

    basicType: declare("context_get_type", type, context, int),
    integerType: declare("context_get_int_type", type, context, int, int),
    pointerTo: declare("type_get_pointer", type, type),
    constOf: declare("type_get_const", type, type),
    aligned: declare("type_get_aligned", type, type, size),
    vectorType: declare("type_get_vector", type, type, size),
    arrayType: declare("context_new_array_type", type, context, at, type, int),
    field: declare("context_new_field", field, context, at, type, text),
    struct: declare("context_new_struct_type", struct, context, at, text, int, array(field)),
    structAsType: declare("struct_as_type", type, struct),
    unionType: declare("context_new_union_type", type, context, at, text, int, array(field)),
    functionPointerType: declare("context_new_function_ptr_type", type, context, at, type, int, array(type), int),

    parameter: declare("context_new_param", parameter, context, at, type, text),
    parameterAsLvalue: declare("param_as_lvalue", lvalue, parameter),
    function: declare("context_new_function", routine, context, at, int, type, text, int, array(parameter), int),
    builtin: declare("context_get_builtin_function", pointer<JitFunction | null>(), context, text),
    parameterCount: declare("function_get_param_count", size, routine),
    parameterOf: declare("function_get_param", parameter, routine, int),
    functionAddress: declare("function_get_address", rvalue, routine, at),
    local: declare("function_new_local", lvalue, routine, at, type, text),
    global: declare("context_new_global", lvalue, context, at, int, type, text),
    setAlignment: declare("lvalue_set_alignment", nothing, lvalue, int),
    setSection: declare("lvalue_set_link_section", nothing, lvalue, text),
    setTlsModel: declare("lvalue_set_tls_model", nothing, lvalue, int),
    setRegister: declare("lvalue_set_register_name", nothing, lvalue, text),
    setInitializer: declare("global_set_initializer_rvalue", lvalue, lvalue, rvalue),

    typeOf: declare("rvalue_get_type", type, rvalue),
    read: declare("lvalue_as_rvalue", rvalue, lvalue),
    integer: declare("context_new_rvalue_from_long", rvalue, context, type, long),
    structValue: declare("context_new_struct_constructor", rvalue, context, at, type, size, array(field), array(rvalue)),
    arrayValue: declare("context_new_array_constructor", rvalue, context, at, type, size, array(rvalue)),
    unary: declare("context_new_unary_op", rvalue, context, at, int, type, rvalue),
    binary: declare("context_new_binary_op", rvalue, context, at, int, type, rvalue, rvalue),
    compare: declare("context_new_comparison", rvalue, context, at, int, rvalue, rvalue),
    cast: declare("context_new_cast", rvalue, context, at, rvalue, type),
    bitcast: declare("context_new_bitcast", rvalue, context, at, rvalue, type),
    call: declare("context_new_call", rvalue, context, at, routine, int, array(rvalue)),
    callPointer: declare("context_new_call_through_ptr", rvalue, context, at, rvalue, int, array(rvalue)),
    element: declare("context_new_array_access", lvalue, context, at, rvalue, rvalue),
    member: declare("lvalue_access_field", lvalue, lvalue, at, field),
    dereference: declare("rvalue_dereference", lvalue, rvalue, at),
    address: declare("lvalue_get_address", rvalue, lvalue, at),

    block: declare("function_new_block", block, routine, maybeText),
    evaluate: declare("block_add_eval", nothing, block, at, rvalue),
    assign: declare("block_add_assignment", nothing, block, at, lvalue, rvalue),
    jump: declare("block_end_with_jump", nothing, block, at, block),
    branch: declare("block_end_with_conditional", nothing, block, at, rvalue, block, block),
    case: declare("context_new_case", arm, context, rvalue, rvalue, block),
    switch: declare("block_end_with_switch", nothing, block, at, rvalue, block, int, array(arm)),
    return: declare("block_end_with_return", nothing, block, at, rvalue),
    returnNothing: declare("block_end_with_void_return", nothing, block, at),
    assembly: declare("block_add_extended_asm", assembly, block, at, text),
    setVolatile: declare("extended_asm_set_volatile_flag", nothing, assembly, int),
    addOutput: declare("extended_asm_add_output_operand", nothing, assembly, maybeText, text, lvalue),
    addInput: declare("extended_asm_add_input_operand", nothing, assembly, maybeText, text, rvalue),
    addClobber: declare("extended_asm_add_clobber", nothing, assembly, text),
  };
}

export type Libgccjit = ReturnType<typeof bind>;

/** GCC recurses deeply, and koffi calls it on a stack of its own. These are the most that koffi grants. */
const LIMITS = { sync_stack_size: 16 << 20, sync_heap_size: 16 << 20 };
const LEAST_VERSION = 12;

export const loadKoffi = (): typeof Koffi => createRequire(import.meta.url)("koffi");

let loaded: Libgccjit | undefined;

/** Gives the library, or a sentence that says what to install. */
export function loadLibgccjit(): Libgccjit | string {
  if (loaded !== undefined) return loaded;
  const name = process.env.SWARF_LIBGCCJIT || "libgccjit.so.0";
  let advice = "the npm package `koffi`; install Swarf again without `--omit=optional`";
  try {
    const koffi = loadKoffi();
    if (koffi.config().sync_stack_size !== LIMITS.sync_stack_size) koffi.config(LIMITS);
    advice = `${name} from GCC ${LEAST_VERSION} or later; install it with \`sudo apt-get install libgccjit0\` (or \`sudo dnf install libgccjit\`)`;
    loaded = bind(koffi.load(name));
    return loaded;
  } catch {
    return `--backend=gccjit needs ${advice}, or use --backend=c`;
  }
}
