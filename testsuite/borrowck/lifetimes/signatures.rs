// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

fn unrelated<'a, 'b>(first: &'a str, second: &'b str) -> &'a str {
    second // { dg-error "may not live long enough" }
}

fn related<'a, 'b: 'a, 'c>(first: &'b str, second: &'a &'c str) -> [&'a str; 2] {
    [first, *second]
}

fn invariant<'a, 'b: 'a>(slot: &mut &'b str, text: &'a str) {
    *slot = text; // { dg-error "may not live long enough" }
}

fn unnamed<'a>(list: &mut Vec<&'a str>, text: &str) {
    list.push(text); // { dg-error ".E0621." }
}

fn to_a_thread(text: &str) {
    std::thread::spawn(move || text.len()); // { dg-error ".E0521." }
}

fn parameters<'a, T: Send>(first: T) -> Box<dyn Send + 'a> {
    Box::new(first) // { dg-error ".E0309." }
}

fn forever<T: Send>(first: T) -> Box<dyn Send> {
    Box::new(first) // { dg-error ".E0310." }
}

fn uncaptured(text: &str) -> impl Iterator<Item = char> {
    text.chars() // { dg-error ".E0700." }
}

fn lend(_: impl FnOnce(&i32)) {}

fn closures(mut list: Vec<i32>) {
    let mut kept = None;
    lend(|value| kept = Some(value)); // { dg-error ".E0521." }
    let lending = || &mut list; // { dg-error "escape" }
}

fn invariant_and_uncaptured<'a: 'b, 'b>(cell: std::cell::Cell<&'a u8>) -> impl Sized + 'b {
    cell // { dg-error ".E0700." }
}
