/** Rules about items that the grammar is too lenient to enforce, most of which depend on what holds the item. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Item, Pattern, Syntax } from "../../../ir/syntax/nodes.ts";
import { findAttribute } from "../loop/attributes.ts";
import type { Container } from "../loop/state.ts";

export type Holder = Container["kind"];

const NOUNS = { Function: "function", Const: "constant", Static: "static", TypeAlias: "type" } as const;

export const isPlainName = (pattern: Pattern): boolean =>
  pattern.kind === "WildcardPattern" ||
  (pattern.kind === "NamePattern" && !pattern.byReference && !pattern.mutable && pattern.subpattern === null);

export function validateItem(diagnostics: Diagnostics, item: Item, holder: Holder): void {
  const error = (code: string | null, message: string): void => diagnostics.error(item.span, code, message);
  const inheritsVisibility =
    holder === "trait" || holder === "trait-impl" || ["Impl", "ForeignModule"].includes(item.kind);
  if (inheritsVisibility && item.visibility.kind !== "Private") error("E0449", "a visibility is not permitted here");

  switch (item.kind) {
    case "Function":
      validateFunction(diagnostics, item, holder);
      validateBody(diagnostics, item, item.body !== null, holder);
      break;
    case "Const":
      if (item.name.name === "_" && holder !== "scope") error(null, "an associated constant needs a name");
      validateBody(diagnostics, item, item.value !== null, holder);
      break;
    case "Static":
      if (item.safety !== "default" && holder !== "foreign")
        error(null, `only a foreign static can be \`${item.safety}\``);
      validateBody(diagnostics, item, item.value !== null, holder);
      break;
    case "TypeAlias":
      if (item.bounds.length > 0 && holder !== "trait") error(null, "bounds on this type have no effect");
      validateBody(diagnostics, item, item.type !== null, holder);
      break;
    case "Union":
      if (item.fields.length === 0) error(null, "a union must have at least one field");
      break;
    case "Trait":
      if (item.isAuto && item.generics.parameters.length > 0) error("E0567", "an auto trait cannot be generic");
      if (item.isAuto && item.items.length > 0) error("E0380", "an auto trait cannot have members");
      break;
    case "Impl":
      if (item.isUnsafe && item.trait === null) error("E0197", "an inherent impl cannot be unsafe");
      else if (item.isUnsafe && item.isNegative) error("E0198", "a negative impl cannot be unsafe");
      if (item.isNegative && item.trait === null) error(null, "an inherent impl cannot be negative");
      break;
    case "ForeignModule":
      for (const member of /^(rust|stdcall|fastcall|thiscall)/i.test(item.abi ?? "") ? item.items : []) {
        if (member.kind !== "Function" || member.variadic === null) continue;
        diagnostics.error(member.span, "E0045", `a function with the ABI \`${item.abi}\` cannot be variadic`);
      }
      if (item.isUnsafe) break;
      if (item.span.edition >= 2024) error(null, "`extern` blocks must be unsafe since the 2024 edition");
      for (const member of item.span.edition >= 2024 ? [] : item.items) {
        if ("safety" in member && member.safety !== "default" && item.abi !== "rust-intrinsic")
          diagnostics.error(
            member.span,
            null,
            `only an item of an \`unsafe extern\` block can be marked \`${member.safety}\``,
          );
      }
      break;
  }
}

function validateBody(
  diagnostics: Diagnostics,
  item: Syntax<keyof typeof NOUNS>,
  hasBody: boolean,
  holder: Holder,
): void {
  const subject = `the ${NOUNS[item.kind]} \`${item.name.name}\``;
  if (holder === "foreign" && hasBody) {
    diagnostics.error(item.name.span, null, `${subject} is in an \`extern\` block, so it cannot have a body`);
  } else if (holder !== "foreign" && holder !== "trait" && !hasBody) {
    diagnostics.error(item.span, null, `${subject} is declared without a body`);
  }
}

function validateFunction(diagnostics: Diagnostics, item: Syntax<"Function">, holder: Holder): void {
  const error = (code: string | null, message: string): void => diagnostics.error(item.span, code, message);
  if (item.hasSelf && (holder === "scope" || holder === "foreign")) {
    diagnostics.error(item.parameters[0].span, null, "a `self` parameter is only allowed in traits and impls");
  }
  if (item.isConst && (holder === "trait" || holder === "trait-impl"))
    error("E0379", "a trait's functions cannot be `const`");
  if (item.abi !== null && !/^rust/i.test(item.abi) && findAttribute(item.attributes, "track_caller")) {
    error("E0737", "`#[track_caller]` needs the Rust ABI");
  }
  if (/\P{ASCII}/u.test(item.name.name) && findAttribute(item.attributes, "no_mangle")) {
    error("E0754", "`#[no_mangle]` needs a name in ASCII");
  }
  if (item.isConst && item.isAsync) error(null, "a function cannot be both `const` and `async`");
  if (holder === "foreign") {
    if (item.isConst || item.isAsync || item.abi !== null) error(null, "a foreign function cannot have qualifiers");
  } else {
    if (item.safety === "safe") error(null, "only a foreign function can be `safe`");
    if (item.variadic !== null && (item.safety !== "unsafe" || !item.abi?.startsWith("C"))) {
      diagnostics.error(item.variadic.span, null, 'only foreign and `unsafe extern "C"` functions may be variadic');
    }
  }
  if (item.body !== null) return;
  for (const { pattern } of item.parameters) {
    if (isPlainName(pattern) || (pattern.kind === "NamePattern" && holder !== "foreign" && !pattern.byReference))
      continue;
    const code = holder === "foreign" ? "E0130" : "E0642";
    diagnostics.error(pattern.span, code, "patterns are not allowed in a function without a body");
  }
}
