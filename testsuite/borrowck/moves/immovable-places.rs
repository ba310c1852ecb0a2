// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

struct Guard(String);

impl Drop for Guard {
    fn drop(&mut self) {}
}

static TEXT: String = String::new();

fn each(shared: &Option<String>, slice: &[String], array: [String; 1], guard: Guard, index: usize) {
    drop(*shared); // { dg-error ".E0507." }
    drop(TEXT); // { dg-error ".E0507." }
    drop(slice[0]); // { dg-error ".E0508." }
    drop(array[index]); // { dg-error ".E0508." }
    drop(guard.0); // { dg-error ".E0509." }
}

fn repeated(text: String) -> impl Fn() {
    move || drop(text) // { dg-error ".E0507." }
}

trait Consume {
    fn consume(self);
}

fn without_a_size(boxed: Box<dyn Consume>) {
    boxed.consume(); // { dg-error ".E0161." }
}
