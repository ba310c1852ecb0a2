import test from "ava";
import { runCommand } from "./commands.ts";
import { project } from "./fixtures/project.ts";

const echo = (words, cwd) =>
  runCommand([process.execPath, "-e", "console.error(JSON.stringify(process.argv.slice(1)))", "--", ...words], cwd);

test.serial("every word reaches the command as it is", async (t) => {
  const { path, list } = project(t);
  for (const words of [["", " a  b ", "'", '"', "\\", "*", "$HOME", "`touch x`", "; touch y", "é"], ["two\nlines"]])
    t.deepEqual(await echo(words, path(".")), { succeeded: true, messages: `${JSON.stringify(words)}\n` });
  t.deepEqual(list(), []);
});

test.serial("a command has the folder and the environment of the moment", async (t) => {
  const { path } = project(t, { "here/mark": "found" });
  for (const value of ["first", "second"]) {
    process.env.SWARF_TEST_VALUE = value;
    const { messages } = await runCommand(["sh", "-c", "echo $(cat mark) $SWARF_TEST_VALUE >&2"], path("here"));
    t.is(messages, `found ${value}\n`);
  }
});

test.serial("a failure is told from a command that is missing", async (t) => {
  const failing = ["sh", "-c", "echo unseen; printf partial >&2; exit 3"];
  t.deepEqual(await runCommand(failing), { succeeded: false, messages: "partial" });
  await t.throwsAsync(runCommand(["no-such-command"]), { code: "ENOENT" });
});
