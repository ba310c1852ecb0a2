#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

enum Token { Number(i32), Pair(bool, char), End }

fn classify(n: i32) -> i32 {
    match n {
        0 => 0,
        1 | 2 | 3 => 1,
        small @ 4..=9 => small * 10,
        negative if negative < 0 => -1,
        _ => 2,
    }
}

fn score(first: Token, second: Token) -> i32 {
    match (first, second) {
        (Token::Number(a), Token::Number(b)) if a == b => 1,
        (Token::Number(n), _) | (_, Token::Number(n)) => n,
        (Token::Pair(true, 'a'..='z'), _) => 3,
        (Token::Pair(..), Token::End) => 4,
        _ => 5,
    }
}

fn main() -> i32 {
    if classify(0) != 0 || classify(2) != 1 || classify(7) != 70 || classify(-5) != -1 || classify(10) != 2 { return 1; }
    if score(Token::Number(6), Token::Number(6)) != 1 || score(Token::Number(6), Token::Number(7)) != 6 { return 2; }
    if score(Token::End, Token::Number(9)) != 9 { return 3; }
    if score(Token::Pair(true, 'q'), Token::End) != 3 || score(Token::Pair(true, 'Q'), Token::End) != 4 { return 4; }
    score(Token::End, Token::End) - 5
}
