// { dg-options "--edition 2021" }
use std::cell::RefCell;

fn apply<F: Fn() -> i32>(caller: impl Fn(Box<F>) -> i32, callee: Box<F>) -> i32 { caller(callee) }

fn main() {
    let mut count = 0;
    let cell = RefCell::new(|| count += 1);
    cell.borrow_mut()();
    let mut table = vec![|| count += 10];
    let mut both = || { table[0](); table[0]() };
    both();
    assert_eq!(count, 21);

    assert_eq!(apply(|later| (*later)(), Box::new(|| count)), 21);
}
