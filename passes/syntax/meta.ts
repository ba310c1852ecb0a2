import type { Diagnostics } from "../../ir/diagnostic.ts";
import type { Attribute, Meta } from "../../ir/syntax/attribute.ts";
import type { Expr, Path } from "../../ir/syntax/nodes.ts";

/** The path, joined by `::`. `unsafe(…)` is looked through. */
export declare function attributeName(attribute: Attribute): string;
/** Null, with no error, if the tokens are not of the usual shape. `expand` serves `name = concat!(…)`. */
export declare function metaOf(
  attribute: Attribute,
  diagnostics: Diagnostics,
  expand?: (value: Expr) => Expr,
): Meta | null;
/** The predicate of `#[cfg(predicate)]`. Null after an error. */
export declare function cfgPredicateOf(attribute: Attribute, diagnostics: Diagnostics): Meta | null;
/** The parts of `#[cfg_attr(predicate, attributes…)]`. Null after an error. */
export declare function splitCfgAttribute(
  attribute: Attribute,
  diagnostics: Diagnostics,
): { readonly predicate: Meta; readonly attributes: readonly Attribute[] } | null;
/** The paths of `#[derive(paths…)]`. */
export declare function derivePathsOf(attribute: Attribute, diagnostics: Diagnostics): readonly Path[];
