/** Turns what lints have found into warnings and errors, by the level of each at its place. */

import type { Diagnostic, Finding } from "../../ir/diagnostic.ts";
import { defaultLevel, lintsNamed } from "../../ir/lints.ts";
import { noSpan, type SourceFile } from "../../ir/span.ts";
import type { Context } from "../../sema/context.ts";
import { isLinting, lintLevelsOf, type Verdict } from "../../sema/lints/levels.ts";
import type { Setting } from "../../sema/lints/scopes.ts";
import { homes } from "../store/format.ts";

/** These are the caller's fault even inside another crate's macro. So is any that will become an error. */
const HEARD_IN_MACROS: ReadonlySet<string> = new Set([
  "arithmetic_overflow",
  "deprecated",
  "unconditional_panic",
  "unreachable_code",
  "unused_must_use",
]);

/** The lints that Swarf finds as surely as rustc does. Only for these can it say that an `#[expect]` is not met. */
const FULLY_CHECKED: ReadonlySet<string> = new Set([
  "non_camel_case_types",
  "non_snake_case",
  "non_upper_case_globals",
  "unsafe_code",
  "unused_labels",
  "unused_mut",
  "unused_variables",
  "while_true",
]);

/** rustc shows these under a code, not under their name. */
const ERROR_CODES: ReadonlyMap<string, string> = new Map([
  ["bindings_with_variant_name", "E0170"],
  ["unsafe_op_in_unsafe_fn", "E0133"],
]);

function isTheUsers({ lint, span }: Finding, { crate }: Context): boolean {
  if (span.file === noSpan.file && span.context === null) return false;
  if (homes.has(span.callSite.file)) return false;
  if (span.context === null || span.context.expansion.macro.crate === crate) return true;
  return HEARD_IN_MACROS.has(lint) || lintsNamed("future_incompatible").includes(lint);
}

/** Says why the lint has its level, unless it has its default one and that is to warn. */
function explain(lint: string, { level, setting }: Verdict): string | null {
  if (setting === undefined) return level === "warn" ? null : `\`#[deny(${lint})]\` is the default`;
  const { name, span } = setting;
  if (setting.level === "allow" || setting.level === "expect")
    return `\`--force-warn\` overrules \`${setting.level}(${name})\``;
  if (span === null) return `\`--${setting.level} ${name}\` sets the level of this lint`;
  return `\`#[${setting.level}(${name})]\`, at ${span}, sets the level of this lint`;
}

/** Files come in the order in which they were first mentioned. */
function inSourceOrder(findings: readonly Finding[]): Finding[] {
  const files = new Map<SourceFile, number>();
  for (const { span } of findings) if (!files.has(span.callSite.file)) files.set(span.callSite.file, files.size);
  return findings.toSorted(({ span: { callSite: a } }, { span: { callSite: b } }) => {
    return (files.get(a.file) ?? 0) - (files.get(b.file) ?? 0) || a.start - b.start;
  });
}

/** While the program has errors, rustc's lints that only warn are held back. */
export function leveledLints(cx: Context): Diagnostic[] {
  if (!isLinting(cx)) return [];
  const { all, findings, errorCount } = cx.diagnostics;
  const levels = lintLevelsOf(cx);
  const met = new Set<Setting | undefined>();
  const explained = new Set<string>();

  const leveled = ({ lint, ...finding }: Finding): Diagnostic[] => {
    const verdict = levels.at(lint, finding.span);
    const { level, setting } = verdict;
    met.add(setting);
    if (level === "allow" || (level === "warn" && errorCount > 0 && defaultLevel(lint, cx.crate.edition))) return [];
    const origin = explain(lint, verdict);
    const notes = [...(finding.notes ?? []), ...(setting?.reason ? [setting.reason] : [])];
    if (origin !== null && !explained.has(origin)) notes.push(origin);
    explained.add(origin ?? "");
    return [
      { ...finding, severity: level === "warn" ? "warning" : "error", code: ERROR_CODES.get(lint) ?? lint, notes },
    ];
  };

  // A plugin may report a warning directly, perhaps with no code or no place.
  const direct = all.flatMap((warning) => {
    if (warning.severity === "error") return [];
    const [diagnostic] = leveled({ ...warning, lint: warning.code ?? "", span: warning.span ?? noSpan });
    return diagnostic === undefined ? [] : [{ ...warning, severity: diagnostic.severity }];
  });
  const found = inSourceOrder(findings.filter((finding) => isTheUsers(finding, cx))).flatMap(leveled);
  const unmet = (levels.isComplete ? levels.expectations : []).flatMap((setting): Finding[] => {
    const { name, span, reason } = setting;
    if (met.has(setting) || span === null || !FULLY_CHECKED.has(name)) return [];
    const message = `\`${name}\` is expected here, but finds nothing`;
    return [{ lint: "unfulfilled_lint_expectations", span, message, notes: reason === null ? [] : [reason] }];
  });
  return [...direct, ...found, ...unmet.filter((finding) => isTheUsers(finding, cx)).flatMap(leveled)];
}
