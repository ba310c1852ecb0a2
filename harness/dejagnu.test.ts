import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import test from "ava";
import { execa, execaSync } from "execa";
import { swarfCommand } from "../driver/installation.ts";
import { readSum } from "./report/compare-sums.ts";

const title = "DejaGnu's runtest reaches the same verdicts";

if (execaSync("runtest", ["--version"], { reject: false }).failed) {
  test.skip(`${title} (needs the dejagnu package)`, (t) => t.fail());
} else {
  test(title, async (t) => {
    const cwd = mkdtempSync(join(tmpdir(), "swarf-dejagnu-"));
    t.teardown(() => rmSync(cwd, { recursive: true }));
    // Both tools name a test by its path from the folder `testsuite`.
    const suite = join(cwd, "testsuite");
    cpSync(fileURLToPath(new URL("fixtures/dejagnu", import.meta.url)), suite, { recursive: true });

    const env = { SWARF: swarfCommand.map((word) => `{${word}}`).join(" ") };
    const [node, ...swarf] = swarfCommand;
    const [theirs, ours] = await Promise.all([
      execa("runtest", ["--tool", "swarf", "--srcdir", suite], { cwd, env, reject: false }),
      execa(node, [...swarf, "check-rust", "-j1"], { cwd, reject: false }),
    ]);

    const verdicts = (file) => Object.fromEntries(readSum(readFileSync(join(cwd, file), "utf8")));
    const counts = (file) => readFileSync(join(cwd, file), "utf8").match(/^# of .*/gm);
    t.deepEqual(verdicts("rust.sum"), verdicts("swarf.sum"));
    t.deepEqual(counts("rust.sum"), counts("swarf.sum"));
    t.is(counts("rust.sum").length, 6, "every kind of verdict occurs");
    t.is(verdicts("rust.sum")["swarf.dg/cases/output-matches.rs output pattern test"], "PASS");
    t.deepEqual([ours.exitCode, theirs.exitCode], [1, 1]);
  });
}
