//! nom: parses formulas, and a binary record.

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alpha1, char, multispace0, one_of};
use nom::combinator::{all_consuming, cut, map};
use nom::error::{context, convert_error, VerboseError};
use nom::multi::{length_count, many0, separated_list1};
use nom::number::complete::{be_u16, double, le_i32};
use nom::sequence::{delimited, pair, preceded};
use nom::Finish;

type Parsed<'text, Value> = nom::IResult<&'text str, Value, VerboseError<&'text str>>;

#[derive(Debug)]
enum Formula {
    Number(f64),
    Call(String, Vec<Formula>),
    Binary(Box<Formula>, char, Box<Formula>),
}

fn operand(text: &str) -> Parsed<Formula> {
    let arguments = delimited(char('('), separated_list1(char(','), sum), context("arguments", cut(char(')'))));
    let call = map(pair(alpha1, arguments), |(name, arguments)| Formula::Call(name.to_string(), arguments));
    let group = delimited(char('('), sum, char(')'));
    delimited(multispace0, alt((call, map(double, Formula::Number), group)), multispace0)(text)
}

fn chain<'text>(operators: &'static str, next: fn(&str) -> Parsed<Formula>, text: &'text str) -> Parsed<'text, Formula> {
    let (text, (first, rest)) = pair(next, many0(pair(one_of(operators), next)))(text)?;
    Ok((text, rest.into_iter().fold(first, |left, (operator, right)| Formula::Binary(left.into(), operator, right.into()))))
}

fn sum(text: &str) -> Parsed<Formula> {
    chain("+-", |text| chain("*/", operand, text), text)
}

fn evaluate(formula: &Formula) -> f64 {
    match formula {
        Formula::Number(value) => *value,
        Formula::Call(name, arguments) => {
            arguments.iter().map(evaluate).reduce(if name == "max" { f64::max } else { f64::hypot }).unwrap()
        }
        Formula::Binary(left, operator, right) => match (evaluate(left), operator, evaluate(right)) {
            (left, '+', right) => left + right,
            (left, '-', right) => left - right,
            (left, '*', right) => left * right,
            (left, _, right) => left / right,
        },
    }
}

fn main() {
    for text in ["1 + 2 * 3", "(1.5e2 - 30) / hypot(3, max(1, 4))", "max(1; 2)"] {
        match all_consuming(sum)(text).finish() {
            Ok((_, formula)) => println!("{formula:?} = {}", evaluate(&formula)),
            Err(error) => print!("{}", convert_error(text, error)),
        }
    }
    let record: nom::IResult<&[u8], _> = preceded(tag("SW"), length_count(be_u16, le_i32))(b"SW\0\x02\x01\0\0\0\xfe\xff\xff\xff!");
    println!("{record:?}");
}
