// An error of one stage hides none of a later stage, and causes none.
// { dg-options "--edition 2021 -w" }
use std::colections::HashMap; // { dg-error "E0432" }

mod absent; // { dg-error "E0583" }

struct Record {
    key: Key, // { dg-error "E0412" }
    name: &str, // { dg-error "E0106" }
}

struct Twice;
struct Twice; // { dg-error "E0428" }

fn longer(a: &str, b: &str) -> &str { // { dg-error "E0106" }
    if a.len() > b.len() { a } else { b }
}

fn follows_from_those(record: Record) -> usize {
    let map = HashMap::new();
    absent::run(record.key, longer(record.name, &String::new()));
    map.len()
}

fn unresolved() {
    let total = missing(1); // { dg-error "E0425" }
    total.anything();
    let flag: bool = 1; // { dg-error "E0308" }
}

fn failed_macros() -> u8 {
    let text = formt!("x"); // { dg-error "cannot find macro" }
    text.len();
    unreachble!() // { dg-error "cannot find macro" }
}

fn bad_syntax() -> u8 {
    let value = ; // { dg-error "expected an expression" }
    value
}

fn misplaced_jump() {
    break; // { dg-error "E0268" }
}

fn moves(text: String) {
    drop(text);
    drop(text); // { dg-error "E0382" }
}

const NEGATIVE: u8 = 0 - 1; // { dg-error "E0080" }

fn main() {}
