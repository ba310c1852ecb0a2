/**
 * `global_asm!(text)` becomes a function that is kept but never called. Its `asm!` leaves the function's section for
 * the text, which is then assembled just as it would be at the top level.
 */

import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { libraryPath, quote } from "../macros/quote.ts";
import { type Builtin, parserOf } from "./arguments.ts";

const AFTER_TEMPLATES = ["const", "sym", "options"];

export const globalAssembly: Builtin = (call, invocation) => {
  const parser = parserOf(call, invocation);
  let templates: readonly TokenTree[];
  do {
    parseExpression(parser);
    templates = call.tokens.slice(0, parser.index);
    if (!parser.atEnd()) parser.expect(",");
  } while (!parser.atEnd() && !AFTER_TEMPLATES.includes(parser.token.text) && parser.peek().text !== "=");
  const text = `const _: () = {
    #[used] static __KEPT: unsafe fn() = __carrier;
    #[inline(never)] unsafe fn __carrier() {
      unsafe { ${libraryPath(invocation, "arch::asm")}!(".pushsection .text.global_asm,\\"ax\\"", $0, ".popsection", $1) }
    }
  };`;
  return quote(invocation, text, [templates, parser.rest()]);
};
