/** From `Resolved` to `Core`. */

import { fused, pipeline } from "../../nanopass/index.ts";
import { desugarAsyncClosures } from "./desugar-async-closures.ts";
import { desugarAwait } from "./desugar-await.ts";
import { desugarDestructuring } from "./desugar-destructuring.ts";
import { desugarFor } from "./desugar-for.ts";
import { desugarFormatArguments } from "./desugar-format-arguments.ts";
import { desugarRanges } from "./desugar-ranges.ts";
import { desugarTry } from "./desugar-try.ts";
import { desugarTryBlocks } from "./desugar-try-blocks.ts";
import { desugarWhile } from "./desugar-while.ts";
import { dropParentheses } from "./drop-parentheses.ts";
import { extendTemporaries } from "./extend-temporaries.ts";
import { findBlockTails } from "./find-block-tails.ts";
import { inlineFormatArguments } from "./inline-format-arguments.ts";

export const desugar = pipeline(
  desugarDestructuring,
  desugarTryBlocks,
  fused(dropParentheses, findBlockTails, inlineFormatArguments),
  fused(
    desugarFor,
    desugarWhile,
    desugarTry,
    desugarRanges,
    desugarAwait,
    desugarAsyncClosures,
    desugarFormatArguments,
    extendTemporaries,
  ),
);
