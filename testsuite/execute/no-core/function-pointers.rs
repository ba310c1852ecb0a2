#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

struct Wrapped(i32);

fn double(value: i32) -> i32 { value * 2 }
fn negate(value: i32) -> i32 { -value }
fn choose(doubling: bool) -> fn(i32) -> i32 { if doubling { double } else { negate } }

fn main() -> i32 {
    if choose(true)(4) != 8 || choose(false)(4) != -4 { return 1; }
    let wrap: fn(i32) -> Wrapped = Wrapped;
    wrap(3).0 - 3
}
