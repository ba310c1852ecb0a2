/**
 * Selectors, as the GCC internals manual describes them: `target x86_64-*-*`, `xfail { ! lp64 }`,
 * `target { native && { lp64 || ilp32 } } xfail *-*-linux*`.
 */

import type { TestTarget } from "./target.ts";
import { DirectiveError, matchesGlob, splitList } from "./tcl-words.ts";
import { hasTool } from "./tools.ts";

export interface Circumstances {
  readonly target: TestTarget;
  /** The compiler's options, as far as they are known. */
  readonly options: readonly string[];
}

export interface Selection {
  readonly applies: boolean;
  readonly expectsFailure: boolean;
}

const hasOption = (options: readonly string[], glob: string): boolean =>
  options.some((option) => matchesGlob(glob, option));

function holdsForName(name: string, { target }: Circumstances): boolean {
  if (/^.+-.+-/.test(name)) return matchesGlob(name, target.triplet);
  const holds = target.keywords.get(name) ?? hasTool(name);
  if (holds === undefined) throw new DirectiveError(`\`${name}\` is neither a triplet nor a known effective target`);
  return holds;
}

/** Every operand is evaluated, so that a mistake shows on every target. */
function holdsForWords(words: readonly string[], circumstances: Circumstances): boolean {
  const [first, ...rest] = words;
  const operand = (word: string): boolean =>
    /^[^\s{]+$/.test(word) ? holdsForName(word, circumstances) : holds(word, circumstances);
  if (first === undefined) throw new DirectiveError("a selector is empty");
  if (first === "!" && rest.length === 1) return !operand(rest[0]);
  if (first === "any-opts" || first === "no-opts") {
    return rest.some((group) => hasAll(group, circumstances.options)) === (first === "any-opts");
  }
  const operator = rest[0];
  if (operator !== "&&" && operator !== "||") return words.map(operand).includes(true);
  if (words.length % 2 === 0 || words.some((word, index) => index % 2 === 1 && word !== operator)) {
    throw new DirectiveError(`the selector \`${words.join(" ")}\` needs braces round each operand`);
  }
  const values = words.filter((_, index) => index % 2 === 0).map(operand);
  return operator === "&&" ? !values.includes(false) : values.includes(true);
}

/** Evaluates a selector that has no `target` or `xfail` before it. */
export const holds = (expression: string, circumstances: Circumstances): boolean =>
  holdsForWords(splitList(expression), circumstances);

export function select(selector: string | undefined, circumstances: Circumstances): Selection {
  if (selector === undefined) return { applies: true, expectsFailure: false };
  const words = splitList(selector);
  if (words[0] !== "target" && words[0] !== "xfail") {
    throw new DirectiveError(`the selector \`${selector.trim()}\` must start with \`target\` or \`xfail\``);
  }
  const xfail = words.includes("xfail") ? words.indexOf("xfail") : words.length;
  return {
    applies: xfail === 0 || holdsForWords(words.slice(1, xfail), circumstances),
    expectsFailure: xfail < words.length && holdsForWords(words.slice(xfail + 1), circumstances),
  };
}

/** For directives on which `xfail` would mean nothing. */
export function applies(selector: string | undefined, circumstances: Circumstances): boolean {
  if (splitList(selector ?? "").includes("xfail")) throw new DirectiveError("this directive takes no `xfail`");
  return select(selector, circumstances).applies;
}

function hasAll(group: string, options: readonly string[]): boolean {
  const globs = splitList(group);
  return globs.length > 0 && globs.every((glob) => glob === "*" || hasOption(options, glob));
}

/**
 * The condition of `dg-skip-if` and its kin: the targets match, the options hold all of some group in `included`,
 * and they hold all of no group in `excluded`.
 */
export function conditionHolds(
  [targets = "*-*-*", included = "*", excluded = ""]: readonly string[],
  circumstances: Circumstances,
): boolean {
  const hasGroup = (groups: string): boolean => splitList(groups).some((group) => hasAll(group, circumstances.options));
  return holds(targets, circumstances) && hasGroup(included) && !hasGroup(excluded);
}
