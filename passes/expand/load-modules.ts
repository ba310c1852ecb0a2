/**
 * Reads and parses the file of each `mod name;` that the last round found. The modules are the next round's fragments.
 *
 *     mod a;    →    mod a { …the items of a.rs or a/mod.rs… }
 */

import { join, normalize } from "node:path";
import { Collected, Unexpanded } from "../../ir/syntax/expanding.ts";
import type { Item } from "../../ir/syntax/nodes.ts";
import { reasonOf } from "../../ir/system-error.ts";
import { Stop } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { findMeta } from "./loop/attributes.ts";
import { beneath, directoryOfFile } from "./loop/directories.ts";
import { expansionOf, type Fragment, type PendingModule } from "./loop/state.ts";

export const loadModules = definePass({
  name: "load-modules",
  summary: "reads the files of `mod name;` declarations",
  from: Collected,
  to: Unexpanded,
  run: (work, cx) => {
    if (work.kind === "Finished") return work;
    const fragments = expansionOf(cx)
      .modules.splice(0)
      .map(
        (pending): Fragment => ({ kind: "ItemsFragment", hole: pending.hole.id, items: [loadOrStandIn(cx, pending)] }),
      );
    return { kind: "Round", fragments } as const;
  },
});

/** A module that cannot be loaded is empty, and the names that are missing from it are not reported. */
function loadOrStandIn(cx: Context, pending: PendingModule): Item {
  try {
    return load(cx, pending);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    pending.hole.hasFailed = true;
    return { ...pending.item, kind: "Module", items: [] };
  }
}

function load(cx: Context, { hole, item }: PendingModule): Item {
  const { span, name } = item;
  const { directory, scope } = hole.place;
  const explicit = findMeta(cx, item.attributes, "path")?.value ?? null;
  if (explicit === null && scope.kind === "Block") {
    cx.diagnostics.fatal(span, null, "a module inside a block needs a body or a `#[path]` attribute");
  }
  const base = join(directory.path, directory.stem, name.name);
  const candidates =
    explicit === null
      ? [
          { path: `${base}.rs`, stem: name.name },
          { path: join(base, "mod.rs"), stem: "" },
        ]
      : [{ path: beneath(directory.path, explicit), stem: "" }];
  const found = candidates.flatMap((candidate) => {
    const bytes = read(cx, candidate.path, item);
    return bytes === null ? [] : [{ ...candidate, bytes }];
  });
  const paths = candidates.map(({ path }) => `\`${path}\``);
  if (found.length === 0) {
    const help = `create ${paths.join(" or ")}`;
    cx.diagnostics.fatal(span, explicit === null ? "E0583" : null, `file not found for module \`${name.name}\``, {
      help,
    });
  }
  if (found.length > 1)
    cx.diagnostics.fatal(span, "E0761", `the module \`${name.name}\` is in both ${paths.join(" and ")}`);

  const [{ path, stem, bytes }] = found;
  if (directory.files.some((file) => normalize(file) === normalize(path))) {
    cx.diagnostics.fatal(span, null, `circular modules: \`${path}\` includes itself`);
  }
  hole.moduleDirectory = directoryOfFile(path, stem, directory);
  const { attributes, items } = cx.lowering.parseFile(cx, path, bytes, cx.crate.edition);
  return { ...item, kind: "Module", attributes: [...item.attributes, ...attributes], items };
}

/** Null if there is no such file. */
function read(cx: Context, path: string, { span }: Item): Uint8Array | null {
  try {
    return cx.readFile(path);
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : null;
    if (code === "ENOENT" || code === "ENOTDIR") return null;
    return cx.diagnostics.fatal(span, null, `cannot read \`${path}\`: ${reasonOf(error)}`);
  }
}
