/**
 * Starts the cache of instances, so that a first program finds in it what most programs need. No list says what that is:
 * it is what the library's own code needs of the crates that know no operating system.
 */

import { join } from "node:path";
import { type Crate, Def } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import { someType } from "../../ir/types/fold.ts";
import { headOf } from "../../ir/types/intern.ts";
import { isForeign, isPrebuilt } from "../../sema/linkage.ts";
import { attempt } from "../analysis.ts";
import { writeFiles } from "../files.ts";
import { lowBody, useInstanceCache } from "../generate/bodies.ts";
import { encodeInstances } from "../store/instance-file.ts";
import type { Builder } from "./builder.ts";
import { firstFileName, isStorable, variantOf } from "./instances.ts";

/** Those of a build with no option, and of one with `-O`. */
const LEVELS = [0, 2] as const;

/** `reached` is what compiling the archive lowered. The files go to `folder`. */
export function storeCommonInstances(
  builder: Builder,
  crates: readonly Crate[],
  reached: readonly Instance[],
  folder: string,
): void {
  const portable = new Set(builder.cache.closureOf("alloc").map(({ name }) => name));
  const isCommon = (instance: Instance): boolean =>
    !isPrebuilt(instance) &&
    !isForeign(instance.def) &&
    !someType(instance.item, (type) => {
      const head = headOf(type);
      return head instanceof Def && !portable.has(head.crate.name);
    });
  const common = reached.filter(isCommon);
  LEVELS.forEach((optimization, round) => {
    const session = builder.session(
      builder.opened.open("std"),
      Object.assign(builder.librarySettings(), { optimization }),
    );
    for (const crate of crates) session.include(crate);
    const lowered = useInstanceCache(session, { find: () => undefined });
    const succeeded = attempt(session, () =>
      common.forEach((instance, index) => {
        builder.progress.advance(round * common.length + index, LEVELS.length * common.length);
        lowBody(session, instance);
      }),
    );
    // An error is for the program that reaches it to report.
    if (!succeeded) return;
    const content = encodeInstances([...lowered].filter(([, body]) => isStorable(body)));
    writeFiles([{ path: join(folder, firstFileName(variantOf(session.options))), content }]);
  });
}
