/** Diagnostics in GCC's form: `file:line:column: error: message [code]`, the source, then notes. */

import type { Diagnostic } from "../../ir/diagnostic.ts";
import type { Expansion, Span } from "../../ir/span.ts";
import { drawChange, drawSnippet, type Mark, type Paint, printable } from "./snippet.ts";

export interface TextStyle {
  readonly colour: boolean;
  readonly showSource: boolean;
}

const colours = { bold: "01", error: "01;31", warning: "01;35", note: "01;36", help: "01;32", secondary: "34" };

/** A longer backtrace shows only its two ends. */
const MOST_EXPANSIONS = 6;

/** The macro calls that led to a span, the innermost first. */
function backtrace(span: Span | null): Expansion[] {
  const expansions: Expansion[] = [];
  for (let at = span; at?.context; at = at.context.expansion.callSite) expansions.push(at.context.expansion);
  if (expansions.length > MOST_EXPANSIONS) expansions.splice(MOST_EXPANSIONS / 2, expansions.length - MOST_EXPANSIONS);
  return expansions;
}

export function renderText(diagnostic: Diagnostic, style: TextStyle): string {
  const { severity, code, span, message, label = "", secondary = [], notes = [], help, suggestions = [] } = diagnostic;
  const painter = (colour: keyof typeof colours): Paint =>
    style.colour ? (text) => `\x1b[${colours[colour]}m${text}\x1b[m` : (text) => text;
  const heading = (place: Span | null, kind: "error" | "warning" | "note" | "help", text: string): string =>
    `${painter("bold")(`${printable(String(place ?? "swarf"))}:`)} ${painter(kind)(`${kind}:`)} ${printable(text)}`;
  const source = (marks: readonly Mark[]): string[] => (style.showSource ? drawSnippet(marks[0].span.file, marks) : []);
  const noteAt = (place: Span, text: string): string[] => [
    heading(place, "note", text),
    ...source([{ span: place, message: "", isPrimary: true, paint: painter("note") }]),
  ];

  const lines = [heading(span, severity, message) + (code === null ? "" : ` [${painter(severity)(code)}]`)];
  const nearby = secondary.filter((other) => style.showSource && other.span.file === span?.file);
  if (span !== null) {
    const others = nearby.map(({ isPrimary = false, ...other }) => ({
      ...other,
      isPrimary,
      paint: painter(isPrimary ? severity : "secondary"),
    }));
    lines.push(...source([{ span, message: label, isPrimary: true, paint: painter(severity) }, ...others]));
  }
  if (label !== "" && (span === null || !style.showSource)) lines.push(heading(span, "note", label));
  for (const other of secondary) {
    if (!nearby.includes(other) && other.message !== "") lines.push(...noteAt(other.span, other.message));
  }
  for (const { callSite, macro } of backtrace(span)) {
    lines.push(...noteAt(callSite, `in the expansion of the macro \`${macro.name}\``));
  }
  for (const note of notes) lines.push(heading(span, "note", note));
  if (help !== undefined) lines.push(heading(span, "help", help));
  for (const suggestion of suggestions) {
    const change = style.showSource ? drawChange(suggestion, painter("help")) : [];
    const text = suggestion.replacement.trim();
    const isPlain =
      change.length > 0 || text.includes("\n") || suggestion.message.includes(text.replace(/^use |;$/g, ""));
    lines.push(
      heading(suggestion.span, "help", isPlain ? suggestion.message : `${suggestion.message}: \`${text}\``),
      ...change,
    );
  }
  return `${lines.join("\n")}\n`;
}
