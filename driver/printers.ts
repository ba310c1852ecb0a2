/** Registers the printers and invariants of the languages. Only dumping and verifying load this. */

import "../ir/syntax/print.ts";
import "../ir/typed/print.ts";
import "../ir/flow/print.ts";
import "../ir/flow/verify.ts";
import "../ir/low/print.ts";
import "../ir/low/verify.ts";
import "../ir/low/ssa-verify.ts";
