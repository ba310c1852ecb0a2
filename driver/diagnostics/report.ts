/** Decides which diagnostics the user sees, where they point, and in what form. */

import type { Crate, Def } from "../../ir/def.ts";
import type { Diagnostic } from "../../ir/diagnostic.ts";
import { noSpan, Span } from "../../ir/span.ts";
import type { Context } from "../../sema/context.ts";
import type { Settings } from "../options/settings.ts";
import { homes } from "../store/format.ts";
import { errorsGoToTerminal } from "../terminal.ts";
import { renderJson } from "./json.ts";
import { leveledLints } from "./lints.ts";
import { renderText } from "./text.ts";

const isUsers = ({ file }: Span): boolean => !homes.has(file) && file !== noSpan.file;

/** The macro of another crate that the user's own text calls. */
function outermostForeignMacro({ context }: Span, crate: Crate): Def | null {
  if (context === null || context.expansion.macro.crate === crate) return null;
  return outermostForeignMacro(context.expansion.callSite, crate) ?? context.expansion.macro;
}

/**
 * The user cannot mend another crate's macro, so a span in its text stands for the call of it. A span that such a macro
 * has pointed at the user's own text, as a derive does at a field, stays where it is.
 */
function withinCrate(span: Span, crate: Crate): Span {
  let at = span;
  while (at.context !== null && at.context.expansion.macro.crate !== crate) {
    const { callSite } = at.context.expansion;
    at = isUsers(at) ? new Span(at.file, at.start, at.end, callSite.context) : callSite;
  }
  return at;
}

function placed(diagnostic: Diagnostic, crate: Crate): Diagnostic {
  const span = diagnostic.span && withinCrate(diagnostic.span, crate);
  const secondary = (diagnostic.secondary ?? [])
    .map((label) => ({ ...label, span: withinCrate(label.span, crate) }))
    .filter((label) => label.span.file !== noSpan.file);
  // No change is offered to text that is not the user's.
  const suggestions = diagnostic.suggestions?.filter(
    (it) => isUsers(it.span) && withinCrate(it.span, crate) === it.span,
  );
  const macro = diagnostic.span && !isUsers(diagnostic.span) ? outermostForeignMacro(diagnostic.span, crate) : null;
  const notes = [
    ...(diagnostic.notes ?? []),
    ...(macro === null ? [] : [`this arises inside the macro \`${macro.name}\``]),
  ];
  return { ...diagnostic, span: span?.file === noSpan.file ? null : span, secondary, suggestions, notes };
}

/** The lints at their levels, then the errors, each once and with its spans moved out of other crates' macros. */
export function visibleDiagnostics(cx: Context): Diagnostic[] {
  const errors = cx.diagnostics.all.filter(({ severity }) => severity === "error");
  const seen = new Set<string>();
  return [...leveledLints(cx), ...errors]
    .map((diagnostic) => placed(diagnostic, cx.crate))
    .filter(({ span, message, label }) => {
      const key = `${span?.file.path}:${span?.start}:${span?.end}:${span?.callSite.start}:${message}:${label}`;
      return !seen.has(key) && seen.add(key);
    });
}

export function renderDiagnostics(diagnostics: readonly Diagnostic[], settings: Settings): string {
  const { errorFormat, mostErrors } = settings;
  const suitsTerminal = errorFormat !== "json" && errorsGoToTerminal() && !process.env.NO_COLOR;
  const colour = settings.colour === "auto" ? suitsTerminal : settings.colour === "always";
  let [output, errors] = ["", 0];
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity === "error" && errors++ === mostErrors && mostErrors > 0) {
      return errorFormat === "json" ? output : `${output}compilation terminated due to -fmax-errors=${mostErrors}.\n`;
    }
    const text = renderText(diagnostic, { colour, showSource: errorFormat !== "short" });
    output += errorFormat === "json" ? renderJson(diagnostic, text) : text;
  }
  return output;
}
