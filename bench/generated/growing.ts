/** Programs that grow in one direction each. Nothing in them is dead, and nothing can be worked out before they run. */

const each = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

const main = (statements: string): string => `fn main() {
    let mut sum = std::env::args().count() as u64;
${statements}
    println!("{sum}");
}
`;

export const growingPrograms: Readonly<Record<string, (count: number) => string>> = {
  functions: (count) => `${each(
    count,
    (index) =>
      `fn step${index}(x: u64) -> u64 { if x % ${index + 2} == 0 { x / 2 } else { x.wrapping_mul(${index}) ^ 5 } }`,
  )}
static STEPS: [fn(u64) -> u64; ${count}] = [${each(count, (index) => `step${index},`)}];
${main("for step in &STEPS { sum = step(sum); }")}`,

  statements: (count) =>
    main(
      each(count, (index) =>
        index % 2 === 0
          ? `let value${index} = &(sum % ${index + 7} + 1);`
          : `if *value${index - 1} > 3 { sum = sum.wrapping_mul(*value${index - 1}); }`,
      ),
    ),

  "match arms": (count) => `#[derive(Clone, Copy)]
enum Code { ${each(count, (index) => `Is${index}(u64),`)} }
fn decode(number: u64) -> Option<Code> {
    match number { ${each(count, (index) => `${index * 3} => Some(Code::Is${index}(number)),`)} _ => None }
}
fn weigh(code: Code) -> u64 {
    match code { ${each(count, (index) => `Code::Is${index}(x) => x ^ ${index},`)} }
}
${main("for number in 0..100 { sum += decode(number + sum % 3).map_or(1, weigh); }")}`,

  impls: (count) => `trait Step: Sync { fn step(&self, x: u64) -> u64; }
${each(
  count,
  (index) => `struct Kind${index}(u64);
impl Kind${index} { const fn new() -> Self { Kind${index}(${index}) } }
impl From<&Kind${index}> for u64 { fn from(kind: &Kind${index}) -> u64 { kind.0 } }
impl Step for Kind${index} { fn step(&self, x: u64) -> u64 { x ^ u64::from(self) } }`,
)}
static STEPS: [&dyn Step; ${count}] = [${each(count, (index) => `&Kind${index}::new(),`)}];
${main("for step in STEPS { sum = step.step(sum); }")}`,

  "macro repetitions": (count) => `macro_rules! rules {
    ($sum:ident: $($name:ident = $value:expr),* $(,)?) => {
        $(const $name: u64 = $value;)*
        $($sum = $sum.rotate_left(1) ^ $name;)*
    };
}
${main(`rules!(sum: ${each(count, (index) => `RULE${index} = ${index} * 3 + 1,`)});`)}`,
};
