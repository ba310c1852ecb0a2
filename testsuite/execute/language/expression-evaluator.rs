// { dg-options "--edition 2021" }
use std::collections::HashMap;
use std::iter::Peekable;
use std::str::Chars;

#[derive(Debug, PartialEq)]
enum Expression {
    Number(i64),
    Variable(char),
    Binary(Box<Expression>, char, Box<Expression>),
}

struct Parser<'a>(Peekable<Chars<'a>>);

impl Parser<'_> {
    fn atom(&mut self) -> Result<Expression, String> {
        match self.0.next() {
            Some(digit @ '0'..='9') => Ok(Expression::Number(digit as i64 - 48)),
            Some(letter) if letter.is_alphabetic() => Ok(Expression::Variable(letter)),
            Some('(') => {
                let inner = self.binary(&["+-", "*"])?;
                let Some(')') = self.0.next() else { return Err("unclosed".to_owned()) };
                Ok(inner)
            }
            other => Err(format!("unexpected {other:?}")),
        }
    }

    fn binary(&mut self, levels: &[&str]) -> Result<Expression, String> {
        let [operators, tighter @ ..] = levels else { return self.atom() };
        let mut left = self.binary(tighter)?;
        while let Some(operator) = self.0.next_if(|next| operators.contains(*next)) {
            left = Expression::Binary(Box::new(left), operator, Box::new(self.binary(tighter)?));
        }
        Ok(left)
    }
}

fn compile(expression: Expression) -> Box<dyn Fn(&HashMap<char, i64>) -> Option<i64>> {
    match expression {
        Expression::Number(value) => Box::new(move |_| Some(value)),
        Expression::Variable(name) => Box::new(move |variables| variables.get(&name).copied()),
        Expression::Binary(left, operator, right) => {
            let apply = match operator {
                '+' => i64::checked_add,
                '-' => i64::checked_sub,
                _ => i64::checked_mul,
            };
            let (left, right) = (compile(*left), compile(*right));
            Box::new(move |variables| apply(left(variables)?, right(variables)?))
        }
    }
}

fn main() {
    let parse = |text: &str| Parser(text.chars().peekable()).atom();
    let function = compile(parse("(2*(x+3)-4*x*x)").unwrap());
    assert_eq!(function(&HashMap::from([('x', 5)])), Some(-84));
    assert_eq!(function(&HashMap::new()), None);
    assert_eq!(parse("(1+"), Err("unexpected None".into()));
}
