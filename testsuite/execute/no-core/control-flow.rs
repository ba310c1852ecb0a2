#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

fn collatz_steps(mut n: u32) -> u32 {
    let mut steps = 0;
    while n != 1 {
        n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
        steps += 1;
    }
    steps
}

fn fibonacci(n: u32) -> u32 {
    if n < 2 { n } else { fibonacci(n - 1) + fibonacci(n - 2) }
}

fn count(calls: &mut i32, result: bool) -> bool {
    *calls += 1;
    result
}

fn main() -> i32 {
    if collatz_steps(27) != 111 { return 1; }
    if fibonacci(15) != 610 { return 2; }

    let mut row = 0;
    let found = 'rows: loop {
        row += 1;
        let mut column = 0;
        loop {
            column += 1;
            if column > row { continue 'rows; }
            if row * column == 12 { break 'rows row * 10 + column; }
        }
    };
    if found != 43 { return 3; }

    let mut calls = 0;
    if count(&mut calls, false) && count(&mut calls, true) { return 4; }
    if !(count(&mut calls, true) || count(&mut calls, true)) { return 5; }
    calls - 2
}
