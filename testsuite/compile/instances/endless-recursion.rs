#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

fn nest<T>(value: *const T) -> i32 { // { dg-error "reached the recursion limit while instantiating" }
    nest(&value)
}

fn main() -> i32 {
    nest(&0)
}
