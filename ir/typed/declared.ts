import { extendLanguage } from "../../nanopass/index.ts";
import { Resolved } from "../syntax/resolved.ts";

/** One item's declaration, as the unit of the checks that need no body. */
export const Declared = extendLanguage(Resolved, { name: "Declared", root: "Declaration" });
