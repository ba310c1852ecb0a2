/** `swarf reduce`: shrinks a file while it keeps failing in the same way. `docs/fuzzing.md` is its manual. */

import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { parseArguments } from "../../driver/options/parse.ts";
import { asCommand, joinValues, positiveInteger, shellWords, UsageError } from "../arguments.ts";
import { needsLibrary, setUpLibrary } from "../compiler.ts";
import { inScratch } from "./scratch.ts";
import { shrink } from "./shrink.ts";
import { signatureOf } from "./signature.ts";

const usage = `Usage: swarf reduce FILE [OPTION…]

Shrinks FILE while it keeps failing in the same way: with the same compiler fault, the same first error, or the
same end of its run. FILE itself is never changed.

  -o, --output FILE  where to write the result (default: FILE with .reduced.rs for .rs)
  --flags OPTIONS    options for the compiler
  --match REGEX      keep a candidate if what the compiler or the program prints matches
  --test COMMAND     keep a candidate if COMMAND, given its path, exits with status 0
  --timeout SECONDS  the limit for each command (default: 30)
  --seconds N        stop after this long, with the smallest file so far (default: 600)
`;

const options = {
  output: { type: "string", short: "o" },
  flags: { type: "string", multiple: true },
  match: { type: "string" },
  test: { type: "string" },
  timeout: { type: "string", default: "30" },
  seconds: { type: "string", default: "600" },
  help: { type: "boolean", short: "h", default: false },
} as const;

function patternOf(text: string): RegExp {
  try {
    return new RegExp(text, "m");
  } catch {
    throw new UsageError(`--match must be a regular expression, not \`${text}\``);
  }
}

function editionIn(flags: readonly string[]): ReturnType<typeof parseArguments>["edition"] {
  try {
    return parseArguments(flags).edition;
  } catch (error) {
    throw new UsageError(`in --flags: ${error instanceof Error ? error.message : error}`);
  }
}

export function reduce(args: readonly string[], swarf: readonly string[]): Promise<number> {
  return asCommand("swarf reduce", async () => {
    const { values, positionals } = parseArgs({ args: joinValues(args, "--flags"), options, allowPositionals: true });
    if (values.help) process.stdout.write(usage);
    if (values.help) return 0;
    if (positionals.length !== 1) throw new UsageError("name one file to reduce; see `swarf reduce --help`");
    const [path] = positionals;
    const original = readFileSync(path);
    const output = values.output ?? `${path.replace(/\.rs$/, "")}.reduced.rs`;
    if (existsSync(output) && statSync(output).ino === statSync(path).ino)
      throw new UsageError(`\`${output}\` is the file to reduce`);
    const flags = (values.flags ?? []).flatMap(shellWords);
    const edition = editionIn(flags);
    const pattern = values.match === undefined ? null : patternOf(values.match);
    const seconds = positiveInteger("--timeout", values.timeout);
    const limit = positiveInteger("--seconds", values.seconds) * 1000;
    const [program, ...words] = shellWords(values.test ?? "");
    if (program === undefined && needsLibrary(original.toString())) await setUpLibrary({ command: swarf, flags: [] });

    /** Null if the candidate does not fail. */
    const failureOf = (source: Buffer): Promise<string | null> =>
      inScratch(basename(path), source, seconds, async (run, file, canRun) => {
        if (program !== undefined) {
          const { status } = await run(program.includes("/") ? resolve(program) : program, ...words, file);
          return status === 0 ? "the test command accepts it" : null;
        }
        const built = await run(...swarf, file, "-fdiagnostics-plain-output", ...flags, "-o", "program");
        const ran = built.status === 0 && canRun("program") ? await run("./program") : null;
        if (pattern !== null) {
          return [built, ran].some((each) => each && pattern.test(each.output + each.errors))
            ? `the output matches ${pattern}`
            : null;
        }
        if (built.status !== 0) return `the compiler ${signatureOf(built)}`;
        return ran === null || ran.status === 0 ? null : `the program ${signatureOf(ran)}`;
      });

    const failure = await failureOf(original);
    if (failure === null) throw new UsageError(`\`${path}\` does not fail; say what to keep with --match or --test`);
    console.log(`Keeping this: ${failure}`);
    const smallest = await shrink(
      original,
      async (source) => (await failureOf(source)) === failure,
      Date.now() + limit,
      edition,
    );
    writeFileSync(output, smallest);
    console.log(`Reduced ${original.length} bytes to ${smallest.length}, in ${output}`);
    return 0;
  });
}
