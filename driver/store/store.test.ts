import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "ava";
import { Crate } from "../../ir/def.ts";
import { Instance } from "../../ir/instance.ts";
import { Expansion, noSpan, SourceFile, Span, SyntaxContext } from "../../ir/span.ts";
import { Table } from "../../ir/table.ts";
import { intern } from "../../ir/types/intern.ts";
import { CrateReader } from "./read.ts";
import { DamagedFile, RecordFile } from "./record-file.ts";
import { encodeCrate } from "./write.ts";

const folder = mkdtempSync(join(tmpdir(), "swarf-test-"));
test.after.always(() => rmSync(folder, { recursive: true }));

const facts = new Table("test facts");
const scratch = new Table("test scratch", false);

let files = 0;
function save(crate) {
  const path = join(folder, `${files++}.crate`);
  writeFileSync(path, encodeCrate(crate, "key"));
  return path;
}

const open = (path, ...others) =>
  new CrateReader(new RecordFile(path), ({ name }) => others.find((crate) => crate.name === name)).crate;

/** A crate with a macro, and a struct that came from a call of it. */
function sample() {
  const crate = new Crate("base", 2021, true);
  const file = new SourceFile("base.rs", "macro m\nstruct Größe;\n", 2021);
  const root = crate.define("Module", "", null, noSpan);
  const macro = crate.define("Macro", "m", root, new Span(file, 0, 7, null));
  const context = new SyntaxContext(new Expansion(macro, new Span(file, 6, 7, null), "opaque"), null);
  const struct = crate.define("Struct", "Größe", root, new Span(file, 15, 20, context));
  const type = intern("Adt", struct, [intern("Value", 7n, [])]);
  facts.set(struct, { type, glue: Instance.of("DropGlue", macro, [type]), context, padding: "x".repeat(20_000) });
  scratch.set(struct, 1);
  return crate;
}

test("definitions, spans and entries come back", (t) => {
  const crate = open(save(sample()));
  const struct = crate.def(2);
  t.deepEqual(
    [crate.defCount, struct.kind, `${struct}`, `${struct.span}`],
    [3, "Struct", "base::Größe", "base.rs:2:8"],
  );
  t.is(crate.root.span, noSpan);
  t.is(struct.span.context.expansion.macro, crate.def(1));
  t.is(facts.get(struct).context, struct.span.context);
  t.is(facts.get(struct).type, intern("Adt", struct, [intern("Value", 7n, [])]));
  t.is(facts.get(struct).glue, Instance.of("DropGlue", crate.def(1), [facts.get(struct).type]));
  t.is(facts.find(crate.root), undefined);
  t.is(scratch.find(struct), undefined);
});

test("a context stays one object across crates, even when its owner is written again", (t) => {
  const base = open(save(sample()));
  const user = new Crate("user", 2018, false);
  user.dependencies.push(base);
  facts.set(user.define("Module", "", null, noSpan), [base.def(2), base.def(2).span.context]);
  const userPath = save(user);

  facts.set(base.root, new SourceFile("other.rs", "", 2021));
  const rewritten = open(save(base));
  const reopened = open(userPath, rewritten);
  const [def, context] = facts.get(reopened.root);
  t.is(reopened.dependencies[0], rewritten);
  t.is(def, rewritten.def(2));
  t.is(context, def.span.context);
  t.is(facts.get(rewritten.root).path, "other.rs");
});

test("a value that cannot be stored is named", (t) => {
  const crate = sample();
  facts.set(crate.def(1), { when: new Date() });
  t.throws(() => save(crate), { message: /base::m in the table test facts .* class Date/ });
});

test("a changed byte or a cut anywhere is noticed, never misread", (t) => {
  const path = save(sample());
  const whole = readFileSync(path);
  const check = (bytes) => {
    writeFileSync(path, bytes);
    t.throws(() => save(open(path)), { instanceOf: DamagedFile });
  };
  for (const offset of [0, 9, 13, 17, 21, 60, 900, 9000, whole.length - 1]) {
    check(whole.map((byte, index) => (index === offset ? byte ^ 4 : byte)));
    check(whole.subarray(0, offset));
  }
});
