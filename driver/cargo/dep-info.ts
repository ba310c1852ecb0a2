/** The rules that tell `make` or Cargo when to compile a crate again. */

import type { Compilation } from "../compilation.ts";

/** Cargo knows the files of other crates itself, and of all that `make` escapes it reads only the space. */
export function dependencyRules({ settings, session, inputs }: Compilation, targets: readonly string[]): string {
  const isForCargo = settings.json.size > 0;
  const escaped = (path: string): string =>
    isForCargo ? path.replaceAll(" ", "\\ ") : path.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
  const files = (isForCargo ? [...session.inputs] : inputs).filter((path) => path !== "<anon>").map(escaped);
  const variables = [...session.variablesRead].map((name) => {
    const value = session.readVariable(name);
    return `# env-dep:${onOneLine(value === undefined ? name : `${name}=${value}`)}\n`;
  });
  return [
    ...targets.map((target) => `${escaped(target)}: ${files.join(" ")}\n\n`),
    ...files.map((file) => `${file}:\n`),
    ...(variables.length > 0 ? ["\n", ...variables] : []),
  ].join("");
}

const onOneLine = (text: string): string =>
  text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
