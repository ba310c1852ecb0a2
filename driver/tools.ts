/** The commands that test the compiler. They are bundled apart, so that a compilation never loads them. */

import { checkLibrary } from "../harness/check-library.ts";
import { checkRust } from "../harness/check-rust.ts";
import { fuzz } from "../harness/fuzz/fuzz.ts";
import { reduce } from "../harness/reduce/reduce.ts";
import { Status } from "./status.ts";

/** `swarf` is the command line that starts the compiler. */
type Tool = (args: readonly string[], swarf: readonly string[]) => Promise<number>;

const tools: Readonly<Record<string, Tool | undefined>> = {
  "check-rust": checkRust,
  "check-library": checkLibrary,
  fuzz,
  reduce,
};

export async function runTool(name: string, args: readonly string[], swarf: readonly string[]): Promise<number> {
  const tool = tools[name];
  if (tool !== undefined) return tool(args, swarf);
  console.error(`swarf: error: \`swarf ${name}\` is not supported yet`);
  return Status.Error;
}
