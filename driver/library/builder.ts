/** What building either layer of the library's cache needs. */

import type { Crate } from "../../ir/def.ts";
import { attempt } from "../analysis.ts";
import { renderDiagnostics } from "../diagnostics/report.ts";
import type { Instruments } from "../instruments.ts";
import { Settings } from "../options/settings.ts";
import { compileOptions, Session } from "../session.ts";
import { Status } from "../status.ts";
import { encodeCrate } from "../store/write.ts";
import { targetOf } from "../targets/measure.ts";
import { writeError } from "../terminal.ts";
import type { LibraryCache } from "./cache.ts";
import { CachedCrates, SetUpFailed } from "./library.ts";
import { Progress } from "./progress.ts";

export class Builder {
  readonly progress: Progress;
  /** The crates of the first layer. */
  readonly opened: CachedCrates;

  constructor(
    readonly cache: LibraryCache,
    readonly settings: Settings,
    readonly instruments: Instruments,
  ) {
    this.progress = new Progress(settings);
    this.opened = new CachedCrates(cache, false);
  }

  /** The library is built one way, whatever the options of the programs that will use it. */
  librarySettings(): Settings {
    const { platform, cc, verbose } = this.settings;
    return Object.assign(new Settings(), { platform, cc, verbose, optimization: 2, crateType: "lib" } as const);
  }

  /** A session in which `crate` is the one being compiled. */
  session(crate: Crate, settings = this.librarySettings()): Session {
    const { cfgs, environment, dependencies, architecture } = this.cache.describe(crate.name);
    settings.cfg.push(...cfgs);
    const options = compileOptions(settings, environment);
    const cfg = [...options.cfg].map((option) => option.replace(/^target_arch=.*/, `target_arch="${architecture}"`));
    return new Session({
      crate,
      target: targetOf(settings),
      options: { ...options, cfg: new Set(cfg) },
      instruments: this.instruments,
      externNames: dependencies,
      findCrate: (name) => (dependencies.includes(name) ? this.opened.open(name) : null),
    });
  }

  /** Reports the errors that `work` meets, and then gives up. */
  requireSuccess<Result>(session: Session, work: () => Result): Result {
    const results: Result[] = [];
    try {
      if (attempt(session, () => results.push(work()))) return results[0];
      throw new SetUpFailed(Status.Error);
    } finally {
      const errors = session.diagnostics.all.filter(({ severity }) => severity === "error");
      writeError(renderDiagnostics(errors, this.settings));
    }
  }

  encode(crate: Crate): Buffer {
    return this.instruments.measure("write crates", () => encodeCrate(crate, this.cache.key));
  }
}
