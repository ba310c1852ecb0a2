/** The linker reads an archive without any check, so a seal beside it says what it held when it was made. */

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { writeFiles } from "../files.ts";
import { DamagedFile } from "../store/record-file.ts";
import { stampOf } from "./cache.ts";

const digestOf = (path: string): string => createHash("sha256").update(readFileSync(path)).digest("hex");

export function seal(path: string): void {
  writeFiles([{ path: `${path}.seal`, content: `${stampOf(path)}\n${digestOf(path)}` }]);
}

/** Gives the path if the file is whole. It is read only if it has been touched. */
export function unbroken(path: string): string {
  if (!existsSync(path)) throw new DamagedFile(path);
  if (!existsSync(`${path}.seal`)) return path;
  const [stamp, digest] = readFileSync(`${path}.seal`, "utf8").split("\n");
  if (stamp !== stampOf(path) && digest !== digestOf(path)) throw new DamagedFile(path);
  return path;
}
