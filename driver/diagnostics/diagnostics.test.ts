import test from "ava";
import { Crate } from "../../ir/def.ts";
import { Expansion, noSpan, SourceFile, Span, SyntaxContext } from "../../ir/span.ts";
import { project } from "../fixtures/project.ts";
import { parseArguments } from "../options/parse.ts";
import { compileOptions } from "../session.ts";
import { homes } from "../store/format.ts";
import { renderDiagnostics, visibleDiagnostics } from "./report.ts";

const file = new SourceFile("a.rs", 'let x: i32 = "one";\n\t名前 + e\u0301e\n\nm!(\x1b);\n', 2021);
const at = (text, context = null) =>
  new Span(file, file.text.indexOf(text), file.text.indexOf(text) + text.length, context);
const local = new Crate("a", 2021, false);
const callOf = (crate) =>
  new SyntaxContext(new Expansion(crate.define("Macro", "m", null, noSpan), at("m!"), "opaque"), null);

function render(diagnostics, ...options) {
  const settings = parseArguments(["--color=never", ...options]);
  const all = [diagnostics]
    .flat()
    .map((parts) => ({ severity: "error", code: null, span: null, message: "bad", ...parts }));
  const cx = { crate: local, options: compileOptions(settings, {}), diagnostics: { all, findings: [], errorCount: 0 } };
  return renderDiagnostics(visibleDiagnostics(cx), settings);
}

const check = (t, diagnostic, lines) => t.is(render(diagnostic), `${lines.join("\n")}\n`);

test(
  "labels hang under their ranges, and notes follow",
  check,
  {
    span: at('"one"'),
    code: "E0308",
    label: "a string",
    secondary: [{ span: at("i32"), message: "wanted here" }],
    notes: ["a note"],
    help: "a hint",
  },
  [
    "a.rs:1:14: error: bad [E0308]",
    '    1 | let x: i32 = "one";',
    "      |        ~~~   ^~~~~",
    "      |        |     |",
    "      |        |     a string",
    "      |        wanted here",
    "a.rs:1:14: note: a note",
    "a.rs:1:14: help: a hint",
  ],
);

test("carets line up under tabs, wide letters and combining marks", check, { span: at("e\u0301e") }, [
  "a.rs:2:7: error: bad",
  "    2 |     名前 + e\u0301e",
  "      |            ^~",
]);

test("a local macro gets a backtrace, and control characters are not shown", check, { span: at("x", callOf(local)) }, [
  "a.rs:1:5: error: bad",
  '    1 | let x: i32 = "one";',
  "      |     ^",
  "a.rs:4:1: note: in the expansion of the macro `m`",
  "    4 | m!(\ufffd);",
  "      | ^~",
]);

test("an error inside another crate's macro is shown at the call, unless it points at the user's text", (t) => {
  const std = new Crate("std", 2021, true);
  const theirs = new SourceFile("macros.rs", "x", 2021);
  homes.set(theirs, { crate: std, index: 0 });
  t.is(
    render({ span: new Span(theirs, 0, 1, callOf(std)) }, "--error-format=short"),
    "a.rs:4:1: error: bad\na.rs:4:1: note: this arises inside the macro `m`\n",
  );
  t.is(render({ span: at("x", callOf(std)) }, "--error-format=short"), "a.rs:1:5: error: bad\n");
});

test("JSON counts bytes and code points as rustc does", (t) => {
  const { level, code, spans } = JSON.parse(render({ span: at("+"), code: "E0369" }, "--error-format=json"));
  t.like({ level, code }, { level: "error", code: { code: "E0369" } });
  t.like(spans[0], { byte_start: 28, byte_end: 29, line_start: 2, column_start: 5, column_end: 6, is_primary: true });
});

test("lint levels silence and promote warnings", (t) => {
  const warning = { severity: "warning", code: "dead_code" };
  t.is(render(warning), "swarf: warning: bad [dead_code]\n");
  t.is(render(warning, "-w") + render(warning, "-A", "dead-code") + render(warning, "-Werror", "-Adead_code"), "");
  t.is(render(warning, "-D", "warnings"), "swarf: error: bad [dead_code]\n");
  t.is(render(warning, "-Werror", "--cap-lints=warn"), render(warning));
});

test("-fmax-errors cuts the list, and colour can be forced", (t) => {
  t.is(
    render([{}, { message: "worse" }], "-fmax-errors=1"),
    "swarf: error: bad\ncompilation terminated due to -fmax-errors=1.\n",
  );
  t.true(render({}, "-fdiagnostics-color=always").includes("\x1b[01;31merror:\x1b[m"));
});

const rename = { span: at("x"), replacement: "_x", message: "rename it", isCertain: true };

test("a suggestion shows the line as it would be", check, { span: at("x"), suggestions: [rename] }, [
  "a.rs:1:5: error: bad",
  '    1 | let x: i32 = "one";',
  "      |     ^",
  "a.rs:1:5: help: rename it",
  '    1 | let _x: i32 = "one";',
  "      |     ~~",
]);

test("without source lines a suggestion quotes its text, and JSON carries it for editors", (t) => {
  t.regex(render({ suggestions: [rename] }, "--error-format=short"), /^a.rs:1:5: help: rename it: `_x`$/m);
  const [help] = JSON.parse(render({ suggestions: [rename] }, "--error-format=json")).children;
  t.like(help.spans[0], { byte_start: 4, suggested_replacement: "_x", suggestion_applicability: "MachineApplicable" });
});

test("JSON counts the bytes of the file as it is saved", (t) => {
  const { path } = project(t, { "a.rs": "\ufeffé\r\nx\r\n" });
  const span = new Span(new SourceFile(path("a.rs"), "é\nx\n", 2021), 2, 3, null);
  t.like(JSON.parse(render({ span }, "--error-format=json")).spans[0], { byte_start: 7, byte_end: 8, line_start: 2 });
});

test("a repeated diagnostic is shown once", (t) => {
  t.is(render([{ span: at("x") }, { span: at("x") }], "--error-format=short"), "a.rs:1:5: error: bad\n");
});
