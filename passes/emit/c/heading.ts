/** What opens a file of C that is to be built with GCC alone. */

import type { Context } from "../../../sema/context.ts";
import { linkageOf } from "../../../sema/linkage.ts";
import { codeFlags } from "../flags.ts";

/** Any other character could end the comment, or continue it on the next line. */
export const comment = (text: string): string => `// ${text.replace(/[\p{Cc}\\?]/gu, "_")}`;

/** The file asks for its own flags where a pragma can. */
export function heading(cx: Context): string {
  const { crate, crates, options, target } = cx;
  const libraries = crates.flatMap(({ isLibrary, root }) => (isLibrary ? [] : linkageOf(cx, root).libraries));
  const extra = target.architecture === "x86_64" ? [] : ["atomic"];
  const linking =
    options.crateType === "bin" ? [...libraries, ...extra, "m", "pthread"].map((name) => `-l${name}`) : ["-fPIC", "-c"];
  const isForPragma = (flag: string): boolean => flag.startsWith("-f") && flag !== "-fexceptions";
  const given = codeFlags(cx).filter((flag) => !isForPragma(flag));
  const command = ["gcc", `-O${options.optimization}`, ...given, `${crate.name}.c`, ...linking];
  const needsCleanups = given.includes("-fexceptions") && options.panic === "unwind";
  return [
    comment(`The Rust crate \`${crate.name}\`, with all that it uses, as Swarf translates it for ${target.triple}.`),
    comment(`Build it with: ${command.join(" ")}`),
    "",
    ...codeFlags(cx)
      .filter(isForPragma)
      .map((flag) => `#pragma GCC optimize("${flag}")`),
    ...(needsCleanups ? ['#ifndef __EXCEPTIONS\n#error "this C needs -fexceptions"\n#endif'] : []),
  ].join("\n");
}
