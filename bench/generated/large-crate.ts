/** A crate of 20,000 lines in the manner of application code: modules of four kinds, each with types of its own. */

const LINES = 20_000;

const numbered = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Data types with derives, methods, and chains of iterator adapters. */
const records = (seed: number): string => `
use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
${numbered(3 + (seed % 4), (index) => `    Stage${index},`)}
}

#[derive(Debug, Clone, PartialEq)]
pub struct Record {
    pub name: String,
    pub status: Status,
    pub parent: Option<usize>,
${numbered(4, (index) => `    pub amount${index}: u64,`)}
}

impl Record {
    pub fn new(number: u64) -> Self {
        let status = match number % ${3 + (seed % 4)} {
${numbered(2 + (seed % 4), (index) => `            ${index} => Status::Stage${index + 1},`)}
            _ => Status::Stage0,
        };
        Record {
            name: format!("record-{}-{}", ${seed}, number),
            status,
            parent: if number > 2 { Some(number as usize / 2) } else { None },
${numbered(4, (index) => `            amount${index}: number * ${seed + index} % 97,`)}
        }
    }
${numbered(
  4,
  (index) => `
    pub fn adjust${index}(&mut self, change: u64) -> bool {
        if self.status == Status::Stage${index % 3} || change > ${50 + index} {
            return false;
        }
        self.amount${index} = self.amount${index}.saturating_add(change).min(${1000 + seed});
        true
    }`,
)}

    pub fn total(&self) -> u64 {
        self.amount0 + self.amount1 + self.amount2 + self.amount3
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({:?}): {}", self.name, self.status, self.total())
    }
}

fn depth(records: &[Record], mut index: usize) -> u64 {
    let mut steps = 0;
    while let Some(parent) = records[index].parent {
        index = parent;
        steps += 1;
    }
    steps
}

pub fn run(input: u64) -> u64 {
    let mut records: Vec<Record> = (0..20).map(|number| Record::new(number + input % 3)).collect();
    let mut changed = 0;
    for (index, record) in records.iter_mut().enumerate() {
${numbered(4, (index) => `        changed += u64::from(record.adjust${index}(index as u64 * ${index + 2}));`)}
    }
    let open: u64 = records.iter().filter(|record| record.status != Status::Stage0).map(Record::total).sum();
    let text = records[${seed % 20}].to_string();
    changed + open + depth(&records, 19) + text.len() as u64
}`;

/** A lexer and an evaluator: enums, matches, `Result` and `?`. */
const calculator = (seed: number): string => `
#[derive(Debug, Clone, Copy, PartialEq)]
enum Token {
    Number(i64),
    Operator(u8),
    Open,
    Close,
}

#[derive(Debug)]
pub enum Error {
    Strange(u8),
    Unfinished,
    TooLarge,
}

fn tokenize(text: &str) -> Result<Vec<Token>, Error> {
    let mut tokens = Vec::new();
    for &byte in text.as_bytes() {
        match (byte, tokens.last_mut()) {
            (b'0'..=b'9', Some(Token::Number(value))) => *value = *value * 10 + i64::from(byte - b'0'),
            (b'0'..=b'9', _) => tokens.push(Token::Number(i64::from(byte - b'0'))),
            (b'+' | b'-' | b'*', _) => tokens.push(Token::Operator(byte)),
            (b'(', _) => tokens.push(Token::Open),
            (b')', _) => tokens.push(Token::Close),
            (b' ', _) => continue,
            (other, _) => return Err(Error::Strange(other)),
        }
    }
    Ok(tokens)
}

struct Parser<'a> {
    tokens: &'a [Token],
    position: usize,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, wanted: Token) -> bool {
        let found = self.tokens.get(self.position) == Some(&wanted);
        if found {
            self.position += 1;
        }
        found
    }

    fn level3(&mut self) -> Result<i64, Error> {
        if self.eat(Token::Open) {
            let value = self.level0()?;
            return if self.eat(Token::Close) { Ok(value) } else { Err(Error::Unfinished) };
        }
        match self.tokens.get(self.position) {
            Some(&Token::Number(value)) => {
                self.position += 1;
                Ok(value)
            }
            _ => Err(Error::Unfinished),
        }
    }
${numbered(
  3,
  (level) => `
    fn level${level}(&mut self) -> Result<i64, Error> {
        let mut value = self.level${level + 1}()?;
        while self.eat(Token::Operator(b'${"+-*"[level]}')) {
            let right = self.level${level + 1}()?;
            value = value.checked_${["add", "sub", "mul"][level]}(right).ok_or(Error::TooLarge)?;
        }
        Ok(value)
    }`,
)}
}

pub fn run(input: u64) -> u64 {
    let text = format!("({} + ${seed}) * ${seed % 7} - 3 * (4 + {})", input % 100, input % 7);
    match tokenize(&text).and_then(|tokens| Parser { tokens: &tokens, position: 0 }.level0()) {
        Ok(value) => value.unsigned_abs(),
        Err(Error::Strange(byte)) => u64::from(byte),
        Err(error) => format!("{error:?}").len() as u64,
    }
}`;

/** A trait with several implementations, used both generically and through trait objects. */
const shapes = (seed: number): string => `
pub trait Shape {
    fn area(&self) -> f64;
    fn grow(&mut self, factor: f64);
    fn label(&self) -> String {
        String::from("shape")
    }
}
${numbered(
  3 + (seed % 3),
  (index) => `
#[derive(Clone, Default)]
pub struct Figure${index} {
    width: f64,
    height: f64,
}

impl Shape for Figure${index} {
    fn area(&self) -> f64 {
        self.width * self.height / ${index + 1}.0 + ${seed}.5
    }

    fn grow(&mut self, factor: f64) {
        self.width = (self.width + 1.0) * factor;
        self.height = self.height.max(factor) + ${index}.25;
    }
}`,
)}

fn grown<S: Shape + Clone + 'static>(shape: &S, times: u64) -> Box<dyn Shape> {
    let mut copy = shape.clone();
    for step in 0..times {
        copy.grow(1.0 + step as f64 / 8.0);
    }
    Box::new(copy)
}

pub fn run(input: u64) -> u64 {
    let mut all: Vec<Box<dyn Shape>> = Vec::new();
${numbered(3 + (seed % 3), (index) => `    all.push(grown(&Figure${index}::default(), input % ${index + 3}));`)}
    let largest = all.iter().map(|shape| shape.area()).fold(0.0, f64::max);
    let mut letters = 0;
    for shape in &all {
        letters += shape.label().len();
    }
    largest as u64 + letters as u64
}`;

/** Loops, indexing and a hash map: a walk over a grid. */
const grid = (seed: number): string => `
use std::collections::{HashMap, VecDeque};

const SIZE: usize = ${8 + (seed % 9)};

pub struct Grid {
    cells: [[u8; SIZE]; SIZE],
}

impl Grid {
    pub fn new(mut state: u64) -> Grid {
        let mut cells = [[0; SIZE]; SIZE];
        for row in 0..SIZE {
            for column in 0..SIZE {
                state = state.wrapping_mul(6364136223846793005).wrapping_add(${seed});
                cells[row][column] = (state >> 60) as u8;
            }
        }
        Grid { cells }
    }
${numbered(
  4,
  (index) => `
    fn smooth${index}(&mut self) {
        for row in 1..SIZE - 1 {
            for column in 1..SIZE - 1 {
                let around = self.cells[row - 1][column] as u32 + self.cells[row][column + 1] as u32;
                if around % ${index + 2} == 0 {
                    self.cells[row][column] = (around / 2) as u8;
                } else if around > ${20 + index} {
                    self.cells[row][column] ^= ${index + 1};
                }
            }
        }
    }`,
)}

    fn distances(&self) -> HashMap<(usize, usize), u64> {
        let mut found = HashMap::new();
        let mut pending = VecDeque::from([(0, 0, 0)]);
        while let Some((row, column, distance)) = pending.pop_front() {
            if row >= SIZE || column >= SIZE || self.cells[row][column] > 13 || found.contains_key(&(row, column)) {
                continue;
            }
            found.insert((row, column), distance);
            pending.push_back((row + 1, column, distance + 1));
            pending.push_back((row, column + 1, distance + 1));
        }
        found
    }
}

pub fn run(input: u64) -> u64 {
    let mut grid = Grid::new(input);
${numbered(4, (index) => `    grid.smooth${index}();`)}
    grid.distances().values().sum()
}`;

const kinds = [records, calculator, shapes, grid];

export function largeCrate(lines = LINES): string {
  const modules: string[] = [];
  for (let count = 0; count < lines; ) {
    const seed = modules.length;
    const body = kinds[seed % kinds.length](seed).replace(/\n(?=.)/g, "\n    ");
    modules.push(`pub mod part${seed} {${body}\n}\n`);
    count += body.split("\n").length + 3;
  }
  const calls = numbered(
    modules.length,
    (index) => `    sum = sum.wrapping_mul(31).wrapping_add(part${index}::run(sum));`,
  );
  return `${modules.join("\n")}\nfn main() {\n    let mut sum = 1u64;\n${calls}\n    println!("{sum}");\n}\n`;
}
