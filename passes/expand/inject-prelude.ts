/**
 * Links the standard library and imports its prelude, unless the crate's attributes say not to.
 *
 *                            #[macro_use] extern crate std as _;
 *                       →    #[prelude_import] use ::std::prelude::rust_2021::*;
 *     fn main() {}           fn main() {}
 */

import { Surface } from "../../ir/syntax/surface.ts";
import { preludesOf } from "../../sema/names/preludes.ts";
import { definePass } from "../pass.ts";
import { findAttribute } from "./loop/attributes.ts";
import { configure } from "./loop/cfg.ts";

export const injectPrelude = definePass({
  name: "inject-prelude",
  summary: "adds `extern crate std` and the import of its prelude",
  from: Surface,
  to: Surface,
  run: (file, cx) => {
    const { edition } = cx.crate;
    const parse = (path: string, text: string): typeof file =>
      cx.lowering.parseFile(cx, path, new TextEncoder().encode(text), edition);

    const given = cx.options.crateAttributes.flatMap((text) => parse("<command line>", `#![${text}]`).attributes);
    const configured = configure(cx, [...file.attributes, ...given]);
    const attributes = configured ?? [];
    const items = configured === null ? [] : file.items;
    if (findAttribute(attributes, "no_core")) return { ...file, attributes, items };

    const library = findAttribute(attributes, "no_std") ? "core" : "std";
    preludesOf(cx).crates.set("core", null).set(library, null);
    const prelude = parse(
      "<prelude>",
      `#[macro_use] extern crate ${library}${edition === 2015 ? "" : " as _"};
       #[prelude_import] use ::${library}::prelude::rust_${edition}::*;`,
    );
    return { ...file, attributes, items: [...prelude.items, ...items] };
  },
});
