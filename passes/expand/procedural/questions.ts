/** Answers what a running macro asks through `proc_macro`: all that needs the lexer or a source file. */

import { bug } from "../../../ir/assert.ts";
import { Diagnostics } from "../../../ir/diagnostic.ts";
import { type Edition, SourceFile, Span } from "../../../ir/span.ts";
import { showTrees } from "../../../ir/syntax/print/tokens.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { Stop } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { groupTokens } from "../../syntax/build-token-trees.ts";
import { tokenize } from "../../syntax/lex.ts";
import { readStream, type Spans, writeLiteral, writeStream } from "./streams.ts";
import { type Incoming, Outgoing } from "./wire.ts";

export interface Conversation {
  readonly cx: Context;
  readonly spans: Spans;
  /** What `Span::call_site()` gives. */
  readonly callSite: Span;
}

export function answer(subject: string, question: Incoming, conversation: Conversation): Outgoing {
  const { cx, spans, callSite } = conversation;
  const reply = new Outgoing();
  switch (subject) {
    case "lex": {
      const trees = lexAt(callSite, question.text(), callSite.edition);
      if (typeof trees === "string") return reply.flag(false).text(trees);
      return writeStream(reply.flag(true), trees, spans);
    }
    case "lex literal": {
      const text = question.text();
      const isLiteral = soleToken(text.replace(/^-(?=\d)/, ""), callSite)?.kind === "Literal";
      return isLiteral ? spans.write(writeLiteral(reply.flag(true), text), callSite) : reply.flag(false);
    }
    case "identifier": {
      const token = soleToken(question.text().normalize("NFC"), callSite);
      return reply.flag(token?.kind === "Identifier" && !token.text.includes("#")).text(token?.text ?? "");
    }
    case "show":
      return reply.text(showTrees(readStream(question, spans)));
    case "report": {
      const [isError, message, span] = [question.flag(), question.text(), spans.read(question)];
      const notes = Array.from({ length: question.number() }, () => question.text());
      cx.diagnostics.report({ severity: isError ? "error" : "warning", code: null, span, message, notes });
      return reply;
    }
    case "track variable":
      cx.readVariable(question.text());
      return reply;
    case "track file":
      cx.inputs.add(question.text());
      return reply;
    default:
      return answerOfSpan(subject, spans.read(question), question, spans);
  }
}

function answerOfSpan(subject: string, span: Span, question: Incoming, spans: Spans): Outgoing {
  const { file, start, end, context } = span;
  const reply = new Outgoing();
  const part = (from: number, to: number): Outgoing => spans.write(reply, new Span(file, from, to, context));
  const bytesBefore = (offset: number): number => Buffer.byteLength(file.text.slice(0, offset));
  switch (subject) {
    case "describe":
      return reply.text(`#0 bytes(${bytesBefore(start)}..${bytesBefore(end)})`);
    case "file":
      return reply.text(file.path);
    case "text":
      return reply.text(file.text.slice(start, end));
    case "bytes":
      return reply.number(bytesBefore(start)).number(bytesBefore(end));
    case "line":
    case "column":
      return reply.number(file.positionOf(start)[subject]);
    case "start":
      return part(start, start);
    case "end":
      return part(end, end);
    case "part": {
      const bytes = Buffer.from(file.text.slice(start, end));
      const offset = (): number => start + bytes.toString("utf8", 0, question.number()).length;
      return part(offset(), offset());
    }
    case "join": {
      const other = spans.read(question);
      reply.flag(other.file === file);
      return part(Math.min(start, other.start), Math.max(end, other.end));
    }
    case "resolve at":
      return spans.write(reply, new Span(file, start, end, spans.read(question).context));
    case "call":
      return context === null ? reply.flag(false) : spans.write(reply.flag(true), context.expansion.callSite);
    case "outermost call":
      return spans.write(reply, span.callSite);
    default:
      return bug(`a macro's process asked "${subject}"`);
  }
}

/** The trees of a text, all with one span, or else what is wrong with it. */
function lexAt(span: Span, text: string, edition: Edition): TokenTree[] | string {
  const diagnostics = new Diagnostics();
  try {
    const tokens = tokenize(new SourceFile("<macro>", text, edition), diagnostics).map((token) => ({ ...token, span }));
    const trees = groupTokens(tokens, diagnostics);
    if (diagnostics.errorCount === 0) return trees;
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
  return `cannot read this text as tokens: ${diagnostics.all[0].message}`;
}

function soleToken(text: string, span: Span): TokenTree | null {
  const trees = lexAt(span, text, 2021);
  return typeof trees !== "string" && trees[0]?.text === text ? trees[0] : null;
}
