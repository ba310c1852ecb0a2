// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::collections::HashMap;

fn text(_: &str) {}
fn owned(_: String) {}
fn grow(_: &mut Vec<u8>) {}
fn sum(_: &[i32]) {}
fn pair(_: u8, _: &str) {}
async fn fetch() -> u32 { 1 }
fn seven() -> u32 { 7 }

fn missing_borrow(name: String) { text(name); } // { dg-error ".E0308." }
fn literal_for_string() { owned("name"); } // { dg-error ".E0308." }
fn shared_for_mutable(bytes: Vec<u8>) { grow(&bytes); } // { dg-error ".E0308." }
fn value_for_mutable(bytes: Vec<u8>) { grow(bytes); } // { dg-error ".E0308." }
fn vector_for_slice(numbers: Vec<i32>) { sum(numbers); } // { dg-error ".E0308." }
fn needless_borrow(name: String) { owned(&name); } // { dg-error ".E0308." }
fn swapped() { pair("one", 1); } // { dg-error ".E0308." }
fn missing_dereference(count: &u32) -> u32 { count } // { dg-error ".E0308." }
fn missing_clone(name: &String) -> String { name } // { dg-error ".E0308." }
fn narrower(length: usize) -> u32 { length } // { dg-error ".E0308." }
fn integer_for_float() -> f64 { 1 } // { dg-error ".E0308." }
fn string_for_character() -> char { "a" } // { dg-error ".E0308." }
fn missing_some(n: u8) -> Option<u8> { n } // { dg-error ".E0308." }
fn missing_ok(n: u8) -> Result<u8, String> { n } // { dg-error ".E0308." }
fn missing_question_mark(s: &str) -> Result<(), std::num::ParseIntError> { let _: u8 = s.parse::<u8>(); Ok(()) } // { dg-error ".E0308." }
fn missing_unwrap(v: Vec<u8>) -> &'static u8 { v.first() } // { dg-error ".E0308." }
fn missing_call() -> u32 { seven } // { dg-error ".E0308." }
fn missing_box() -> Box<dyn std::fmt::Debug> { 5u8 } // { dg-error ".E0308." }
async fn missing_await() -> u32 { fetch() } // { dg-error ".E0308." }
fn key_by_value(map: HashMap<u8, u8>) { map.get(1u8); } // { dg-error ".E0308." }
fn array_for_vector() -> Vec<u8> { [1, 2] } // { dg-error ".E0308." }
fn other_length() -> [u8; 3] { [1, 2] } // { dg-error ".E0308." }
fn parameter<T>(_: T) -> T { 1 } // { dg-error ".E0308." }
fn assignment_for_comparison(mut n: u8) { if n = 1 {} } // { dg-error ".E0308." }
fn number_for_condition(n: u8) { while n {} } // { dg-error ".E0308." }
fn string_pattern(name: String) { match name { "a" => {} _ => {} } } // { dg-error ".E0308." }
fn option_pattern(n: u8) { if let Some(_) = n {} } // { dg-error ".E0308." }

fn semicolon_too_many(n: u8) -> u8 { // { dg-error ".E0308." }
    n + 1;
}

fn result_not_declared(n: u8) {
    n + 1 // { dg-error ".E0308." }
}

fn missing_final_ok() -> Result<(), String> { // { dg-error ".E0308." }
    text("done");
}

fn missing_return(n: u8) -> u8 {
    if n > 1 {
        n // { dg-error ".E0308." }
    }
    0
}

fn branches_differ(n: u8) {
    let _ = if n > 1 {
        "many"
    } else {
        n // { dg-error ".E0308." }
    };
}

fn semicolon_in_one_branch(n: u8) {
    let _ = if n > 1 {
        2
    } else {
        1; // { dg-error ".E0308." }
    };
}

fn arms_differ(n: u8) {
    let _ = match n {
        0 => "none",
        1 => String::from("one"), // { dg-error ".E0308." }
        _ => "many",
    };
}

fn loop_may_end(numbers: &[u8]) -> u8 {
    for n in numbers { // { dg-error ".E0308." }
        return *n;
    }
}

fn else_that_goes_on(n: Option<u8>) {
    let Some(_) = n else { // { dg-error ".E0308." }
        text("none");
    };
}

fn two_closures(flag: bool, n: u8) {
    let _ = if flag { move || n } else { move || n + 1 }; // { dg-error ".E0308." }
}

fn three_independent_mistakes() {
    let a: u8 = "a"; // { dg-error ".E0308." }
    let b: bool = a; // { dg-error ".E0308." }
    text(b); // { dg-error ".E0308." }
}
