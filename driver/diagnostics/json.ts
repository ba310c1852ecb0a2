/** Diagnostics in rustc's JSON schema, one a line. */

import type { Diagnostic } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import { lineText } from "./snippet.ts";

export function renderJson(diagnostic: Diagnostic, rendered: string): string {
  const { severity, code, span, message, label, secondary = [], notes = [], help } = diagnostic;
  const child = (level: string, message: string): object => ({
    message,
    code: null,
    level,
    spans: [],
    children: [],
    rendered: null,
  });
  const json = {
    $message_type: "diagnostic",
    message,
    code: code === null ? null : { code, explanation: null },
    level: severity,
    spans: [
      ...(span === null ? [] : [describeSpan(span, true, label ?? null)]),
      ...secondary.map((other) => describeSpan(other.span, false, other.message)),
    ],
    children: [...notes.map((note) => child("note", note)), ...(help === undefined ? [] : [child("help", help)])],
    rendered,
  };
  return `${JSON.stringify(json)}\n`;
}

function describeSpan({ file, start, end, context }: Span, isPrimary: boolean, label: string | null): object {
  const [first, last] = [file.positionOf(start), file.positionOf(end)];
  const lines = Array.from({ length: last.line - first.line + 1 }, (_, index) => {
    const line = first.line + index;
    const text = lineText(file, line);
    return {
      text,
      highlight_start: line === first.line ? first.column : 1,
      highlight_end: line === last.line ? last.column : [...text].length + 1,
    };
  });
  return {
    file_name: file.path,
    byte_start: Buffer.byteLength(file.text.slice(0, start)),
    byte_end: Buffer.byteLength(file.text.slice(0, end)),
    line_start: first.line,
    line_end: last.line,
    column_start: first.column,
    column_end: last.column,
    is_primary: isPrimary,
    text: lines,
    label,
    suggested_replacement: null,
    suggestion_applicability: null,
    expansion: context && {
      span: describeSpan(context.expansion.callSite, false, null),
      macro_decl_name: `${context.expansion.macro.name}!`,
      def_site_span: null,
    },
  };
}
