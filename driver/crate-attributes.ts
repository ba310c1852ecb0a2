/** `#![crate_type]` and `#![crate_name]` decide what is built, so they are read before the crate is compiled. */

import { Diagnostics } from "../ir/diagnostic.ts";
import { metaOf } from "../passes/syntax/meta.ts";
import { parseText } from "../passes/syntax/parse-text.ts";
import type { Source } from "./compilation.ts";
import { addCrateTypes } from "./options/cargo.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { crateName } from "./options/table.ts";

/** The command line's crate type wins over the file's. Their names must agree. */
export function adoptCrateAttributes(settings: Settings, { path, bytes }: Source): void {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!text.includes("crate_type") && !text.includes("crate_name")) return;
  const isTypeGiven = settings.crateTypes.length > 0;
  for (const attribute of parseText(bytes, settings.edition, path).attributes) {
    const [{ name }] = attribute.path;
    const value = name === "crate_type" || name === "crate_name" ? metaOf(attribute, new Diagnostics())?.value : null;
    if (value === null || value === undefined) continue;
    try {
      if (name === "crate_name") adoptName(settings, crateName(value));
      else if (!isTypeGiven) addCrateTypes(settings, value);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new UsageError(`${attribute.span}: \`#![${name} = ${JSON.stringify(value)}]\`: ${error.message}`);
    }
  }
}

function adoptName(settings: Settings, name: string): void {
  if ((settings.crateName ?? name) !== name)
    throw new UsageError(`the crate is already named \`${settings.crateName}\``);
  settings.crateName = name;
}
