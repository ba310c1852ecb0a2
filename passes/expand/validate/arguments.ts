/** What the built-in attributes take as arguments. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Attribute, Meta } from "../../../ir/syntax/attribute.ts";
import { attributeName, metaOf } from "../../syntax/meta.ts";
import { startsLiteral } from "../../syntax/parse/lookahead.ts";
import { hasComputedValue } from "../loop/attributes.ts";

export const TOOLS: ReadonlySet<string> = new Set(["clippy", "diagnostic", "miri", "rust_analyzer", "rustfmt"]);

/** `#[word]`, `#[list(…)]` or `#[value = "…"]`. */
type Shape = "word" | "list" | "value";
type Check = (meta: Meta, diagnostics: Diagnostics) => void;
type Forms = Partial<Record<Shape, Check | null>>;

const lints: Check = ({ items }, diagnostics) => {
  for (const { name, value, span, items: nested } of items) {
    const [tool, lint] = name.split("::");
    if (name === "" || nested.length > 0 || (value !== null && name !== "reason")) {
      diagnostics.error(span, "E0452", "malformed lint attribute: expected the name of a lint");
    } else if (lint !== undefined && !TOOLS.has(tool) && tool !== "rustdoc" && tool !== "rustc") {
      diagnostics.error(span, "E0710", `unknown tool \`${tool}\` in the name of a lint`);
    }
  }
};

const inline: Check = ({ items, span }, diagnostics) => {
  if (items.length !== 1) diagnostics.error(span, "E0534", "`inline(…)` takes one argument");
  else if (items[0].name !== "always" && items[0].name !== "never") {
    diagnostics.error(items[0].span, "E0535", "`inline(…)` takes `always` or `never`");
  }
};

const deprecated: Check = ({ items }, diagnostics) => {
  items.forEach(({ name, value, form, span }, index) => {
    if (name === "" || form === "other literal")
      diagnostics.error(span, "E0565", '`deprecated(…)` takes `since = "…"` and `note = "…"`');
    else if (!["since", "note", "suggestion"].includes(name))
      diagnostics.error(span, "E0541", `unknown key \`${name}\``);
    else if (value === null) diagnostics.error(span, "E0539", `\`${name}\` needs a value`);
    else if (items.findIndex((it) => it.name === name) < index)
      diagnostics.error(span, "E0538", `\`${name}\` is given twice`);
  });
};

const link: Check = ({ items, span }, diagnostics) => {
  const [name, kind, module] = ["name", "kind", "wasm_import_module"].map((key) => items.find((it) => it.name === key));
  if (kind && !["static", "dylib", "framework", "raw-dylib", "link-arg"].includes(kind.value ?? "")) {
    diagnostics.error(kind.span, "E0458", `unknown kind of library \`${kind.value}\``);
  }
  if (kind?.value === "framework" || kind?.value === "raw-dylib") {
    diagnostics.error(kind.span, "E0455", `a library of the kind \`${kind.value}\` cannot be linked on this target`);
  }
  if (name?.value === "") diagnostics.error(name.span, "E0454", "the name of a library cannot be empty");
  if (!name && !module) diagnostics.error(span, "E0459", '`#[link]` needs a `name = "…"`');
};

const macroUse: Check = ({ items }, diagnostics) => {
  const stray = items.find(({ name, value, items: nested }) => name === "" || value !== null || nested.length > 0);
  if (stray) diagnostics.error(stray.span, "E0466", "`macro_use(…)` takes the names of macros");
};

const exportName: Check = ({ value, span }, diagnostics) => {
  if (value?.includes("\0")) diagnostics.error(span, "E0648", "the name of a symbol cannot contain a NUL");
};

const limit: Check = ({ name, value, span }, diagnostics) => {
  if (!/^\d{1,19}$/.test(value ?? "")) diagnostics.error(span, null, `\`${name}\` must be a whole number`);
};

const instructionSet: Check = ({ items, span }, diagnostics) => {
  if (items.length === 0) diagnostics.error(span, "E0778", "`instruction_set(…)` takes one argument");
  else diagnostics.error(span, "E0779", `this target has no instruction set \`${items[0].name}\``);
};

/** For each attribute, the shapes that it may have, each with the check of its arguments. */
const FORMS: ReadonlyMap<string, Forms> = new Map<string, Forms>([
  ...["allow", "expect", "warn", "deny", "forbid"].map((name) => [name, { list: lints }] as const),
  ...[
    "cold",
    "global_allocator",
    "no_implicit_prelude",
    "no_main",
    "no_mangle",
    "no_std",
    "non_exhaustive",
    "track_caller",
  ].map((name) => [name, { word: null }] as const),
  ...["crate_name", "link_name", "crate_type", "link_section", "path", "windows_subsystem"].map(
    (name) => [name, { value: null }] as const,
  ),
  ...["feature", "repr", "target_feature"].map((name) => [name, { list: null }] as const),
  ["inline", { word: null, list: inline }],
  ["deprecated", { word: null, value: null, list: deprecated }],
  ["link", { list: link }],
  ["instruction_set", { list: instructionSet }],
  ["recursion_limit", { value: limit }],
  ["type_length_limit", { value: limit }],
  ["macro_use", { word: null, list: macroUse }],
  ["must_use", { word: null, value: null }],
  ["export_name", { value: exportName }],
]);

const EXAMPLES: Readonly<Record<string, string>> = { word: "", list: "(…)", value: ' = "…"' };

export function validateArguments(diagnostics: Diagnostics, attribute: Attribute): void {
  const name = attributeName(attribute);
  const forms = FORMS.get(name);
  if (hasComputedValue(attribute)) return;
  const [equals, value] = attribute.tokens;
  if (equals?.text === "=" && !startsLiteral(value)) {
    diagnostics.error(value.span, null, "the value of an attribute must be a literal");
    return;
  }
  if (forms === undefined) return;
  const meta = metaOf(attribute, diagnostics);
  const isWrapped = attribute.path[0].name === "unsafe";
  const hasList = isWrapped ? (meta?.items.length ?? 0) > 0 : attribute.tokens.length > 0;
  const check =
    meta === null || meta.form === "other literal"
      ? undefined
      : forms[meta.value !== null ? "value" : hasList ? "list" : "word"];
  if (meta !== null && check !== undefined) check?.(meta, diagnostics);
  else {
    const help = `write ${Object.keys(forms)
      .map((shape) => `\`#[${name}${EXAMPLES[shape]}]\``)
      .join(" or ")}`;
    diagnostics.error(attribute.span, null, `malformed \`${name}\` attribute`, { help });
  }
}
