/** Runs one procedural macro, in the process of its crate. */

import { constants } from "node:os";
import type { Def } from "../../../ir/def.ts";
import { Expansion, Span, SyntaxContext, type Transparency } from "../../../ir/span.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import type { Context } from "../../../sema/context.ts";
import { perContext } from "../../../sema/query.ts";
import { Allowance } from "../macros/allowance.ts";
import { type Outputs, parseOutput } from "../macros/output.ts";
import { proceduralMacros } from "./declarations.ts";
import { answer } from "./questions.ts";
import { readStream, Spans, writeStream } from "./streams.ts";
import { Incoming, Outgoing } from "./wire.ts";

const DEFAULT_SECONDS = 30;

/** What `def_site`, `call_site` and `mixed_site` hide from the caller. */
const SITES: readonly Transparency[] = ["opaque", "transparent", "semi-transparent"];

/** A macro that has hung once is not waited for again. */
const hungMacros = perContext(() => new Set<Def>());

function secondsAllowed({ options }: Context): number {
  const given = options.environment.SWARF_MACRO_TIMEOUT ?? "";
  return /^\d{1,9}$/.test(given) ? Number(given) : DEFAULT_SECONDS;
}

/** Only an attribute has `parameters`. Throws `Stop` after reporting a macro that panics, crashes or hangs. */
export function runMacro<Position extends keyof Outputs>(
  cx: Context,
  position: Position,
  macro: Def,
  call: Span,
  input: readonly TokenTree[],
  parameters: readonly TokenTree[] = [],
): Outputs[Position] {
  const fail = (what: string, help?: string): never =>
    cx.diagnostics.fatal(call, null, `the procedural macro \`${macro.name}\` ${what}`, { help });
  if (hungMacros(cx).has(macro)) fail("was not run, since an earlier call of it did not finish");

  const spans = new Spans();
  const sites = SITES.map(
    (hides) => new Span(call.file, call.start, call.end, new SyntaxContext(new Expansion(macro, call, hides), null)),
  );
  let message = new Outgoing().number(proceduralMacros.get(macro).position).number(secondsAllowed(cx));
  for (const site of sites) spans.write(message, site);
  writeStream(writeStream(message, parameters, spans), input, spans);

  const channel = cx.macroChannel(macro.crate);
  for (;;) {
    const bytes = channel.exchange(message.bytes);
    const reply = bytes && new Incoming(bytes);
    const subject = reply?.text();
    if (reply === null || subject === undefined || subject === "exited" || subject === "killed") {
      channel.close();
      const number = reply?.number();
      if (subject === "exited") return fail(`ended its process, with status ${number}`);
      const signal = Object.entries(constants.signals).find(([, value]) => value === number)?.[0];
      if (signal !== "SIGALRM") return fail(signal === undefined ? "crashed" : `crashed, with ${signal}`);
      hungMacros(cx).add(macro);
      return fail(
        `did not finish within the time limit of ${secondsAllowed(cx)} s`,
        "set SWARF_MACRO_TIMEOUT to a number of seconds, or to 0 for no limit",
      );
    }
    if (subject === "expanded") {
      const allowance = new Allowance(call, cx.diagnostics);
      allowance.grantFor(reply.length);
      return parseOutput(position, readStream(reply, spans), call, allowance);
    }
    if (subject === "panicked") return fail(["panicked", reply.text()].filter(Boolean).join(": "));
    message = answer(subject, reply, { cx, spans, callSite: sites[1] });
  }
}
