/** The function-like built-in macros, by the names that `#[rustc_builtin_macro]` gives them. */

import type { Builtin } from "./arguments.ts";
import { assembly } from "./assembly.ts";
import {
  cfg,
  column,
  env,
  file,
  include,
  includeBytes,
  includeString,
  line,
  modulePath,
  optionEnv,
} from "./environment.ts";
import { formatArguments } from "./format-arguments.ts";
import { globalAssembly } from "./global-assembly.ts";
import { assert, byEdition } from "./panic.ts";
import { compileError, concat, stringify } from "./text.ts";

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    asm: assembly,
    assert,
    cfg,
    column,
    compile_error: compileError,
    concat,
    const_format_args: formatArguments(""),
    core_panic: byEdition("panic"),
    env,
    file,
    format_args: formatArguments(""),
    format_args_nl: formatArguments("\n"),
    global_asm: globalAssembly,
    include,
    include_bytes: includeBytes,
    include_str: includeString,
    line,
    module_path: modulePath,
    option_env: optionEnv,
    std_panic: byEdition("panic"),
    stringify,
    unreachable: byEdition("unreachable"),
  }),
);
