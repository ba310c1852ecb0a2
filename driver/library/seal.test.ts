import { rmSync, utimesSync } from "node:fs";
import test from "ava";
import { project } from "../fixtures/project.ts";
import { DamagedFile } from "../store/record-file.ts";
import { seal, unbroken } from "./seal.ts";

test("a sealed file may be touched, but not changed or removed", (t) => {
  const { path, write } = project(t, { "library.a": "code" });
  const archive = path("library.a");
  seal(archive);
  utimesSync(archive, 1, 1);
  t.is(unbroken(archive), archive);
  write("library.a", "c0de");
  t.throws(() => unbroken(archive), { instanceOf: DamagedFile });
  rmSync(archive);
  t.throws(() => unbroken(archive), { instanceOf: DamagedFile });
});
