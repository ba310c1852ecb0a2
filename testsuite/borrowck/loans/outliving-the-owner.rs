// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

use std::cell::Cell;

struct Inspector<'a>(&'a mut i32);

impl Drop for Inspector<'_> {
    fn drop(&mut self) {}
}

fn inner_block() {
    let mut list = Vec::new();
    {
        let value = 1;
        list.push(&value); // { dg-error ".E0597." }
    }
    list.len();
}

fn through_a_closure() {
    let slot = Cell::new(&0);
    let store = |value| slot.set(value);
    {
        let value = 1;
        store(&value); // { dg-error ".E0597." }
    }
    slot.get();
}

fn destructor() {
    let inspector;
    let mut value = 1;
    inspector = Box::new(Inspector(&mut value)); // { dg-error ".E0597." }
}

fn written() {
    let value = 1;
    let forever: &'static i32 = &value; // { dg-error ".E0597." }
}

fn object() -> Box<dyn std::fmt::Debug> {
    let value = 1;
    Box::new(&value) // { dg-error ".E0515." }
}

fn returned(text: String) -> &'static str {
    text.trim() // { dg-error ".E0515." }
}

fn temporary() {
    let word = String::new().trim(); // { dg-error ".E0716." }
    drop(word);
}

fn escaping(value: i32) -> impl Fn() -> i32 {
    std::thread::spawn(|| drop(&value)); // { dg-error ".E0373." }
    move || 1
}

fn future(value: i32) -> impl std::future::Future<Output = i32> {
    async { value } // { dg-error ".E0373." }
}

fn past_a_destructor<'a>(inspector: Inspector<'a>) -> &'a mut i32 {
    &mut *inspector.0 // { dg-error ".E0713." }
}

fn never_returning() -> ! {
    let value = 1;
    let forever: &'static i32 = &value; // { dg-error ".E0597." }
    loop {}
}

fn through_callbacks(pointer: &fn(&str) -> &str, object: &dyn Fn(&str) -> &str) {
    let first = pointer(&String::new()); // { dg-error ".E0716." }
    let second = object(&String::new()); // { dg-error ".E0716." }
    drop((first, second));
}
