/** Diagnostics in rustc's JSON schema, one a line. */

import { readFileSync, statSync } from "node:fs";
import type { Diagnostic, Suggestion } from "../../ir/diagnostic.ts";
import { noSpan, type SourceFile, type Span } from "../../ir/span.ts";
import { sourceText } from "../../passes/syntax/decode-source.ts";
import { lineText } from "./snippet.ts";

const child = (level: "note" | "help", message: string, spans: readonly object[] = []): object => ({
  message,
  code: null,
  level,
  spans,
  children: [],
  rendered: null,
});

export function renderJson(diagnostic: Diagnostic, rendered: string): string {
  const { severity, code, span, message, label, secondary = [], notes = [], help, suggestions = [] } = diagnostic;
  const json = {
    $message_type: "diagnostic",
    message,
    code: code === null ? null : { code, explanation: null },
    level: severity,
    spans: [
      ...(span === null ? [] : [describeSpan(span, true, label ?? null)]),
      ...secondary.map((other) => describeSpan(other.span, other.isPrimary ?? false, other.message || null)),
    ],
    children: [
      ...notes.map((note) => child("note", note)),
      ...(help === undefined ? [] : [child("help", help)]),
      ...suggestions.map((it) => child("help", it.message, [describeSpan(it.span, true, null, it)])),
    ],
    rendered,
  };
  return `${JSON.stringify(json)}\n`;
}

function describeSpan(span: Span, isPrimary: boolean, label: string | null, suggestion?: Suggestion): object {
  const { file, start, end, context } = span;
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
  const macro = context?.expansion.macro;
  const isShown = macro !== undefined && macro.crate.store === null && macro.span.file !== noSpan.file;
  return {
    file_name: file.path,
    byte_start: byteOffset(file, first.line, start),
    byte_end: byteOffset(file, last.line, end),
    line_start: first.line,
    line_end: last.line,
    column_start: first.column,
    column_end: last.column,
    is_primary: isPrimary,
    text: lines,
    label,
    suggested_replacement: suggestion?.replacement ?? null,
    suggestion_applicability: suggestion ? (suggestion.isCertain ? "MachineApplicable" : "MaybeIncorrect") : null,
    expansion: context && {
      span: describeSpan(context.expansion.callSite, false, null),
      macro_decl_name: `${context.expansion.macro.name}!`,
      def_site_span: isShown ? describeSpan(macro.span, false, null) : null,
    },
  };
}

const byteStarts = new WeakMap<SourceFile, readonly number[]>();

/** Tools edit the file as it is saved, so its byte-order mark and carriage returns count. */
function byteOffset(file: SourceFile, line: number, offset: number): number {
  const starts = byteStarts.get(file) ?? lineStartsIn(savedBytes(file));
  byteStarts.set(file, starts);
  return starts[line - 1] + Buffer.byteLength(file.text.slice(file.lineStarts[line - 1], offset));
}

/** Text that came from standard input or the API is in no file. */
function savedBytes({ path, text }: SourceFile): Buffer {
  try {
    const bytes = statSync(path).isFile() ? readFileSync(path) : Buffer.from(text);
    return sourceText(bytes) === text ? bytes : Buffer.from(text);
  } catch {
    return Buffer.from(text);
  }
}

function lineStartsIn(bytes: Buffer): number[] {
  const starts = [bytes.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0];
  for (let at = bytes.indexOf("\n"); at >= 0; at = bytes.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}
