/** Macros that ask where and how the program is being compiled: `line!`, `cfg!`, `env!`, `include!` and their kin. */

import { isUtf8 } from "node:buffer";
import { dirname, isAbsolute, sep } from "node:path";
import type { MacroCall } from "../../../ir/syntax/nodes.ts";
import { quoteString } from "../../../ir/syntax/print/literals.ts";
import { reasonOf } from "../../../ir/system-error.ts";
import { groupTokens } from "../../syntax/build-token-trees.ts";
import { decodeFile } from "../../syntax/decode-source.ts";
import { tokenize } from "../../syntax/lex.ts";
import { parsePredicate } from "../../syntax/meta.ts";
import type { Invocation } from "../macros/host.ts";
import { libraryPath, quote } from "../macros/quote.ts";
import { type Builtin, literalExpression, parserOf, stringArguments, stringExpression } from "./arguments.ts";

const withoutArguments =
  (builtin: Builtin): Builtin =>
  (call, invocation) => {
    const { host, expansion } = invocation;
    if (call.tokens.length > 0)
      host.cx.diagnostics.fatal(call.span, null, `\`${expansion.macro.name}!\` takes no arguments`);
    return builtin(call, invocation);
  };

const position = (coordinate: "line" | "column"): Builtin =>
  withoutArguments(({ span: { callSite } }, invocation) => {
    const value = BigInt(callSite.file.positionOf(callSite.start)[coordinate]);
    return literalExpression({ kind: "Integer", value, suffix: "u32" }, invocation);
  });

export const line = position("line");
export const column = position("column");
export const file = withoutArguments(({ span }, invocation) => stringExpression(span.callSite.file.path, invocation));
export const modulePath = withoutArguments((_, invocation) =>
  stringExpression(invocation.host.modulePath(), invocation),
);

export const cfg: Builtin = (call, invocation) => {
  const parser = parserOf(call, invocation);
  const predicate = parsePredicate(parser);
  if (!parser.atEnd()) parser.fail(call.span, "`cfg!` takes one predicate");
  return literalExpression({ kind: "Boolean", value: invocation.host.evaluateCfg(predicate) }, invocation);
};

export const env: Builtin = (call, invocation) => {
  const [name, message = `environment variable \`${name}\` not defined at compile time`] = stringArguments(
    call,
    invocation,
    2,
  );
  return stringExpression(
    invocation.host.cx.readVariable(name) ?? invocation.host.cx.diagnostics.fatal(call.span, null, message),
    invocation,
  );
};

export const optionEnv: Builtin = (call, invocation) => {
  const value = invocation.host.cx.readVariable(stringArguments(call, invocation)[0]);
  const variant = value === undefined ? "None::<&'static str>" : `Some(${quoteString(value)})`;
  return quote(invocation, libraryPath(invocation, `option::Option::${variant}`));
};

/** A relative path starts from the file in which the outermost macro was called. */
function readIncluded(call: MacroCall, invocation: Invocation): { readonly path: string; readonly bytes: Uint8Array } {
  const { cx } = invocation.host;
  const [written] = stringArguments(call, invocation);
  const folder = dirname(call.span.callSite.file.path);
  const path = isAbsolute(written) || folder === "." ? written : `${folder}${sep}${written}`;
  try {
    return { path, bytes: cx.readFile(path) };
  } catch (error) {
    return cx.diagnostics.fatal(call.span, null, `couldn't read \`${path}\`: ${reasonOf(error)}`);
  }
}

export const include: Builtin = (call, invocation) => {
  const { diagnostics } = invocation.host.cx;
  const { path, bytes } = readIncluded(call, invocation);
  if (call.span.context === null) invocation.host.allowance.grantFor(bytes.length);
  return groupTokens(tokenize(decodeFile(path, bytes, call.span.edition, diagnostics), diagnostics), diagnostics);
};

export const includeString: Builtin = (call, invocation) => {
  const { path, bytes } = readIncluded(call, invocation);
  if (!isUtf8(bytes)) invocation.host.cx.diagnostics.fatal(call.span, null, `\`${path}\` is not valid UTF-8`);
  return stringExpression(Buffer.from(bytes).toString(), invocation);
};

export const includeBytes: Builtin = (call, invocation) =>
  literalExpression({ kind: "ByteString", bytes: new Uint8Array(readIncluded(call, invocation).bytes) }, invocation);
