import test from "ava";
import fc from "fast-check";
import { Decoder, readValue } from "./decoder.ts";
import { Encoder } from "./encoder.ts";

class Colour {
  constructor(name) {
    this.name = name;
  }
}

function encode(values) {
  const encoder = new Encoder((value) => {
    if (!(value instanceof Colour)) throw new Error("not a leaf");
    encoder.leaf(3);
    encoder.string(value.name);
  });
  for (const value of values) encoder.record("values", () => encoder.value(value));
  return encoder.sections;
}

function decode(sections, index) {
  const all = [...sections.values()];
  const startOf = (section) => all.slice(0, all.indexOf(section)).reduce((sum, { bytes }) => sum + bytes.length, 0);
  const locate = (name, index) => startOf(sections.get(name)) + sections.get(name).offsets[index];
  const decoder = new Decoder({ bytes: Buffer.concat(all.map(({ bytes }) => bytes)), locate }, (sort) => [
    sort,
    decoder.string(),
  ]);
  return decoder.record("values", index, readValue);
}

test("any plain value comes back equal, whatever is stored beside it", (t) => {
  const value = fc.anything({ withBigInt: true, withMap: true, withSet: true, withUnicodeString: true });
  fc.assert(fc.property(value, value, (first, second) => void t.deepEqual(decode(encode([first, second]), 1), second)));
});

test("bytes, extreme numbers and awkward keys come back", (t) => {
  const values = [Uint8Array.of(0, 255), -0, NaN, 2 ** 31, -1, 2n ** 127n, { kind: 1 }, { '"}': 1, kind: '"' }];
  t.deepEqual(decode(encode([values]), 0), values);
});

test("a shape and a string are stored once", (t) => {
  const sections = encode([1, 2, 3].map((id) => ({ kind: "Variable", name: "x", id })));
  t.is(sections.get("shapes").count, 1);
  t.deepEqual(sections.get("values").offsets, [0, 6, 12, 18]);
});

test("leaves go through the hooks", (t) => {
  t.deepEqual(decode(encode([{ fill: new Colour("red") }]), 0), { fill: [3, "red"] });
  t.throws(() => encode([new Date()]), { message: "not a leaf" });
  t.throws(() => encode([() => 1]), { message: /function cannot be encoded/ });
});
