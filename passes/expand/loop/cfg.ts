/** Evaluates `cfg` predicates, and applies `cfg` and `cfg_attr` to a list of attributes. */

import type { Attribute, Meta } from "../../../ir/syntax/attribute.ts";
import type { Context } from "../../../sema/context.ts";
import { lintUnexpectedCfg } from "../../lints/unexpected-cfgs.ts";
import { attributeName, cfgPredicateOf, splitCfgAttribute } from "../../syntax/meta.ts";
import { featureTable, requireFeature } from "../validate/features.ts";

const UNSTABLE_NAMES = featureTable(`fmt_debug overflow_checks:cfg_overflow_checks relocation_model:cfg_relocation_model
  sanitize:cfg_sanitize target_has_atomic_equal_alignment:cfg_target_has_atomic_equal_alignment
  target_has_atomic_load_store:cfg_target_has_atomic target_thread_local:cfg_target_thread_local ub_checks:cfg_ub_checks`);

export function evaluateCfg(cx: Context, predicate: Meta): boolean {
  const { name, value, items, form, span } = predicate;
  if (value === null && (name === "all" || name === "any" || name === "not")) {
    const results = items.map((item) => evaluateCfg(cx, item));
    if (name !== "not") return name === "all" ? !results.includes(false) : results.includes(true);
    if (results.length === 1) return !results[0];
    cx.diagnostics.error(span, "E0536", "`not` takes exactly one predicate");
  } else if (name === "" && form === "other literal" && (value === "true" || value === "false")) {
    requireFeature(cx, span, `\`cfg(${value})\``, "cfg_boolean_literals");
    return value === "true";
  } else if (name === "" || form === "other literal") {
    cx.diagnostics.error(span, "E0565", 'a `cfg` predicate is `name` or `name = "value"`');
  } else if (items.length > 0 || form === "empty list") {
    cx.diagnostics.error(span, "E0537", `\`${name}\` is not a \`cfg\` operator`, { help: "use `all`, `any` or `not`" });
  } else {
    const feature = UNSTABLE_NAMES.get(name);
    if (feature !== undefined) requireFeature(cx, span, `\`cfg(${name})\``, feature);
    lintUnexpectedCfg(cx, predicate);
    return cx.options.cfg.has(value === null ? name : `${name}="${value}"`);
  }
  return false;
}

/** The attributes that remain, or null if their owner is configured out. */
export function configure(cx: Context, attributes: readonly Attribute[]): readonly Attribute[] | null {
  if (!attributes.some(needsConfiguring)) return attributes;
  const kept: Attribute[] = [];
  const apply = (attribute: Attribute): boolean => {
    if (isFromPrelude(attribute)) return apply({ ...attribute, path: attribute.path.slice(-1) });
    switch (attributeName(attribute)) {
      case "cfg": {
        const predicate = cfgPredicateOf(attribute, cx.diagnostics);
        return predicate === null || evaluateCfg(cx, predicate);
      }
      case "cfg_attr": {
        const parts = splitCfgAttribute(attribute, cx.diagnostics);
        return parts === null || !evaluateCfg(cx, parts.predicate) || parts.attributes.every(apply);
      }
      case "test":
      case "bench":
        kept.push(attribute);
        return cx.options.test;
      default:
        kept.push(attribute);
        return true;
    }
  };
  return attributes.every(apply) ? kept : null;
}

/** `#[core::prelude::v1::derive]` is `#[derive]`. */
const isFromPrelude = ({ path }: Attribute): boolean =>
  path.length === 4 && path[1].name === "prelude" && ["core", "std", "$crate"].includes(path[0].name);

function needsConfiguring(attribute: Attribute): boolean {
  const { name } = attribute.path[0];
  return isFromPrelude(attribute) || name === "cfg" || name === "cfg_attr" || name === "test" || name === "bench";
}
