/** The level of a lint at a place in the crate being compiled. */

import { defaultLevel, type LintLevel, lintLevels, lintsNamed } from "../../ir/lints.ts";
import type { Span } from "../../ir/span.ts";
import type { Context } from "../context.ts";
import { perContext } from "../query.ts";
import { type LintScope, ScopeMap, type Setting, settingIn } from "./scopes.ts";

export interface Verdict {
  readonly level: LintLevel;
  /** What set the level, unless it is the default. */
  readonly setting: Setting | undefined;
}

const rank = (level: LintLevel): number => lintLevels.indexOf(level);

export class LintLevels {
  /** The crate's own attributes. Its parent is the command line. */
  readonly scopes: ScopeMap;
  readonly expectations: Setting[] = [];
  /** Whether every lint has had its chance, so that an expectation that is not met by now never will be. */
  isComplete = false;
  readonly #forced: ReadonlySet<string>;
  /** The lints that something sets to a level other than `allow`. */
  readonly raised = new Set<string>();

  constructor(private readonly cx: Context) {
    const { levels, forced } = cx.options.lints;
    const commandLine: LintScope = { parent: null, settings: new Map() };
    for (const [name, level] of levels) this.set(commandLine, { name, level, span: null, reason: null });
    this.scopes = new ScopeMap({ parent: commandLine, settings: new Map() });
    this.#forced = new Set(forced.flatMap(lintsNamed));
  }

  /** Gives the `forbid` that overrules the setting, if there is one. */
  set(scope: LintScope, setting: Setting): Setting | undefined {
    let overruling: Setting | undefined;
    for (const lint of lintsNamed(setting.name)) {
      const outer = settingIn(scope, lint);
      // What only a group forbids can be allowed, though the program is warned.
      const isForbidden = outer?.level === "forbid";
      if (isForbidden && setting.level !== "forbid" && setting.level !== "deny") overruling ??= outer;
      if (isForbidden && (outer.name === lint || setting.level === "deny" || setting.span === null)) continue;
      scope.settings.set(lint, setting);
      if (setting.level !== "allow") this.raised.add(lint);
    }
    if (setting.level === "expect") this.expectations.push(setting);
    return overruling;
  }

  /** False if the lint is allowed everywhere, so that nothing need look for it. */
  mayReport(lint: string): boolean {
    if (this.#forced.has(lint)) return true;
    if (this.cx.options.lints.cap === "allow") return false;
    return this.raised.has(lint) || this.#inScope(lint, this.scopes.root).level !== "allow";
  }

  at(lint: string, span: Span): Verdict {
    const verdicts = this.scopes.around(span).map((scope) => this.#inScope(lint, scope));
    const verdict = verdicts.reduce((mildest, other) => (rank(other.level) < rank(mildest.level) ? other : mildest));
    const { cap } = this.cx.options.lints;
    if (this.#forced.has(lint)) return { ...verdict, level: "warn" };
    return rank(verdict.level) > rank(cap) ? { ...verdict, level: cap } : verdict;
  }

  #inScope(lint: string, scope: LintScope): Verdict {
    let setting = settingIn(scope, lint);
    let level = setting?.level ?? defaultLevel(lint, this.cx.crate.edition) ?? "warn";
    const general = level === "warn" && lint !== "forbidden_lint_groups" ? settingIn(scope, "warnings") : undefined;
    if (general !== undefined && general.level !== "warn") [setting, level] = [general, general.level];
    return { level: level === "expect" ? "allow" : level, setting };
  }
}

export const lintLevelsOf = perContext((cx) => new LintLevels(cx));

/** False for the library and under `--cap-lints allow`, where lints cost nothing. */
export const isLinting = ({ crate, options: { lints } }: Context): boolean =>
  !crate.isLibrary && (lints.cap !== "allow" || lints.forced.length > 0);

/** Ask before any costly search for a lint. Attributes count once the crate is expanded. */
export const mayReport = (cx: Context, lint: string): boolean => isLinting(cx) && lintLevelsOf(cx).mayReport(lint);
