/** `Surface` as Rust source. Parsing what this prints gives the same tree. */

import type { AnyNode } from "../../../nanopass/index.ts";
import { expressionForms } from "./expressions.ts";
import { itemForms } from "./items.ts";
import { patternForms } from "./patterns.ts";
import { type FormTable, layOut, printer } from "./printer.ts";
import { typeForms } from "./types.ts";

export const surfaceForms: FormTable = { ...itemForms, ...typeForms, ...patternForms, ...expressionForms };

export const printSurface = (node: AnyNode): string => layOut(printer(surfaceForms)(node));
