import { pipeline } from "../../nanopass/index.ts";
import { buildTokenTrees } from "./build-token-trees.ts";
import { decodeSource } from "./decode-source.ts";
import { lex } from "./lex.ts";
import { parse } from "./parse.ts";

export const syntaxStage = pipeline(decodeSource, lex, buildTokenTrees, parse);
