/** The target `macros`: a generated rule rewrites its input as a model says, and no macro makes expansion throw or hang. */

import * as fc from "fast-check";
import { Compilation } from "../../driver/compilation.ts";
import { Instruments } from "../../driver/instruments.ts";
import { parseArguments } from "../../driver/options/parse.ts";
import { printSurface } from "../../ir/syntax/print/surface.ts";
import { literalPattern } from "../dg/tcl-regex.ts";
import { quoteWord } from "../dg/tcl-words.ts";
import { Choices, decisions } from "./choices.ts";
import { mutated, soup } from "./mutations.ts";
import { catching, type Probe, type Target } from "./target.ts";
import { withTimeLimit } from "./time-limit.ts";
import { arbitrarySyntax } from "./trees.ts";

const OPTIONS = ["--edition=2024", "--crate-type=lib", "-frust-compile-until=expand", "-fverify-ir"];
const HEADER = "#![feature(no_core)]\n#![no_core]\n";

async function errorsIn(bytes: Buffer): Promise<string[]> {
  const settings = parseArguments(OPTIONS);
  const compilation = new Compilation(
    { path: "fuzz.rs", bytes },
    settings,
    await Instruments.create(settings, () => {}),
  );
  withTimeLimit(() => compilation.analyse());
  return compilation.diagnostics.map(({ message }) => message);
}

/** A piece of a rule. Its template writes the parts of each list in reverse order. */
interface Piece {
  readonly matcher: string;
  readonly template: string;
  /** Makes up an input for the matcher, and gives what the template makes of it. */
  instance(): readonly [input: string, output: string];
}

/** Examples of each kind of fragment. */
type Samples = Readonly<Record<string, readonly string[]>>;

const FIXED_SAMPLES: Samples = {
  tt: ["a", "(b c)", "=>", "'a", "1"],
  ident: ["a", "fn", "r#type"],
  lifetime: ["'a", "'static"],
  literal: ["1", "-2.5", '"s"', "true"],
  block: ["{}", "{ a; b }"],
  meta: ["a", "a::b(c)", "a = 1 + 2"],
  path: ["a", "::a::B<C<D>>", "Fn(A) -> B"],
  stmt: ["let a = 1", "a()", "struct A {}"],
  vis: ["pub", "pub(in a)"],
};

function sequence(parts: readonly Piece[], [open, close] = ["", ""]): Piece {
  const join = (texts: readonly string[]): string => `${open}${texts.join(" ")}${close}`;
  return {
    matcher: join(parts.map(({ matcher }) => matcher)),
    template: join(parts.map(({ template }) => template).reverse()),
    instance: () => {
      const instances = parts.map((part) => part.instance());
      return [join(instances.map(([input]) => input)), join(instances.map(([, output]) => output).reverse())];
    },
  };
}

function generateRule(choices: Choices, samples: Samples): Piece {
  let variables = 0;
  const word = (text: string): Piece => ({ matcher: text, template: text, instance: () => [text, text] });
  const variable = (): Piece => {
    const [name, kind] = [`$v${variables++}`, choices.pick(Object.keys(samples))];
    const instance = (): [string, string] => {
      const text = choices.pick(samples[kind]);
      return [text, text];
    };
    // A comma may follow every kind of fragment.
    return sequence([{ matcher: `${name}:${kind}`, template: name, instance }, word(",")]);
  };
  const repetition = (depth: number): Piece => {
    const body = sequence([word("@"), variable(), ...pieces(depth)]);
    const [separator, operator, least, most] = choices.pick([
      ["", "*", 0, 3],
      [";", "*", 0, 3],
      ["=>", "+", 1, 3],
      ["", "?", 0, 1],
    ] as const);
    const instance = (): [string, string] => {
      const rounds = choices.several(least, most, () => body.instance());
      return [
        rounds.map(([input]) => input).join(` ${separator} `),
        rounds.map(([, output]) => output).join(` ${separator} `),
      ];
    };
    const suffix = separator + operator;
    return sequence([
      { matcher: `$(${body.matcher})${suffix}`, template: `$(${body.template})${suffix}`, instance },
      word("end"),
    ]);
  };
  const pieces = (depth: number): Piece[] =>
    choices.several(0, depth === 0 ? 0 : 3, () =>
      choices.any(
        variable,
        () => word(choices.pick(["a", "fn", "..=", "1"])),
        () =>
          sequence(
            pieces(depth - 1),
            choices.pick([
              ["(", ")"],
              ["[", "]"],
              ["{", "}"],
            ]),
          ),
        () => sequence([repetition(depth - 1)], ["[", "]"]),
      ),
    );
  return sequence([variable(), ...pieces(3)]);
}

const squeezed = (text: string): string => text.replace(/\s/g, "");

function modelProbe(rule: Piece): Probe {
  const [input, output] = rule.instance();
  const definition = `macro_rules! m { (${rule.matcher}) => { compile_error!(stringify!(${rule.template})); } }`;
  const pattern = [...squeezed(output)].map(literalPattern).join("\\s*");
  return {
    source: Buffer.from(`${HEADER}${definition}\nm!(${input});\n`),
    edition: 2024,
    takesAnyText: false,
    check: (source) =>
      catching(async () => {
        const [message = "nothing"] = await errorsIn(source);
        return squeezed(message) === squeezed(output)
          ? null
          : `a macro should give \`${output}\`, but gave: ${message}`;
      }),
    directives: () => [`dg-options "${OPTIONS.join(" ")}"`, `dg-error ${quoteWord(pattern)} "" { target *-*-* } 0`],
  };
}

const robustnessProbe = (text: string): Probe => ({
  source: Buffer.from(text.startsWith(HEADER) ? text : HEADER + text),
  edition: 2024,
  takesAnyText: true,
  check: (source) => catching(() => (source.includes("#![no_core]") ? errorsIn(source).then(() => null) : null)),
  directives: () => [`dg-options "${OPTIONS.join(" ")}"`, 'dg-prune-output ": error: "'],
});

// No built-in that reads files is among these.
const BUILTINS = ["asm", "assert", "cfg", "concat", "env", "format_args", "line", "option_env", "stringify"];
const DERIVES = "Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd";
const MACRO_WORDS = [
  "$a",
  "$b",
  "$a:tt",
  "$b:expr",
  "$($a:tt)*",
  "$($a)*",
  "$($b:ty),+",
  "$($b)+",
  "$crate",
  "$$",
  "m!()",
];
const FUNCTIONS = ["count($a)", "index()", "len(1)", "ignore($a)", "concat($a, b)"].map((call) => `\${${call}}`);

export const macrosTarget: Target = {
  batch: 100,
  probes: () => {
    const printed = (sort: "Expr" | "Type" | "Pattern" | "Item"): fc.Arbitrary<string[]> =>
      fc.array(arbitrarySyntax(sort, 4).map(printSurface), { minLength: 1, maxLength: 2 });
    const samples = fc.record({
      expr: printed("Expr"),
      ty: printed("Type"),
      pat: printed("Pattern"),
      item: printed("Item"),
    });
    const modelled = fc
      .tuple(decisions(80), samples)
      .map(([numbers, more]) => modelProbe(generateRule(new Choices(numbers), { ...FIXED_SAMPLES, ...more })));
    const words = soup(Array.from({ length: 8 }, () => [...MACRO_WORDS, ...FUNCTIONS]).flat());
    const formats = fc.string({ unit: fc.constantFrom(..."{}{}{}:.$*?#0<a1x é") }).map((text) => `"${text}", a, x = 1`);
    const texts = fc.oneof(
      mutated(modelled.map(({ source }) => source.toString().slice(HEADER.length))),
      fc
        .tuple(words, words, soup())
        .map(
          ([matcher, template, input]) =>
            `macro_rules! m { (${matcher}) => { ${template} }; ($($a:tt)*) => { ${template} } }\nfn f() { m!(${input}); }`,
        ),
      fc
        .tuple(fc.constantFrom(...BUILTINS), fc.oneof(soup(), formats))
        .map(([name, input]) => `fn f() { ${name}!(${input}); }`),
      fc
        .tuple(fc.constantFrom("cfg", "cfg_attr", "derive", "repr", "unsafe"), soup())
        .map(([name, input]) => `#[${name}(${input})] #[derive(Clone)] struct S;`),
      printed("Item").map(([item]) => `#[derive(${DERIVES})] ${item}`),
    );
    return fc.oneof(modelled, texts.map(robustnessProbe));
  },
};
